import { distance } from "fastest-levenshtein";
import { agree, differ, type Resemblance, SCORE, strongest } from "../resemblance.js";
import { countryName } from "./gazetteer.js";
import { isCountryMoved, isPlaceMistaken } from "./order.js";
import type { ParsedOrgunit } from "./parsed-name.js";

type Names = readonly ParsedOrgunit[];

/** Shorter acronyms are shared by too many organisations to prove anything. */
const RARE_ACRONYM = 5;
const SHORTEST_MISSPELT = 6;

/** How alike two orgunits are, each known by all of its namings. */
export function resemblance(ours: Names, theirs: Names): Resemblance | undefined {
  const town = sharedTown(ours, theirs);
  const names =
    strongest(ours, theirs, (a, b) => byName(a, b, town !== undefined)) ??
    byAcronym(ours, theirs, town !== undefined) ??
    byAcronym(theirs, ours, town !== undefined);
  if (!names) return undefined;
  const conflict = placeConflict(ours, theirs, town !== undefined);
  if (conflict)
    return { score: Math.min(conflict.score, names.score), reason: `${names.reason}, but ${conflict.reason}` };
  // These small bonuses decide between orgunits of the same name, in favour of the one whose place agrees best.
  if (town) return { ...names, score: names.score + 0.03, reason: `${names.reason}, in the same city` };
  if (agree(ours, theirs, ({ country }) => country)) {
    return { ...names, score: names.score + 0.02, reason: `${names.reason}, in the same country` };
  }
  return ours.some(isPlaceless) && theirs.some(isPlaceless) ? { ...names, score: names.score + 0.01 } : names;
}

function byName(a: ParsedOrgunit, b: ParsedOrgunit, sameTown: boolean): Resemblance | undefined {
  if (a.forms.some((form) => b.forms.includes(form))) {
    if (!a.needsPlace && !b.needsPlace && isPlaceMistaken(a.order, b.order)) return undefined;
    if (!sameTown && isCountryMoved(a.order, b.order)) {
      return { score: SCORE.plausible, reason: "the same words in another order" };
    }
    const same = a.isUnit && a.forms[0]?.includes("@") ? "same unit of the same institution" : "same name";

    const isVerbatim = a.wording === b.wording && a.campus === b.campus;
    return { score: isVerbatim || sameTown ? SCORE.sure : SCORE.likely, reason: same };
  }
  if (a.acronym && a.acronym === b.acronym) {
    const isRare = a.acronym.length >= RARE_ACRONYM;
    const score = isRare && sameTown ? SCORE.likely : isRare || sameTown ? SCORE.plausible : SCORE.remote;
    return { score, reason: `both are also called ${a.acronym.toUpperCase()}` };
  }
  if (isMisspelt(a, b))
    return { score: sameTown ? SCORE.plausible : SCORE.possible, reason: "the names differ by one letter" };
  return undefined;
}

function isMisspelt(a: ParsedOrgunit, b: ParsedOrgunit): boolean {
  if (a.common !== b.common || Math.min(a.proper.length, b.proper.length) < SHORTEST_MISSPELT) return false;
  return distance(a.proper, b.proper) === 1;
}

/**
 * Compares an orgunit that is known only by an acronym with one that has a full name. Once both have full names, those
 * must agree.
 */
function byAcronym(short: Names, full: Names, sameTown: boolean): Resemblance | undefined {
  const letters = short[0]?.letters;
  if (!letters || short.some((name) => !name.letters)) return undefined;
  const written = letters.toUpperCase();
  const stated = full.find(({ acronym }) => acronym === letters);
  if (stated) {
    const score = sameTown || letters.length > 3 ? SCORE.likely : SCORE.plausible;
    return { score, reason: `${written} is the acronym given for ${stated.name}` };
  }
  const spelt = full.find(({ initials }) => initials === letters);
  return (
    spelt && {
      score: sameTown ? SCORE.likely : SCORE.possible,
      reason: `${written} fits the initials of ${spelt.name}`,
    }
  );
}

function placeConflict(ours: Names, theirs: Names, sameTown: boolean): Resemblance | undefined {
  if (differ(ours, theirs, ({ repository }) => repository)) return { score: 0, reason: "in another repository" };
  if (ours.some(isWorldwide) || theirs.some(isWorldwide)) return undefined;
  if (differ(ours, theirs, ({ country }) => country)) {
    const country = countryName(theirs.find((name) => name.country)?.country ?? "");
    return { score: sameTown ? SCORE.possible : 0, reason: `in another country (${country})` };
  }
  if (differ(ours, theirs, ({ campus }) => campus) && !(isAt(ours, theirs) || isAt(theirs, ours))) {
    return { score: SCORE.remote, reason: "on another campus" };
  }
  if (haveOtherOwners(ours, theirs)) return { score: SCORE.possible, reason: "perhaps of another employer" };
  if (sameTown || ![ours, theirs].every((side) => side.some(({ towns }) => towns.length > 0))) return undefined;
  const both = [...ours, ...theirs];
  // Another town is no conflict for a university that is named after its city: it has buildings in the suburbs too.
  if (both.some(({ isAtHome }) => isAtHome) && both.every(({ campus }) => !campus)) return undefined;
  const mayBeOne = both.some(({ isUniversity }) => isUniversity) && both.every(({ campus }) => !campus);
  return { score: mayBeOne ? SCORE.plausible : SCORE.remote, reason: "in another city" };
}

/** An international body is one organisation, wherever its offices are. */
function isWorldwide({ wording, letters, isUnit, isUniversity }: ParsedOrgunit): boolean {
  if (isUnit || isUniversity) return false;
  return letters.length > RARE_ACRONYM || /^(international \S+|world) \S+ \S/.test(wording);
}

/**
 * Whether the two may belong to different employers: their owners differ, or only one has an owner and both names are
 * generic. An owner that the other side has as its town or in its name does not count.
 */
function haveOtherOwners(ours: Names, theirs: Names): boolean {
  const ownerOf = ({ owner }: ParsedOrgunit): string => owner;
  if (!(ours.some(ownerOf) || theirs.some(ownerOf)) || agree(ours, theirs, ownerOf)) return false;
  const isTown = (one: Names, other: Names): boolean =>
    one.some(({ owner }) =>
      other.some(({ towns, wording }) => towns.includes(owner) || (owner && wording.includes(owner))),
    );
  if (isTown(ours, theirs) || isTown(theirs, ours)) return false;
  return differ(ours, theirs, ownerOf) || [ours, theirs].every((side) => side.every(({ needsPlace }) => needsPlace));
}

/** Whether a campus of ours is one of their towns. */
function isAt(ours: Names, theirs: Names): boolean {
  return ours.some(({ campus }) => theirs.some(({ towns }) => towns.includes(campus)));
}

function sharedTown(ours: Names, theirs: Names): string | undefined {
  const known = theirs.flatMap(({ towns }) => towns);
  return ours.flatMap(({ towns }) => towns).find((town) => known.some((other) => isSameTown(town, other)));
}

/** "Ann Arbor" is "AnnArbor", "Delhi" is "New Delhi", and "Pittsburg" is "Pittsburgh". */
function isSameTown(a: string, b: string): boolean {
  if (a === b || ` ${a} `.includes(` ${b} `) || ` ${b} `.includes(` ${a} `)) return true;
  return Math.min(a.length, b.length) >= SHORTEST_MISSPELT && distance(a, b) === 1;
}

function isPlaceless({ country, towns, campus }: ParsedOrgunit): boolean {
  return !country && !campus && towns.length === 0;
}

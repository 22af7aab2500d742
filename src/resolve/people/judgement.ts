import type { Strictness } from "../../model/policy.js";
import { counted } from "../../model/text.js";
import type { Features } from "../scoring/scorer.js";
import type { Bearers } from "./crowd.js";
import { type Circumstances, type Feature, featuresOf, type Scoring } from "./features.js";
import { isRare, type NameLikeness } from "./namesakes.js";
import { type Overlap, overlapOf, type Shared } from "./overlap.js";
import type { Party } from "./party.js";

/** All that is known about whether two researchers are one. */
export interface Judgement {
  readonly name: NameLikeness;
  readonly overlap: Overlap;
  readonly features: Features<Feature>;
  /** What makes them one, whatever the scorer says. */
  readonly presumption: "name" | "staff" | "copies" | undefined;
  /** The natural logarithm of the odds that they are. */
  readonly odds: number;
}

/** The odds, as logarithms, from which two researchers are taken for one. */
export const SURE: Readonly<Record<Strictness, number>> = { loose: -0.5, normal: 1.1, strict: 2 };
/** A candidate whose odds lead by less than this is no better than the next. */
const CLEAR_LEAD = 1.5;
/** A kind of evidence that is less surprising than this is not worth naming. */
const WORTH_NAMING = 0.3;
/** What two sides must share in all, unless the name is rare. One ordinary word of a title falls short. */
const LEAST_GROUNDS = 1.2;
/** The part of a unit's name that an affiliation must have, to be called that department. */
const DEPARTMENT_FITS = 0.5;
/** The least odds under each presumption. A name or the staff list alone is not enough when matching is strict. */
const PRESUMED = { name: 1.2, staff: 1.8, copies: 8 } as const;
/** The share of people below which a full name may be presumed to be one person's. */
const UNCOMMON = { withVenues: 2e-6, without: 5e-5 };
/** A name is crowded with more bearers than this or, if it has only initials, more names with its family name. */
const CROWD = { researchers: 10, established: 2, ofFamilyName: 8 };

export function judge(
  ours: Party,
  theirs: Party,
  name: NameLikeness,
  where: Circumstances,
  scoring: Scoring,
): Judgement {
  const overlap = overlapOf(ours.summary, theirs.summary, [...ours.names, ...theirs.names], where.corpus);
  const features = featuresOf(ours, theirs, name, overlap, where);
  const odds = scoring(features, ours, theirs);
  const bearers = (): Bearers => where.crowd.besides(name.names[0], ours, theirs);
  const isStaff = isOnlyStaffFit(name, features, bearers);
  const presumption = isStaff ? "staff" : isUncontestedName(name, features, bearers) ? "name" : undefined;
  return { name, overlap, features, presumption, odds: presumption ? Math.max(odds, PRESUMED[presumption]) : odds };
}

/**
 * Most labelled names were chosen for being ambiguous, so the scorer expects more namesakes than an ordinary repository
 * has. There, an uncommon full name is one person unless something speaks against it. Papers with no venue to compare
 * have less chance to share anything, so for them the name may be commoner.
 */
function isUncontestedName(name: NameLikeness, features: Features<Feature>, bearers: () => Bearers): boolean {
  if (features.isSecondPass === 0 || name.kind !== "same" || name.onlyInitials) return false;
  if (features.decadesApart > 0 || features.outsideEmployment > 0 || worksElsewhere(features)) return false;
  return name.share < (features.bothHaveVenues > 0 ? UNCOMMON.withVenues : UNCOMMON.without) && !isCrowd(bearers());
}

function worksElsewhere({ bothHaveAffiliations, affiliation }: Features<Feature>): boolean {
  return bothHaveAffiliations > 0 && affiliation === 0;
}

function isCrowd({ researchers, established }: Bearers): boolean {
  return researchers > CROWD.researchers || established > CROWD.established;
}

/** For names that fit, and stand on two copies of one work. */
export function asOnCopies(judgement: Judgement): Judgement {
  return { ...judgement, odds: Math.max(judgement.odds, PRESUMED.copies), presumption: "copies" };
}

/**
 * An institution's repository holds the papers of its own people, which no public set does. So if one member of staff
 * fits a name, the name is not crowded here, and nothing speaks against it, the papers are presumed to be theirs.
 */
function isOnlyStaffFit(name: NameLikeness, features: Features<Feature>, bearers: () => Bearers): boolean {
  if (features.staff === 0 || features.otherStaff > 0 || name.kind === "variant" || name.kind === "slip") return false;
  if (features.otherGivenNames > 0 || features.outsideEmployment > 0 || features.decadesApart > 0) return false;
  if (isRare(name)) return true;
  const hasKin = name.onlyInitials && features.familyNamesakes > Math.log1p(CROWD.ofFamilyName);
  return !hasKin && !isCrowd(bearers()) && !worksElsewhere(features);
}

/**
 * Whether there is a reason that a librarian would accept. In a small repository two "Wang, Wei" are more often one
 * person than two, but odds alone do not join them. Names that differ by a slip are always left to a curator.
 */
export function hasGrounds({ name, overlap, features, presumption }: Judgement, strictness: Strictness): boolean {
  if (name.kind === "slip") return false;
  const surprise = Object.values(overlap).reduce((sum, shared) => sum + shared.surprise, 0);
  return (
    isRare(name, strictness) ||
    presumption !== undefined ||
    features.department >= DEPARTMENT_FITS ||
    surprise >= LEAST_GROUNDS
  );
}

export function isTooClose(best: Judgement, rival: Judgement): boolean {
  return best.odds - rival.odds < CLEAR_LEAD;
}

/** "same name; shares 2 co-authors (Quill, Ada and more) and the venue" */
export function describe({ name, overlap, features, presumption }: Judgement): string {
  if (presumption === "copies") return `${describeName(name)}; on two copies of one work`;
  const shared = sharedThings(overlap);
  if (features.department >= DEPARTMENT_FITS) shared.push("the department");
  const last = shared.pop();
  return [
    describeName(name),
    ...(features.staff > 0 ? [features.otherStaff > 0 ? "on the staff" : "the only one on the staff who fits"] : []),
    ...(last ? [`shares ${shared.length > 0 ? `${shared.join(", ")} and ` : ""}${last}`] : []),
    ...(features.colleagues > 0 ? ["written with colleagues"] : []),
  ].join("; ");
}

export function describeName(name: NameLikeness): string {
  const { kind, onlyInitials } = name;
  if (kind === "slip") return "the names differ by one letter";
  if (kind === "variant") return "a variant of the name";
  if (onlyInitials) return kind === "same" ? "same family name and initials" : "the initials fit";
  if (kind === "fuller") return isRare(name) ? "a longer or shorter form of a rare name" : "the names fit";
  return isRare(name) ? "same rare name" : "same name";
}

function sharedThings({ coauthors, affiliation, title, venue, venueWords }: Overlap): string[] {
  const things: string[] = [];
  const { length } = coauthors.found;
  if (isWorthNaming(coauthors))
    things.push(`${counted(length, "co-author")} (${examples(coauthors, 1)}${length > 1 ? " and more" : ""})`);
  if (isWorthNaming(affiliation)) things.push(`the affiliation (${examples(affiliation, 2)})`);
  if (isWorthNaming(title)) things.push(`title words (${examples(title, 2)})`);
  if (isWorthNaming(venue)) things.push("the venue");
  else if (isWorthNaming(venueWords)) things.push("a similar venue");
  return things;
}

function isWorthNaming({ surprise }: Shared): boolean {
  return surprise >= WORTH_NAMING;
}

function examples({ found }: Shared, most: number): string {
  return found
    .toSorted((a, b) => b[1] - a[1] || (a[0] < b[0] ? -1 : 1))
    .slice(0, most)
    .map(([text]) => text)
    .join(", ");
}

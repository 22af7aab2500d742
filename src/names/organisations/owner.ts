// Finds the owner of a unit: an employer that has no word such as "Hospital" to mark it. In "Department of Botany,
// Quill, Leiden", Quill may be the employer, but may also be a district of the town.
import { areaAtEnd, isCampus, readAddress } from "./address.js";
import { isAlsoProvince, isCity } from "./cities.js";
import { isFirm, isNameLike, isSite } from "./looks.js";
import type { Phrase } from "./phrases.js";
import { RANK } from "./rank.js";
import { acronymOf, type Ranked } from "./roles.js";
import { ADDRESS_WORDS } from "./special-cases.js";
import { isHead } from "./vocabulary.js";
import { isAcronym, type Word } from "./words.js";

/** Each phrase is compared with all that follow it, so this limit keeps a very long value cheap. */
const MOST_PHRASES = 10;

/** The phrases after the one at `at` that may name its owner. Empty when its own name identifies it. */
export function ownersOf(ranked: readonly Ranked[], at: number): Ranked[] {
  const own = ranked[at];
  if (!own || !couldBeAnyones(own)) return [];
  const isGeneric = own.rank <= RANK.generic;
  const after = ranked.slice(at + 1, at + 1 + MOST_PHRASES);
  const start = after.findIndex(({ phrase }, next) => startsAddress(phrase, after.slice(next + 1)));
  return after.slice(0, start < 0 ? undefined : start).filter(({ phrase, rank }, next) => {
    if (phrase.some(isHead)) return isGeneric && (rank === RANK.generic || standsAlone(phrase));
    if (acronymOf(ranked[at + next]?.phrase ?? [], phrase)) return false;
    return phrase.some(isNameLike) || (start >= 0 && isGeneric);
  });
}

/**
 * A copy of the phrases in which the owner of the unit at `at` is ranked as its employer. Undefined unless an owner is
 * clearly an employer.
 */
export function withEmployer(ranked: readonly Ranked[], at: number): Ranked[] | undefined {
  const own = ranked[at];
  if (!own || !isPart(own)) return undefined;
  const owners = ownersOf(ranked, at);
  const employer = owners.findLast(({ phrase }) => isFirm(withoutFootnote(phrase))) ?? byPosition(ranked, own, owners);
  if (!employer) return undefined;
  return ranked.with(ranked.indexOf(employer), { phrase: withoutFootnote(employer.phrase), rank: RANK.employer });
}

/**
 * Takes the only name between a department and its town for the employer. This is not done for an institute, which may
 * well be independent and lie in a district of that name.
 */
function byPosition(ranked: readonly Ranked[], own: Ranked, owners: readonly Ranked[]): Ranked | undefined {
  if (own.rank === RANK.generic || ranked.some(({ phrase }) => standsAlone(phrase))) return undefined;
  const [name, ...rivals] = owners.filter(({ phrase }) => phrase.some(isNameLike));
  if (!name || rivals.length > 0) return undefined;
  const isBare = name.phrase.every(
    (word) => !["subject", "number"].includes(word.kind) && !isHead(word) && !isSite(word),
  );
  return isBare && holdsTown(ranked.slice(ranked.indexOf(name) + 1).map(({ phrase }) => phrase)) ? name : undefined;
}

/**
 * Whether many organisations could have a part of this name. That includes a first phrase such as "Protein Sciences",
 * although it is ranked as a name.
 */
function couldBeAnyones({ phrase, rank }: Ranked): boolean {
  if (phrase.some(({ kind }) => kind === "body")) return false;
  if (rank === RANK.name) return phrase.length > 1 && !phrase.some(isAcronym);
  const isClinic = rank === RANK.employer && phrase.some(({ kind }) => kind === "hospital");
  if (rank === RANK.institute || isClinic) return !phrase.some(isOwnWord);
  return rank === RANK.unit || rank === RANK.generic;
}

function isPart({ phrase, rank }: Ranked): boolean {
  const hasSubject = phrase.some(({ kind, term }) => kind === "subject" || term === "medicine");
  if (rank === RANK.name) return hasSubject && !phrase.some(isNameLike);
  return rank <= RANK.generic && phrase.every(({ kind }) => kind !== "hospital");
}

/** "Quill Research Group" and "Marine Laboratory" may be employers, unlike "Department of Botany". */
function standsAlone(phrase: Phrase): boolean {
  const head = phrase.findIndex(isHead);
  return head > 0 && (phrase.slice(0, head).some(isOwnWord) || phrase[head]?.term === "laboratory");
}

function isOwnWord(word: Word): boolean {
  return isNameLike(word) || word.kind === "epithet" || word.term === "national";
}

function startsAddress(phrase: Phrase, later: readonly Ranked[]): boolean {
  const words = withoutFootnote(phrase);
  if (phrase.some(isHead) || isFirm(words)) return false;
  if (words.some((word) => word.kind === "street" || isCampus(word) || /^\d+$/.test(word.text))) return true;
  if (words.at(-1)?.term === "saint" || areaAtEnd(words)?.at === 0 || isCity(words)) return true;
  // The number that ends "Casilla de Correo 12", "Quill-Platz 12" or "Apdo. 12" belongs to an address, and is no
  // footnote.
  const isPostal =
    words.some((word) => word.kind === "link" || isSite(word)) ||
    words.every((word) => word.folded.length < 5 && !isAcronym(word));
  if (words !== phrase && isPostal) return true;
  const rest = later.map((other) => other.phrase).filter((other) => !other.some(isHead));
  return hasTown([phrase]) && !hasTown(rest) && !rest.some(isFirm);
}

function hasTown(phrases: readonly Phrase[]): boolean {
  return readAddress(phrases).towns.length > 0;
}

function withoutFootnote(phrase: Phrase): Phrase {
  return phrase.length > 1 && /^\d{1,2}$/.test(phrase.at(-1)?.text ?? "") ? phrase.slice(0, -1) : phrase;
}

/**
 * Whether the phrases surely name the town. If they might name only a province, the name before them could be the town
 * and not an employer.
 */
function holdsTown(phrases: readonly Phrase[]): boolean {
  const words = phrases.flat();
  const { towns, country } = readAddress(phrases);
  return towns.some((town) => {
    const start = words.indexOf(town[0] as Word);
    const end = words.indexOf(town.at(-1) as Word) + 1;
    if (ADDRESS_WORDS.province.has(words[end]?.folded ?? "") || ADDRESS_WORDS.province.has(town.at(-1)?.folded ?? ""))
      return false;
    const followsPostcode = /^\d{4,5}$/.test(words[start - 1]?.text ?? "");
    const after = words.slice(end).filter(({ kind }) => kind !== "number");
    const hasRegion = after.some((_, at) => areaAtEnd(after.slice(0, at + 1))?.isRegion);
    if (followsPostcode || hasRegion) return true;
    // The table of regions covers the United States, so any other place there is a town.
    return !areaAtEnd(town)?.isRegion && (country === "US" || (isCity(town) && !isAlsoProvince(town)));
  });
}

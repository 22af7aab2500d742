import type { Phrase } from "./phrases.js";
import { ADDRESS_WORDS, SPECIAL_CASES } from "./special-cases.js";
import { isHead } from "./vocabulary.js";
import { isAcronym, isTelling } from "./words.js";

/**
 * What a phrase seems to name. When an affiliation names several things, a higher rank is likelier to be the
 * institution.
 */
export const RANK = {
  place: 0,
  unit: 1,
  /** An institute or a school that is called after its subject alone. */
  generic: 2,
  /** A word that the vocabulary does not know, such as a firm's name or an acronym. */
  name: 3,
  /** An academy or a research council, whose institutes are institutions in their own right. */
  umbrella: 4,
  institute: 5,
  /** A hospital, a company, an academy or a public body. */
  employer: 6,
  college: 7,
  university: 8,
} as const;

export function isAddress(phrase: Phrase): boolean {
  const head = phrase.findIndex(isHead);
  if (head < 0) return false;
  const opening = `${phrase[0]?.folded}${phrase[1]?.folded}`;
  return phrase[head + 1]?.kind === "street" || (head < 2 && ADDRESS_WORDS["named after campus"].has(opening));
}

export function rankOf(phrase: Phrase, isFirst: boolean): number {
  const heads = phrase.filter(isHead);
  if (heads.length === 0) return rankWithoutHead(phrase, isFirst);
  const has = (kind: string): boolean => heads.some((head) => head.kind === kind);
  const lead = phrase.slice(0, phrase.findIndex(isHead));
  const isNamed = lead.some(isTelling);
  const isNational = phrase.some(({ term }) => term === "national");

  if (isHospital(phrase)) return phrase.some(isTelling) ? RANK.employer : RANK.generic;
  if (has("university")) return phrase.some(isTelling) ? RANK.university : RANK.college;
  if (has("company")) return phrase.length > heads.length ? RANK.employer : RANK.place;
  if (isUmbrella(phrase)) return RANK.umbrella;
  if (has("body")) return isNamed || isNational || isCalledAfter(phrase) ? RANK.employer : RANK.generic;
  if (isNamed && isInstituteOfTechnology(phrase)) return RANK.university;
  if (phrase.some(({ term }) => term === "polytechnic") && phrase.some(isTelling)) return RANK.college;
  if (has("college")) return isNamed || isCalledAfter(phrase) ? RANK.college : RANK.unit;
  if (has("school")) return isNamed || isCalledAfter(phrase) ? RANK.institute : RANK.unit;
  if (has("institute")) return isNamed || isNational || isCalledAfter(phrase) ? RANK.institute : RANK.generic;
  if (isNational && isNamed) return RANK.institute;
  if (isNamed && heads[0]?.term === "laboratory" && lead.every(({ kind }) => kind !== "subject")) return RANK.name;
  // A unit that begins with its owner is a name of its own: "US Department of Energy", "IBM Research Laboratory".
  return lead.some((word) => isAcronym(word) || word.folded === "us" || word.folded === "united")
    ? RANK.name
    : RANK.unit;
}

function rankWithoutHead(phrase: Phrase, isFirst: boolean): number {
  if (phrase.some(({ kind }) => kind === "street")) return RANK.place;
  const [first] = phrase;
  const isCapitals = phrase.length > 1 && phrase.every(({ text }) => text === text.toUpperCase());
  if (first && isAcronym(first) && !isCapitals && phrase.every(({ kind }) => kind !== "number")) return RANK.name;
  if (first && isTelling(first) && phrase.length === 2 && phrase[1]?.folded === "tech") return RANK.college;
  const hasSubject = phrase.some(({ kind }) => kind === "subject");
  if (isFirst && first && isTelling(first)) return RANK.name;
  return hasSubject || (isFirst && first?.kind === "adjective") ? RANK.unit : RANK.place;
}

/**
 * Whether a proper name follows the head, as in "Institut Tarn" and "Observatoire de Tarn". What follows "Institute of"
 * does not count, since it may be a subject that the vocabulary lacks.
 */
function isCalledAfter(phrase: Phrase): boolean {
  const rest = phrase.slice(phrase.findIndex(isHead) + 1);
  if (rest[0] && isTelling(rest[0])) return true;
  return phrase.some(({ kind, term }) => kind === "body" || term === "observatory") && rest.some(isTelling);
}

/** Whether the phrase names an employer. A university after it is then a second affiliation, not its parent. */
export function isIndependent(phrase: Phrase, rank: number): boolean {
  if (rank === RANK.employer) return true;
  if (rank !== RANK.institute || phrase.some(({ kind }) => kind === "school")) return false;
  // A name such as "Institut Pasteur", with one word after "Institut", is usually an independent foundation.
  const isFoundation = phrase[0]?.folded === "institut" && phrase.length === 2;
  return isFoundation || phrase.some(({ term }) => SPECIAL_CASES["research society"].has(term));
}

function isUmbrella(phrase: Phrase): boolean {
  const has = (wanted: string): boolean => phrase.some(({ term }) => term === wanted);
  if (has("academy"))
    return has("science") && !has("institute") && phrase.some((word) => isTelling(word) || word.term === "national");
  return (
    (has("council") && has("research")) ||
    (phrase.some(({ folded }) => folded === "institutes") && phrase[0]?.term === "national")
  );
}

function isHospital(phrase: Phrase): boolean {
  return phrase.some(({ kind }) => kind === "hospital") || isMedicalCentre(phrase);
}

function isMedicalCentre(phrase: Phrase): boolean {
  return phrase.some(({ term }, at) => term === "medicine" && phrase[at + 1]?.term === "center");
}

function isInstituteOfTechnology(phrase: Phrase): boolean {
  const head = phrase.findIndex(({ term }) => term === "institute");
  const subjects = phrase.slice(head + 1).filter(({ kind }) => kind === "subject" || kind === "adjective");
  return head >= 0 && subjects.length > 0 && subjects.every(({ term }) => term === "technology" || term === "science");
}

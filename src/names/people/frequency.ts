// Estimates what share of the world's authors bear a name, for use until a repository has counts of its own.
import { readSets } from "../../model/tables.js";
import { isInitial, isUnspaced, type NameForm } from "./name.js";

const FAMILIES = readSets("people/family-names", [
  "commonest syllabic",
  "syllabic",
  "korean",
  "character",
  "very common",
  "common",
]);
const GIVEN = readSets("people/given-names", ["commonest", "common"]);

/** A given name of one syllable, as Chinese and Korean ones are romanised. */
const ONE_SYLLABLE = /^[^aeiou]{0,3}[aeiou]{1,3}(?:ng|[nklm])?$/;

const INITIAL_SHARE = 0.08;
const FURTHER_NAME_SHARE = 0.1;

/** Chinese, Korean and Vietnamese given names are syllables that belong together, and not a first and a middle name. */
export function hasSyllabicGivenNames(family: readonly string[]): boolean {
  const [word = ""] = family;
  return family.length === 1 && (FAMILIES["commonest syllabic"].has(word) || FAMILIES.syllabic.has(word));
}

/** The share of authors who have this family name. */
export function familyShare(family: readonly string[]): number {
  return family.reduce((share, word, at) => share * (at === 0 ? 1 : 10) * familyWordShare(word), 1);
}

/** The share of those with its family name who have a name's first given name, or its initial. */
export function firstNameShare({ family, given }: NameForm): number {
  const [first] = given;
  if (first === undefined) return wholeNameShare(family.join(""));
  if (isInitial(first)) return INITIAL_SHARE;
  if (!hasSyllabicGivenNames(family))
    return GIVEN.commonest.has(first) ? 0.025 : GIVEN.common.has(first) ? 0.01 : 0.0005;
  if (ONE_SYLLABLE.test(given.filter((word) => !isInitial(word)).join(""))) return 0.01;
  return GIVEN.common.has(first) || FAMILIES.korean.has(family.join("")) ? 0.002 : 0.0003;
}

/** The factor by which middle names and initials reduce the share of people who bear a name. */
export function furtherNamesShare({ family, given }: NameForm): number {
  const further = given.slice(1);
  return FURTHER_NAME_SHARE ** (hasSyllabicGivenNames(family) ? further.filter(isInitial) : further).length;
}

function familyWordShare(word: string): number {
  if (FAMILIES["commonest syllabic"].has(word)) return 0.02;
  if (FAMILIES.syllabic.has(word)) return 0.004;
  if (FAMILIES["very common"].has(word)) return 0.003;
  if (FAMILIES.common.has(word)) return 0.0006;
  return isUnspaced(word) && FAMILIES.character.has(word.charAt(0)) ? 0.02 : 0.00002;
}

function wholeNameShare(word: string): number {
  if (isUnspaced(word)) return word.length <= 2 ? 0.01 : word.length === 3 ? 0.001 : 0.0001;
  return GIVEN.common.has(word) || familyWordShare(word) > 0.0001 || word.length <= 3 ? 1 : 0.01;
}

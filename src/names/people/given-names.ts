// What the shape of a given name says about it. The family name has no say: Jung is German as well as Korean.

import { append } from "../../model/collections.js";
import { readSets, readTable } from "../../model/tables.js";
import { fold } from "../../model/text.js";
import { isInitial } from "./name.js";

export const { given: FIRST_NAMES } = readSets("people/first-names", ["given"]);

/** One syllable, as Chinese, Korean and Vietnamese are romanised. */
const SYLLABLE = "(?:[cszkptn]h|hs|t[szr]|sz|ng|[b-df-hj-np-tv-z])?[yw]?[aeiou]{1,3}(?:n[gh]?|[mklhptc])?";
const ONE_SYLLABLE = new RegExp(`^${SYLLABLE}$`);
const TWO_SYLLABLES = new RegExp(`^${SYLLABLE}${SYLLABLE}$`);

const FULL_FORMS = new Map<string, string[]>();
for (const { label, entries } of readTable("people/nicknames", /^[a-z]+$/))
  for (const nickname of entries) append(FULL_FORMS, fold(nickname), label);

/** Whether the first two given names are the syllables of one, as "Jian Min" are and "Carl Gustav" are not. */
export function startsWithSyllables([first = "", second = ""]: readonly string[]): boolean {
  const isSyllable = (word: string): boolean => !isInitial(word) && ONE_SYLLABLE.test(word);
  return isSyllable(second) && isSyllable(first) && !(FIRST_NAMES.has(first) && FIRST_NAMES.has(second));
}

/** The first given name, with its syllables joined: "jianmin" for Jian Min. Empty if there is none. */
export function firstNameOf(given: readonly string[]): string {
  return startsWithSyllables(given) ? `${given[0]}${given[1]}` : (given[0] ?? "");
}

/** How many romanised syllables a first name is made of: 1, 2, or 0 if it is another kind of name. */
export function syllablesOf(firstName: string): 0 | 1 | 2 {
  if (isInitial(firstName) || FIRST_NAMES.has(firstName)) return 0;
  return ONE_SYLLABLE.test(firstName) ? 1 : TWO_SYLLABLES.test(firstName) ? 2 : 0;
}

/** The names that a nickname stands for: "william" for "bill". */
export function fullFormsOf(nickname: string): readonly string[] {
  return FULL_FORMS.get(nickname) ?? [];
}

/** Whether one is a nickname of the other, or both are nicknames of one name. */
export function shareFullForm(a: string, b: string): boolean {
  const theirs = fullFormsOf(b);
  return theirs.includes(a) || fullFormsOf(a).some((full) => full === b || theirs.includes(full));
}

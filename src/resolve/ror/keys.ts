// The keys by which a value finds ROR's records. A key is a whole number from 0 to 2^48.
//
// A name's key is the sum of a fixed number for each letter of its terms. So word order and spacing do not matter
// ("Jiao Tong", "Jiaotong"), and the key of a longer or shorter run of words costs one addition. Names that happen to
// have the same letters share a key, and scoring tells them apart.
import { memoise } from "../../model/memoise.js";
import { type Word, wordsOf } from "../../names/organisations/words.js";

const RANGE = 2 ** 48;
const SHORTENED = hash("shortened");
const STEM_LETTERS = 5;
const US_BEFORE_NAME = /\bU\.? ?S\.?(?= \p{Lu}\p{Ll})/gu;
const GLUED = /(?<=\p{Ll}{3}|\b(?:of|at|The))(?=\p{Lu}\p{Ll}{2}|\p{Lu}{3})|(?<=\p{Lu}{3})(?=\p{Lu}\p{Ll}{4})/gu;

/** Names are compared by all their words but linking words and legal forms. */
export function isTerm({ kind }: Word): boolean {
  return kind !== "link" && kind !== "company";
}

/** Parts the words that text from a PDF has run together, as in "TarnCollege" and "ofTarn", and spells out "U.S." */
export function spelledOut(text: string): string {
  return text.replace(GLUED, " ").replace(US_BEFORE_NAME, "United States");
}

export function termsOf(name: string): Word[] {
  return wordsOf(spelledOut(name)).filter(isTerm);
}

export function nameKey(words: readonly Word[]): number {
  return words.reduce(withWord, 0);
}

export function withWord(key: number, { term }: Pick<Word, "term">): number {
  return (key + sumOfLetters(term)) % RANGE;
}

export function without(key: number, { term }: Word): number {
  return (key + RANGE - sumOfLetters(term)) % RANGE;
}

/** Finds the names that have one word more. They have keys of their own, lest they crowd out the name itself. */
export function shortenedKey(key: number): number {
  return (key + SHORTENED) % RANGE;
}

/** Finds the names whose proper names end otherwise, as they do when they are inflected, translated or misspelt. */
export function stemKey(words: readonly Word[]): number {
  const stems = words.map(({ term, kind }) => (kind === "proper" ? term.slice(0, STEM_LETTERS) : term));
  return shortenedKey(stems.reduce((key, stem) => (key + sumOfLetters(stem)) % RANGE, 0));
}

/** For a name or acronym that too many organisations share, such as "Ministry of Health". */
export function inCountry(key: number, country: string): number {
  return (key + hash(`country ${country}`)) % RANGE;
}

export function acronymKey(folded: string): number {
  return hash(`acronym ${folded}`);
}

export function funderKey(funderId: string): number {
  return hash(`funder ${funderId}`);
}

const letterValue = memoise(hash, 5000);
const sumOfLetters = memoise(
  (term) => [...term].reduce((sum, letter) => (sum + letterValue(letter)) % RANGE, 0),
  50_000,
);

/** Two rounds of multiplying and shifting, of which each gives 24 bits. */
function hash(text: string): number {
  let [high, low] = [0x9e3779b9, 0x7f4a7c15];
  for (let at = 0; at <= text.length; at++) {
    const code = text.charCodeAt(at) || 0;
    high = Math.imul(high ^ (high >>> 15) ^ code, 0x85ebca6b);
    low = Math.imul(low ^ (low >>> 13) ^ code, 0xc2b2ae35);
  }
  return (high >>> 8) * 2 ** 24 + (low >>> 8);
}

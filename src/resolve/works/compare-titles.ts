import { shareScript } from "../../model/text.js";
import type { Title, Wording } from "./title.js";

/**
 * How alike two titles are.
 * - `unknown`: one is missing, or they are in different scripts.
 * - `similar`: they share most of their words, as two papers of one project may.
 * - `close`: they share all but a word or two.
 * - `extended`: one is the other with more words before or after, such as a subtitle.
 * - `same`: they differ at most by slips of spelling.
 */
export const TitleMatch = { different: 0, unknown: 1, similar: 2, close: 3, extended: 4, same: 5 } as const;

/** Of the shorter title's words. */
const SIMILAR_SHARE = 0.7;
/** Of the longer title's words. */
const CLOSE_SHARE = 0.85;
/** Two titles that differ by at most one slip in this many letters are the same, if each slip is one. */
const LETTERS_PER_SLIP = 20;
/** Shorter words that differ in a letter are other words, as "rat" and "cat" are. */
const SHORTEST_MISSPELT = 5;
/** Beginnings that make another word of a word, for the price of a letter or two. */
const OPPOSITES = /^(hyper|hypo|inter|intra|micro|macro|un|in|im|ir|ab|ad|de|re|fe|pre|post|non|anti|endo|exo|a)/;
/** Letters that the spellings of one word exchange, as in "organise" and "organize", or that scanners confuse. */
const EXCHANGED: Readonly<Record<string, string>> = { z: "s", k: "c", y: "i", l: "i" };

export function compareTitles(a: Title, b: Title): number {
  // A pair in two scripts says nothing, so it must not outweigh a pair that differs.
  const matches = pairsOf(a, b)
    .map(([ours, theirs]) => compareWordings(ours, theirs))
    .filter((match) => match !== TitleMatch.unknown);
  return matches.length > 0 ? Math.max(...matches) : TitleMatch.unknown;
}

/**
 * One of each pair is a main wording. What passes for a translation may be a publisher's note or the name of a series,
 * which many works share.
 */
function pairsOf(a: Title, b: Title): (readonly [Wording, Wording])[] {
  return a.wordings.flatMap((ours, at) =>
    (at === 0 ? b.wordings : b.wordings.slice(0, 1)).map((theirs) => [ours, theirs] as const),
  );
}

/** Whether each title has a word that the other lacks, as "Drought in Kenya" and "Drought in Ghana" have. */
export function haveOtherWords(a: Title, b: Title): boolean {
  return pairsOf(a, b).every(([ours, theirs]) => hasOwnWord(ours, theirs) && hasOwnWord(theirs, ours));
}

/** A word that is only misspelt, broken in two or run into the next is not lacking. */
function hasOwnWord({ words }: Wording, { words: others }: Wording): boolean {
  const known = new Set(others.flatMap((word, at) => [word, word + (others[at + 1] ?? "")]));
  return words.some(
    (word, at) =>
      ![word, word + (words[at + 1] ?? ""), (words[at - 1] ?? "") + word].some((form) => known.has(form)) &&
      !others.some((other) => isSlip(word, other)),
  );
}

/** Whether each title has a number or a lone letter that the other lacks, as "Survey 2019" and "Survey 2020" have. */
export function haveOtherNumbers(a: Title, b: Title): boolean {
  const [ours, theirs] = [a.wordings[0], b.wordings[0]];
  if (!ours || !theirs || ours.letters === theirs.letters || ours.allLetters === theirs.allLetters) return false;
  const [our, their] = [numbersOf(ours), numbersOf(theirs)];
  return our.some((one) => !their.includes(one)) && their.some((one) => !our.includes(one));
}

/** False also if only one has a number, as "Trial" and "Trial: 5 years on" have. */
export function haveSameNumbers(a: Title, b: Title): boolean {
  const [ours, theirs] = [a, b].map(({ wordings: [own] }) => own && numbersOf(own).join());
  return ours === theirs;
}

function numbersOf({ words }: Wording): string[] {
  return words.flatMap((word) => (/^[a-z]$/.test(word) ? word : (word.match(/\d+/g) ?? [])));
}

function compareWordings(a: Wording, b: Wording): number {
  if (a.letters === b.letters || a.allLetters === b.allLetters) return TitleMatch.same;
  const [short, long] = a.letters.length <= b.letters.length ? [a, b] : [b, a];
  // It takes a further word to extend a title. "Nigeria" does not extend "Niger".
  const hasMoreWords = long.words.length !== short.words.length;
  if (hasMoreWords && (long.letters.startsWith(short.letters) || long.letters.endsWith(short.letters)))
    return areMisspelt(short, long) ? TitleMatch.same : TitleMatch.extended;
  const words = new Set(long.words.map(stem));
  const shared = short.words.filter((word) => words.has(stem(word))).length;
  if (2 * shared >= short.words.length && areMisspelt(short, long)) return TitleMatch.same;
  if (shared >= CLOSE_SHARE * Math.max(a.words.length, b.words.length)) return TitleMatch.close;
  if (shared >= SIMILAR_SHARE * short.words.length) return TitleMatch.similar;
  return shareScript(a.letters, b.letters) ? TitleMatch.different : TitleMatch.unknown;
}

function stem(word: string): string {
  return word.slice(0, 6);
}

/** Whether the titles go word for word, but for a few words that are spelt a little differently. */
function areMisspelt(a: Wording, b: Wording): boolean {
  let allowed = Math.floor(a.letters.length / LETTERS_PER_SLIP);
  if (b.letters.length - a.letters.length > allowed) return false;
  let [i, j] = [0, 0];
  while (i < a.words.length || j < b.words.length) {
    const [ours = "", theirs = ""] = [a.words[i++], b.words[j++]];
    if (ours === theirs) continue;
    if (ours + a.words[i] === theirs) i++;
    else if (theirs + b.words[j] === ours) j++;
    else if (--allowed < 0 || !isSlip(ours, theirs)) return false;
  }
  return true;
}

/**
 * A slip drops, adds or swaps letters after the first. One letter in place of another makes a new word too often to be
 * taken for one: "Iceland" and "Ireland", "nitrate" and "nitrite". So does a new first letter: "ethanol" and "methanol".
 */
function isSlip(a: string, b: string): boolean {
  const [short, long] = a.length <= b.length ? [a, b] : [b, a];
  if (long === `${short}s` && short.length > 2) return true;
  if (short.length < SHORTEST_MISSPELT || /\d/.test(a + b)) return false;
  const [rest, otherRest] = [a.replace(OPPOSITES, ""), b.replace(OPPOSITES, "")];
  if (rest === otherRest || rest === b || otherRest === a) return false;
  const [ours, theirs] = [respell(short), respell(long)];
  if (ours[0] !== theirs[0]) return false;
  const added = long.length - short.length;
  if (added > 0) return added <= (short.length < 9 ? 1 : 2) && editsBetween(ours, theirs) === added;
  return [...ours].sort().join() === [...theirs].sort().join() && editsBetween(ours, theirs) <= 1;
}

function respell(word: string): string {
  return word.replace(/./g, (letter) => EXCHANGED[letter] ?? letter);
}

/** The number of letters to add, drop, change or swap with a neighbour, or 3 if that is more than 2. */
export function editsBetween(a: string, b: string, most = 2): number {
  if (a === b) return 0;
  if (most === 0 || Math.abs(a.length - b.length) > most) return 3;
  let at = 0;
  while (a[at] === b[at]) at++;
  const after = (ours: number, theirs: number): number =>
    editsBetween(a.slice(at + ours), b.slice(at + theirs), most - 1);
  const swapped = a[at] === b[at + 1] && a[at + 1] === b[at] ? after(2, 2) : 3;
  return Math.min(3, 1 + Math.min(after(1, 1), after(1, 0), after(0, 1), swapped));
}

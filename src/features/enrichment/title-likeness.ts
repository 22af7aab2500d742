import { plainText } from "../../model/markup.js";
import { foldWords, wordSet } from "../../model/text.js";
import { textKey } from "../suggestions/merge/comparisons.js";

/**
 * How alike the titles of two works are.
 * - `partial`: most words of the shorter are in the longer.
 * - `close`: they are nearly the same, or the same but as short as "Introduction".
 * - `telling`: they are the same but for a subtitle, and too long to be so by chance.
 */
export const Likeness = { none: 0, partial: 1, close: 2, telling: 3 } as const;

const FILLER_WORDS = wordSet(
  "a an and as at by for from in of on or the to with de del der des die du el et la le und",
);
const UNSPACED = /[\p{sc=Han}\p{sc=Katakana}\p{sc=Thai}]/u;
const SUBTITLE_MARK = /[:;,.?!([=/：。（–—―]|\s-|--/g;
/** Of the shorter title's words. Titles of one series share about half. */
const PARTIAL_SHARE = 0.6;
/** Of the words of both titles. */
const CLOSE_SHARE = 0.8;
const TELLING_WORDS = 4;
/** No main title is longer. */
const LONGEST_TITLE = 500;

export function compareTitles(a: string, b: string): number {
  const [ours, theirs] = [wordsOf(a), wordsOf(b)];
  const shared = [...ours].filter((word) => theirs.has(word)).length;
  const fewest = Math.min(ours.size, theirs.size);
  if (textKey(a) === textKey(b) || isMainTitle(ours, b) || isMainTitle(theirs, a))
    return fewest >= TELLING_WORDS ? Likeness.telling : Likeness.close;
  if (shared === 0 || shared < PARTIAL_SHARE * fewest) return Likeness.none;
  const isContained = shared === fewest && shared >= TELLING_WORDS;
  return isContained || 2 * shared >= CLOSE_SHARE * (ours.size + theirs.size) ? Likeness.close : Likeness.partial;
}

/** Whether these are the words of the title up to a place where a subtitle may begin. */
function isMainTitle(words: ReadonlySet<string>, title: string): boolean {
  const text = plainText(title).slice(0, LONGEST_TITLE);
  return [...text.matchAll(SUBTITLE_MARK)].some(({ index }) => {
    const main = wordsOf(text.slice(0, index));
    return main.size > 0 && main.size === words.size && [...main].every((word) => words.has(word));
  });
}

/**
 * Words are cut short, so that endings do not count. In Japanese, endings and filler words are the hiragana.
 * A script without spaces gives pairs of letters.
 */
function wordsOf(title: string): Set<string> {
  return new Set(
    foldWords(plainText(title).replace(/(?<=[\p{sc=Han}\p{sc=Katakana}ー])\p{sc=Hiragana}+/gu, " "))
      .filter((word) => !FILLER_WORDS.has(word))
      .flatMap((word) =>
        UNSPACED.test(word) && word.length > 1
          ? Array.from(word.slice(1), (_, at) => word.slice(at, at + 2))
          : word.slice(0, 6),
      ),
  );
}

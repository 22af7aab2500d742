import { TITLE_WORDS, type Title, type TitleWord } from "./title.js";

/** The only words that are ever cut to one letter. */
const SINGLE_LETTERS: Readonly<Record<string, RegExp>> = {
  j: /^(journal|jornal)/,
  z: /^zeitschrift/,
  n: /^(new|north)$/,
  r: /^(royal|rendus)$/,
  c: /^comptes$/,
  q: /^quarterly$/,
  s: /^south$/,
};

/**
 * A key that a title shares with all of its abbreviations: "j ap ph" for "J. Appl. Phys.". Empty for a title of one
 * word, which is never abbreviated.
 */
export function outline({ words }: Title): string {
  if (words.length < 2) return "";
  return words
    .map(({ text }) => (SINGLE_LETTERS[text.charAt(0)]?.test(text) ? text.charAt(0) : text.slice(0, 2)))
    .join(" ");
}

/** Whether `short` is `full` with words cut, in the manner of ISO 4, with or without full stops. */
export function abbreviates(short: Title, full: Title): boolean {
  if (short.words.length < 2 || short.words.length !== full.words.length) return false;
  let isClear = false;
  for (const [at, word] of short.words.entries()) {
    const whole = full.words[at]?.text ?? "";
    if (word.text === whole) continue;
    if (!canCut(whole, word.text)) return false;
    isClear ||= isClearCut(word, whole);
  }
  return isClear;
}

function canCut(whole: string, text: string): boolean {
  if (!whole.startsWith(text) || /\d/.test(text)) return false;
  // A single letter abbreviates only the listed words. Any other names a series, as in "Physical Review B".
  if (text.length === 1) return SINGLE_LETTERS[text]?.test(whole) ?? false;
  // An abbreviation keeps the last root of a compound: "Physiol.", never "Phys.", stands for physiology.
  return text === "tech" || text === "psych" || !/olog|chem|phys|graph/.test(whole.slice(text.length));
}

/**
 * Whether the word is clearly an abbreviation, and not a word of its own: "Plant Gene" does not abbreviate "Plant
 * Genetics", nor "Plant Science" "Plant Sciences".
 */
function isClearCut({ text, dotted }: TitleWord, whole: string): boolean {
  return (
    dotted ||
    (whole.length - text.length > 1 && !/[aeiouy]$/.test(text) && !TITLE_WORDS.whole.has(text)) ||
    text === "sci"
  );
}

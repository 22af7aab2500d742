const ASCII = /^[\0-\x7f]*$/;
// Accents of Latin, Greek and Cyrillic, and the optional vowel points of Hebrew and Arabic. Other scripts' marks are
// letters in their own right, and dropping them would make different names equal.
const OPTIONAL_MARKS = /[\u0300-\u036f]|[\u0591-\u05bd]|[\u064b-\u0652]|\p{Cf}|\u0640/gu;
const UNDECOMPOSED: Readonly<Record<string, string>> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  đ: "d",
  ð: "d",
  ħ: "h",
  ı: "i",
  ł: "l",
  þ: "th",
  ς: "σ",
  ʼ: "'",
  ʻ: "'",
  ʿ: "'",
  ʾ: "'",
};
const UNDECOMPOSED_LETTERS = new RegExp(`[${Object.keys(UNDECOMPOSED).join("")}]`, "g");

/** Lower case without accents. Spacing and punctuation stay. */
export function foldLetters(text: string): string {
  if (ASCII.test(text)) return text.toLowerCase();
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(OPTIONAL_MARKS, "")
    .replace(UNDECOMPOSED_LETTERS, (letter) => UNDECOMPOSED[letter] ?? letter)
    .normalize("NFC");
}

/** The folded words of a text. */
export function foldWords(text: string): string[] {
  return foldLetters(text).match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
}

/** A text without case, accents, spacing and punctuation. */
export function fold(text: string): string {
  if (ASCII.test(text)) return text.toLowerCase().replace(/[^a-z0-9]+/g, "");
  return foldWords(text).join("");
}

/** One line, trimmed, with single spaces. */
export function tidy(text: string): string {
  return /^\s|\s$|\s\s|[^\S ]/.test(text) ? text.replace(/\s+/g, " ").trim() : text;
}

/** The parts of a text between separators, trimmed and without blank ones. */
export function splitTrimmed(text: string, separator: string | RegExp): string[] {
  return text
    .split(separator)
    .map((part) => part.trim())
    .filter(Boolean);
}

/** Whether a text is all in capitals or all in lower case. */
export function isOneCase(text: string): boolean {
  return text === text.toLowerCase() || text === text.toUpperCase();
}

/** "1 item", "2,000 items". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${count === 1 ? one : many}`;
}

/** The words of a list that is written with spaces between them. */
export function wordSet(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}

const SCRIPTS = ["Latin", "Cyrillic", "Greek", "Arabic", "Hebrew", "Han", "Hangul", "Devanagari", "Thai"].map(
  (script) => new RegExp(`\\p{sc=${script}}`, "u"),
);

/** Whether two texts have letters of one script, so that their spellings can be compared. */
export function shareScript(one: string, other: string): boolean {
  return SCRIPTS.some((script) => script.test(one) && script.test(other));
}

/** Tools that take a column of ids for numbers write 101 as "101.0". */
export function withoutZeroDecimals(text: string): string {
  return text.replace(/^(\d+)[.,]0{1,2}$/, "$1");
}

import { plainText } from "../../model/markup.js";
import { readSets } from "../../model/tables.js";
import { foldWords } from "../../model/text.js";

const NOTICES = ["correction", "retraction", "reply", "comment", "supplement"] as const;
/** What a work is to the one that its title names. */
export type Notice = (typeof NOTICES)[number];

/** One way to read a title. */
export interface Wording {
  /** Folded, and without filler words. */
  readonly words: readonly string[];
  /** The words run together, since databases break and join words as they please. */
  readonly letters: string;
  /** The same with the filler words, one of which may have run into its neighbour. */
  readonly allLetters: string;
}

export interface Title {
  /** The title without what databases add in brackets, and then each translation that came with it. */
  readonly wordings: readonly Wording[];
  readonly notice: Notice | undefined;
  /** The number or letter after "Part" and the like, or empty. */
  readonly part: string;
  /** How many of its words are no stock words. */
  readonly weight: number;
}

export const WORDS = readSets(
  "works/title-words",
  [...NOTICES, "connective", "label", "part", "filler", "stock", "proceedings", "conference"],
  (entry) => foldWords(entry).join(" "),
);
/** No real title is longer, and comparing is quadratic. */
const LONGEST_TITLE = 600;
const LONGEST_PHRASE = 4;
/** Fewer words in brackets are a note, such as "[Review]" or "[45 refs]", and no translation. */
const SHORTEST_TRANSLATION = 4;
/** A bracket within a word, as in "benzo[a]pyrene" or "[18F]FDG", is part of the title. */
const BRACKETS = /(?<![\p{L}\p{N}-])\[((?:[^[\]]|\[[^[\]]*\])*)(?:\](?![\p{L}\p{N}-])|$)/gu;
/** MEDLINE's notes on what became of an article, which name a notice and are none. */
const LATER_NOTICE = /^(?:published )?(?:erratum|correction|retraction|comment)s? (?:appears? )?in\b/i;
/** Embase and the Cochrane Library put the original title, or its language, after the English one. */
const ORIGINAL = /<original>|\b(?:TO|OT|LA): /;
/** How Web of Science ends the title of a correction: "(vol 12, pg 345, 2020)". */
const CORRECTED_PLACE = /\(vol\.? \d+, (?:pg|art no|artn)?\.? ?\w+, \d{4}\)/i;
const CLAUSE_END = /[:.?!;,()[\]"“”]|\s[-–—]+\s|--|[–—]/;
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/u;
const GREEK = new Map(
  Object.entries({ α: "alpha", β: "beta", γ: "gamma", δ: "delta", ε: "epsilon", κ: "kappa", μ: "mu", ω: "omega" }),
);
const NUMERALS = new Map(
  ["i ii iii iv v vi vii viii ix x xi xii", "one two three four five six seven eight nine ten"].flatMap((list) =>
    list.split(" ").map((word, at) => [word, String(at + 1)] as const),
  ),
);

export function readTitle(main: string, alternatives: readonly string[] = []): Title {
  const text = withoutLabel(plainText(main.slice(0, LONGEST_TITLE).replace(/<original>/i, " OT: ")));
  const [english = "", ...originals] = text.split(ORIGINAL);
  const notes: string[] = [];
  const bare = english.replace(BRACKETS, (_, note: string) => {
    // "[Reply]" belongs to the title. "[Letter]" and "[Comment]" only give the record's type.
    const notice = noticeNamed(foldWords(note));
    if (notice && notice !== "comment") return `: ${note}:`;
    if (!LATER_NOTICE.test(note)) notes.push(note);
    return " ";
  });
  // MEDLINE puts the whole of a translated title in brackets.
  const own = /\p{L}{2}/u.test(bare) ? bare : (notes.shift() ?? bare);
  const others = [...notes, ...originals, ...alternatives.map((one) => plainText(one.slice(0, LONGEST_TITLE)))];
  const words = foldWords(own);
  const first = wordingOf(words);
  const translations = others.map((one) => wordingOf(foldWords(one)));
  return {
    wordings: [first, ...translations.filter((one) => one.words.length >= SHORTEST_TRANSLATION)].filter(
      ({ letters }) => letters,
    ),
    notice: CORRECTED_PLACE.test(own) ? "correction" : noticeOf(own),
    part: partOf(words),
    weight: first.words.filter((word) => !WORDS.stock.has(word)).length,
  };
}

function withoutLabel(text: string): string {
  const colon = text.indexOf(":");
  const isLabel = colon > 0 && colon < 25 && WORDS.label.has(foldWords(text.slice(0, colon)).join(" "));
  return isLabel ? text.slice(colon + 1) : text;
}

function wordingOf(folded: readonly string[]): Wording {
  const words: string[] = [];
  for (const [at, word] of folded.entries()) {
    // "A" is a name in "hepatitis A", where no word follows it.
    if (WORDS.filler.has(word) && (word !== "a" || at < folded.length - 1)) continue;
    // A script without spaces is cut into twos, which is about the length of its words.
    if (UNSPACED.test(word)) words.push(...(word.match(/..?/gu) ?? []));
    else words.push(NUMERALS.get(word) ?? GREEK.get(word) ?? word);
  }
  return { words, letters: words.join(""), allLetters: folded.join("") };
}

/** A notice is announced by the title's first words, or by a last clause that says nothing else. */
function noticeOf(text: string): Notice | undefined {
  const clauses = text.split(CLAUSE_END).filter((clause) => /[\p{L}\p{N}]/u.test(clause));
  const first = foldWords(clauses[0] ?? "");
  for (let length = Math.min(first.length, LONGEST_PHRASE); length > 0; length--) {
    const next = first[length];
    const notice = noticeNamed(first.slice(0, length));
    if (notice && (next === undefined || WORDS.connective.has(next) || /^\d/.test(next))) return notice;
  }
  return clauses.length > 1 ? noticeNamed(foldWords(clauses.at(-1) ?? "")) : undefined;
}

function noticeNamed(words: readonly string[]): Notice | undefined {
  const phrase = words.join(" ");
  return NOTICES.find((notice) => WORDS[notice].has(phrase));
}

function partOf(words: readonly string[]): string {
  for (const [at, word] of words.entries()) {
    if (!WORDS.part.has(word)) continue;
    const next = words[at + 1] ?? "";
    const number = NUMERALS.get(next) ?? next;
    if (/^(\d{1,3}|[b-h])$/.test(number) || (number === "a" && word === "part")) return number;
  }
  return "";
}

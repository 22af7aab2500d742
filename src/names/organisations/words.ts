import { memoise } from "../../model/memoise.js";
import { fold, tidy } from "../../model/text.js";
import { usualSpelling } from "./gazetteer.js";
import { SPECIAL_CASES } from "./special-cases.js";
import { EXPANSIONS, type Term, termOf } from "./vocabulary.js";

export interface Word extends Term {
  readonly text: string;
  readonly folded: string;
  /** The word's offsets in the cleaned text. */
  readonly start: number;
  readonly end: number;
}

/** Only this many characters of a value are read. The organisation is named early, and the limit bounds the work. */
const LONGEST_READ = 800;

const NOISE = [
  /<\/?[a-z][^<>]{0,40}>|#[A-Z]{1,4}#|&#?\w{2,6};/g,
  // MEDLINE spells out footnote marks: "daggerDepartment of Tides".
  /\b(?:(?:double )?dagger|section sign|paragraph sign|parallel)+(?=\p{Lu})/gu,
  /\b(e-?mail|electronic address|tel(?![ -]\p{L})|phone|fax)\b\.?:?|[^\s,;()@]{1,64}@[^\s,;()]+|(https?:\/\/|www\.)[^\s,;()]+/giu,
  /\b(present|current|permanent|corresponding) (address|author|affiliation)\b:?|^(also|now|currently) (at|with)\b/gi,
  /\b(corporate )?members? of [^,;]*/gi,
  /[*†‡§¶#⁰¹²³⁴-⁹]+/g,
];
const GLUED_FOOTNOTE = /^(\d{1,2}|[a-h])(?=\p{Lu}\p{Ll}{3})/u;
const WORD = /(?:\p{L}\.){2,}(?:\p{L}(?!\p{L}))?|[\p{L}\p{N}][\p{L}\p{M}\p{N}]*(?:['’]s(?!\p{L}))?/gu;
const SEPARATOR = /[,;:()[\]|/，、；]|\s\p{Pd}|\p{Pd}\s/u;
/** Chinese, Japanese and Korean put no space after "university", so a run of letters is split at this word. */
const UNSPACED_UNIVERSITY = /(大学(?!院)|大學|대학교)/g;
const UNSPACED_UNIT = /(学院|學院|学部|学科|研究科|研究所|系|학과|대학원)$/;
const ROMAN = ["I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII", "XIII"];

/** A value without markup, e-mail and web addresses and footnote marks. */
export function clean(value: string): string {
  const text = value.slice(0, LONGEST_READ);
  return tidy(NOISE.reduce((rest, noise) => rest.replace(noise, " "), text)).replace(GLUED_FOOTNOTE, "");
}

/** Splits a cleaned text into runs of words at commas, brackets and similar punctuation. */
export function segmentsOf(text: string): Word[][] {
  const segments: Word[][] = [];
  let last: Word | undefined;
  for (const word of wordsOf(text)) {
    if (!last || separates(text.slice(last.end, word.start), last)) segments.push([]);
    segments.at(-1)?.push(word);
    last = word;
  }
  return segments;
}

function separates(gap: string, before: Word): boolean {
  if (gap === " ") return false;
  // A full stop separates only after a long proper name. After a short or a common word it marks an abbreviation.
  return SEPARATOR.test(gap) || (gap === ". " && before.kind === "proper" && before.text.length > 6);
}

export function wordsOf(text: string): Word[] {
  const words: Word[] = [];
  for (const { 0: run, index } of text.matchAll(WORD)) {
    let start = index;
    for (const part of run.split(UNSPACED_UNIVERSITY)) {
      const end = start + part.length;
      for (const { term, kind, folded } of meaningsOf(part)) words.push({ term, kind, folded, text: part, start, end });
      start = end;
    }
  }
  return words;
}

const meaningsOf = memoise((text): (Term & { folded: string })[] => {
  const folded = fold(text);
  if (!folded) return [];
  const expansion = EXPANSIONS.get(text) ?? EXPANSIONS.get(folded);
  return (expansion?.map((word) => meaningOf(word, word)) ?? [meaningOf(text, folded)]).map((term) => ({
    ...term,
    folded,
  }));
}, 20_000);

function meaningOf(text: string, folded: string): Term {
  if (/^(大学|大學|대학교)$/.test(text)) return { term: "university", kind: "university" };
  if (UNSPACED_UNIT.test(text)) return { term: folded, kind: "unit" };
  if (ROMAN.includes(text)) return { term: String(ROMAN.indexOf(text) + 1), kind: "number" };
  // A capital on its own is an initial, as in "Texas A&M", and not a word of some language.
  const term = /^\p{Lu}$/u.test(text) ? undefined : termOf(folded);
  if (term) return term;
  return /\d/.test(folded) ? { term: folded, kind: "number" } : { term: usualSpelling(folded), kind: "proper" };
}

/** The part of `text` that the words span, with the full stop of an abbreviation and a closing quote. */
export function textOf(text: string, words: readonly Word[]): string {
  const [first] = words;
  const last = words.at(-1);
  if (!first || !last) return "";
  const slice = text.slice(first.start, last.end + (text[last.end] === "." && isShortened(last) ? 1 : 0));
  const closing = /^["”»]/.test(text.slice(last.end)) && /["“«]/.test(slice) ? text[last.end] : "";
  return slice + closing;
}

/** Whether the word is an abbreviation of a common word, such as "Univ" or "Dept". */
export function isShortened({ kind, folded, term }: Word): boolean {
  if (kind === "proper" || kind === "link" || kind === "number") return false;
  return folded.length <= term.length - 3 && (term.startsWith(folded) || SPECIAL_CASES.contraction.has(folded));
}

export function isAcronym({ text, kind, folded }: Word): boolean {
  return kind === "proper" && (/^\p{Lu}{3,10}$/u.test(text.replaceAll(".", "")) || SPECIAL_CASES.acronym.has(folded));
}

/** Whether a word says which organisation is meant, as "Tarn" and "Swiss" do and "National" and "Physics" do not. */
export function isTelling({ kind }: Word): boolean {
  return kind === "proper" || kind === "epithet";
}

// Takes from one person's name what people write around it: titles, degrees, roles, an employer and footnote marks.
import { readSets } from "../../model/tables.js";
import { fold, foldWords, splitTrimmed, tidy } from "../../model/text.js";
import { ALSO_NAMES, TITLES } from "../people/parts.js";
import { isGroupName } from "../people/values.js";
import { isAffiliation, isPersonLike, isWholeName } from "./person-shapes.js";

const WORDS = readSets("people/asides", ["title", "short title", "in a title", "degree", "role", "in a role"]);
const FOOTNOTES = /[ ,]*[*†‡§¹²³⁰⁴-⁹][ ,*†‡§¹²³⁰⁴-⁹]*$|[*†‡§¹²³⁰⁴-⁹]+/gu;
const BRACKETS = / ?[([]([^()[\]]*)[)\]]\.?/g;
const REMARKS = /^([^()[\]\d]+?)( ?[([].*[)\]]|(?<=\p{Ll})\d\d?(?:, ?\d\d?)*)$/u;
const NAME_WORDS = /^\p{Lu}[\p{L}.'’-]*(?: \p{Lu}[\p{L}.'’-]*)*$/u;
const TELLS_APART = /^(?:(?:\p{L}{1,6}\.? ?|[*†-])?(?:1\d|20)\d\d[\d?–-]*|[JS]r\.?|[IVX]+|[^\p{sc=Latin}\d]+)$/u;
/** What programs write for a name part that they lack. */
const NO_VALUE = /, (?:null|NULL|undefined|None|N\/A|nan)$|^(?:null|undefined),? | (?:null|undefined)$/;
const LIKE_INITIALS = /^(?:\p{Lu}\.? ?){1,3}$/u;

/** Besides those of the tables, the words that `withoutAsides` and the reading of lists look for. */
const ALL_WORDS: ReadonlySet<string> = new Set([
  ...WORDS.title,
  ...WORDS["short title"],
  ...WORDS.degree,
  ...WORDS.role,
  ...TITLES,
  "none",
  "null",
  "al",
  "and",
  "by",
]);

/** A quick test for a name of letters, full stops and a comma. False means that nothing in it is to be set aside. */
export function mayHaveAside(name: string): boolean {
  return foldWords(name).some((word) => ALL_WORDS.has(word)) || /Ph\.? ?D|[BM]\. ?Sc/.test(name);
}

export function withoutAsides(text: string): string {
  const marked = withoutRemarks(tidy(text.replace(FOOTNOTES, "")).replace(/[ ,;]+$|[ ,]+(?:\.\.\.|…)$/, ""));
  const bare = marked.replace(BRACKETS, " ").trim();
  const name = tidy(
    marked.replace(BRACKETS, (brackets, inside: string) =>
      isRole(inside) || isDegrees(inside) || (isAffiliation(inside) && isWholeName(bare)) ? "" : brackets,
    ),
  );
  const own = withoutEmployer(name);
  if (isGroupName(own) && !own.split(",").slice(1).some(isAside)) return own;
  const short = withoutTitles(withoutTrailing(own)).replace(NO_VALUE, "");
  return /\p{L}/u.test(short) ? short : name;
}

/**
 * Whatever follows a person's whole name in brackets is a remark, in any language, and a digit on its end is a footnote's.
 * What may tell namesakes apart stays: dates, "Jr.", the given names in full, and the name in another script.
 */
function withoutRemarks(text: string): string {
  const [, name = "", rest = ""] = REMARKS.exec(text) ?? [];
  // Words between two brackets may be a further person's name.
  if (name === "" || /\p{L}/u.test(rest.replace(BRACKETS, "").replace(BRACKETS, ""))) return text;
  if (!isPersonLike(name) && !(name.includes(",") && isWholeName(name))) return text;
  const initial = fold(name.slice(name.indexOf(",") + 1)).charAt(0);
  const inside = rest.trim().slice(1, -1);
  const isFuller = NAME_WORDS.test(inside) && fold(inside).startsWith(initial);
  return isFuller || (/^ ?[([]/.test(rest) && TELLS_APART.test(inside)) ? text : name;
}

/** Whether a text is only roles or degrees, such as "translator" or "MD, PhD". */
export function isAside(text: string): boolean {
  return isRole(text) || isDegrees(text);
}

function isRole(text: string): boolean {
  const words = foldWords(text);
  const isListed = (word: string): boolean => WORDS.role.has(word);
  // A role that is written out may have any words beside it: "editor literario", "Professor of Physics".
  const isSpeltOut = (word = ""): boolean => word.length > 5 && (isListed(word) || TITLES.has(word));
  if (/^[\p{Ll} ]+$/u.test(text) ? words.some(isSpeltOut) : isSpeltOut(words[0]) && words[1] === "of") return true;
  return words.some(isListed) && words.every((word) => isListed(word) || WORDS["in a role"].has(word));
}

function isDegrees(text: string): boolean {
  if (WORDS.degree.has(fold(text))) return true;
  const words = splitTrimmed(text, /[ ,]/);
  return (
    words.length > 0 && (words.every((word) => WORDS.degree.has(fold(word))) || titleLength(words) === words.length)
  );
}

/** "Quill, Ada, University of Tarn" and "Ada Quill - University of Tarn". */
function withoutEmployer(name: string): string {
  for (const { 0: separator, index } of name.matchAll(/, | \p{Pd} /gu)) {
    const [person, rest] = [name.slice(0, index), name.slice(index + separator.length)];
    if (rest.length > 8 && isPersonLike(person) && isAffiliation(rest.split(",", 1)[0] ?? "")) return person;
  }
  return name;
}

function withoutTrailing(name: string): string {
  const parts = name.split(/, ?| \p{Pd} /u);
  let end = parts.length;
  while (end > 1 && isAside(parts[end - 1] ?? "")) end--;
  const [first = "", second = ""] = parts;
  if (end === 1 && parts.length > 1) {
    // After a lone family name comes a given name, even "Ed". After two words, "MA" may still be initials.
    const mayBeGiven = LIKE_INITIALS.test(second) || /^\p{Lu}\p{Ll}{1,4}$/u.test(second);
    const isDegree = WORDS.degree.has(fold(second)) && !/\.$/.test(second) && parts.length > 2;
    if (!first.includes(" ") || (mayBeGiven && !isDegree && !isPersonLike(first))) end = 2;
  }
  const kept = end === parts.length ? name : parts.slice(0, end).join(", ");
  const words = kept.split(" ");
  while (words.length > 2 && isTrailingWord(words.at(-1) ?? "", kept)) words.pop();
  return words.join(" ").replace(/,$/, "");
}

/** Without a comma before it, a degree or a role must not look like initials or a name: "PhD" and "ed.", not "MA". */
function isTrailingWord(word: string, name: string): boolean {
  if (isRole(word)) return /^\p{Ll}.*\.$/u.test(word) || /^\p{Ll}{6}/u.test(word);
  if (!WORDS.degree.has(fold(word)) || /^\p{Lu}?\p{Ll}+\.?$/u.test(word) || !/\p{Ll}/u.test(name)) return false;
  return !LIKE_INITIALS.test(word) || (!name.includes(",") && isPersonLike(name.slice(0, name.indexOf(` ${word}`))));
}

/** Titles stand before the whole name, or before its given names: "Quill, Prof. Dr. Ada". */
function withoutTitles(name: string): string {
  return name
    .split(", ")
    .map((part, at) => {
      const words = part.split(" ");
      const length = at < 2 ? titleLength(words) : 0;
      return length === 0 || length === words.length ? part : words.slice(length).join(" ");
    })
    .join(", ");
}

/** How many of the words at the start are titles. "med." and "Associate" count only beside a title proper. */
function titleLength(words: readonly string[]): number {
  let length = 0;
  for (const [at, word] of words.entries()) {
    const pieces = foldWords(word);
    // "DR" and "M.S." are initials, but not the "PD" of "PD Dr.".
    const mayBeInitials = LIKE_INITIALS.test(word) && length === 0 && !/^(?:Dr|Prof)\b/.test(words[at + 1] ?? "");
    if (pieces.length === 0 || mayBeInitials) break;
    const isTitle = (piece: string): boolean =>
      WORDS.title.has(piece) ||
      (TITLES.has(piece) && !ALSO_NAMES.has(piece)) ||
      (word.endsWith(".") && WORDS["short title"].has(piece));
    const isKnown = (piece: string): boolean => isTitle(piece) || WORDS["in a title"].has(piece);
    if (!pieces.every(isKnown) && !isKnown(pieces.join(""))) break;
    // "Dr. Phil Moss" keeps his given name, and "Dr. phil. Moss" loses a title.
    if (pieces.some(isTitle) || isTitle(pieces.join("")) || (length === at && at > 0 && /[.)]$|^\p{Ll}/u.test(word)))
      length = at + 1;
  }
  return length;
}

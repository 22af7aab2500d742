import { remembered } from "../../model/collections.js";
import { foldWords, shareScript } from "../../model/text.js";
import { parseName } from "../../names/people/name.js";
import { whyNoName } from "../../names/people/values.js";
import { editsBetween } from "./compare-titles.js";

/**
 * How two lists of authors compare.
 * - `overlapping`: they share some names.
 * - `same`: they begin alike, and nearly all of the shorter list are in the longer. Databases cut long lists short.
 */
export type AuthorMatch = "same" | "overlapping" | "different" | "unknown";

interface Author {
  /** Each word that may be of the family name, and those words run together. */
  readonly family: readonly string[];
  /** The initials of the given names under any reading. Empty if there are none. */
  readonly initials: string;
  readonly given: readonly string[];
  readonly isGroup: boolean;
}

const MOST_WORDS = 12;
const SAME_SHARE = 0.75;
const parsed = new WeakMap<readonly string[], Author[]>();

export function compareAuthors(a: readonly string[], b: readonly string[]): AuthorMatch {
  const [ours, theirs] = [authorsOf(a), authorsOf(b)];
  const [our, their] = [ours[0], theirs[0]];
  if (!our || !their) return "unknown";
  const found = (some: Author[], others: Author[]): number =>
    some.filter((one) => others.some((other) => mayBeOne(one, other))).length;
  const shared = Math.min(found(ours, theirs), found(theirs, ours));
  // One database may name a group where another names its members.
  const areComparable = (): boolean =>
    ours.every(({ isGroup }) => isGroup) === theirs.every(({ isGroup }) => isGroup) && shareScript(a.join(), b.join());
  if (shared === 0) return areComparable() ? "different" : "unknown";
  const isWhole = shared === ours.length && shared === theirs.length;
  const isMost = shared >= SAME_SHARE * Math.min(ours.length, theirs.length);
  return isWhole || (isMost && (shared >= 3 || mayBeOne(our, their))) ? "same" : "overlapping";
}

/** The longest word of the first author's likeliest family name, or empty. */
export function leadingName(names: readonly string[]): string {
  const words = names[0] ? parseName(names[0]).forms[0].family : [];
  return words.reduce((longest, word) => (word.length > longest.length ? word : longest), "");
}

function authorsOf(names: readonly string[]): Author[] {
  return remembered(parsed, names, () => names.flatMap(readAuthor));
}

function readAuthor(text: string): Author[] {
  if (whyNoName(text)) {
    // Several people in one value still give their family names, but "Anonymous" gives none.
    const words = foldWords(text).filter((word) => word.length > 2);
    return /[,;]/.test(text) && words.length > 1
      ? [{ family: words.slice(0, MOST_WORDS), initials: "", given: [], isGroup: false }]
      : [];
  }
  const { forms, isGroup } = parseName(text);
  const family = forms.flatMap(({ family, particles }) => [
    particles + family.join(""),
    ...(isGroup ? [] : [family.join(""), ...family]),
  ]);
  const given = forms.flatMap((form) => form.given);
  const initials = given.map((name) => name.charAt(0)).join("");
  return [{ family: [...new Set(family)].filter((word) => word.length > 1), initials, given, isGroup }];
}

function mayBeOne(a: Author, b: Author): boolean {
  if (isSwapped(a, b) || isSwapped(b, a)) return true;
  if (a.initials && b.initials && ![...a.initials].some((letter) => b.initials.includes(letter))) return false;
  return a.family.some((ours) =>
    b.family.some(
      (theirs) => ours === theirs || (Math.min(ours.length, theirs.length) > 4 && editsBetween(ours, theirs, 1) === 1),
    ),
  );
}

/** Whether `a` has the two halves of `b` the wrong way round: "Wei, Z." for "Zhang, Wei". */
function isSwapped(a: Author, b: Author): boolean {
  return (
    a.family.some((word) => b.given.includes(word)) && b.family.some((word) => a.initials.includes(word.charAt(0)))
  );
}

// The forms in which names are compared: equal across word order, linking words, abbreviations and languages.
import type { Word } from "./words.js";

type Term = Pick<Word, "term" | "kind">;

/** Names that several campuses share, each an institution of its own. */
const SYSTEMS = new Set(
  [
    "university california",
    "california state university",
    "university texas",
    "state university new york",
    "city university new york",
    "indian institute technology",
    "indian institute management",
    "indian institute science education research",
    "national institute technology",
  ].map((name) => name.split(" ").sort().join(" ")),
);

/** Universities whose colleges are institutions of their own, and write their names before the university's. */
const FEDERATIONS = new Set(["london university", "university wales"]);

/** With these, "X University" and "University of X" are two institutions. */
const ORDER_MATTERS = new Set([
  "washington",
  "miami",
  "york",
  "victoria",
  "lincoln",
  "indiana",
  "georgia",
  "concordia",
]);

function significant<T extends Term>(words: readonly T[]): T[] {
  const kept = words.filter(({ kind }) => kind !== "link" && kind !== "company");
  return kept.length > 0 ? kept : [...words];
}

function sorted(terms: readonly string[]): string {
  return [...new Set(terms)].sort().join(" ");
}

export function isSystem(words: readonly Term[]): boolean {
  return SYSTEMS.has(sorted(significant(words).map(({ term }) => term)));
}

export function isFederation(words: readonly Term[]): boolean {
  return FEDERATIONS.has(sorted(significant(words).map(({ term }) => term)));
}

/**
 * One form has the terms in alphabetical order. The other runs the proper names together, since "Jiao Tong" is also
 * written "Jiaotong". A `place` is added as if it were part of the name.
 */
export function nameForms(words: readonly Term[], place = ""): string[] {
  const terms = significant(words);
  const [first, second] = terms;
  if (!place && terms.length === 2 && second?.kind === "university" && ORDER_MATTERS.has(first?.term ?? "")) {
    return [`${first?.term}>university`];
  }
  const added = place ? place.split(" ").filter((part) => terms.every(({ term }) => term !== part)) : [];
  if (place && added.length === 0) return nameForms(words);
  const common = terms.filter(({ kind }) => kind !== "proper").map(({ term }) => term);
  const proper = [...terms.filter(({ kind }) => kind === "proper").map(({ term }) => term), ...added];
  // Without a word such as "institute", order is all that tells one name from another.
  if (common.length === 0) return [proper.join("")];
  const forms = [sorted([...common, ...proper])];
  return proper.length > 1 ? [...forms, sorted([...common, proper.join("")])] : forms;
}

/** The form of "Albert-Ludwigs-Universität Freiburg" without the patron. Empty for a name of another shape. */
export function formWithoutPatron(words: readonly Term[], place: string): string {
  const head = words.findIndex(({ kind }) => kind === "university");
  const patron = words.slice(0, Math.max(head, 0));
  if (patron.length < 2 || patron.some(({ kind }) => kind !== "proper")) return "";
  const rest = words.slice(head);
  return place || rest.some(({ kind }) => kind === "proper") ? (nameForms(rest, place)[0] ?? "") : "";
}

export function initialsOf(words: readonly Word[]): string {
  return significant(words)
    .map(({ folded }) => folded[0])
    .join("");
}

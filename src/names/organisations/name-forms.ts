// Reduces an organisation's name to forms that ignore word order, linking words, abbreviations and language. "Univ. of
// Tarn" and "Tarn University" both give "tarn university".
import { readSets } from "../../model/tables.js";
import { SPECIAL_CASES } from "./special-cases.js";
import { type Word, wordsOf } from "./words.js";

type Term = Pick<Word, "term" | "kind">;

const GROUPINGS = readSets("organisations/university-systems", ["system", "federation"], (name) =>
  sortedTerms(wordsOf(name)),
);

function significant<T extends Term>(words: readonly T[]): T[] {
  const kept = words.filter(({ kind }) => kind !== "link" && kind !== "company");
  return kept.length > 0 ? kept : [...words];
}

function sorted(terms: readonly string[]): string {
  return [...new Set(terms)].sort().join(" ");
}

function sortedTerms(words: readonly Term[]): string {
  return sorted(significant(words).map(({ term }) => term));
}

/** Whether several campuses share the name, each an institution of its own, as with "University of California". */
export function isSystem(words: readonly Term[]): boolean {
  return GROUPINGS.system.has(sortedTerms(words));
}

/** Whether the university's colleges are institutions of their own, as with "University of London". */
export function isFederation(words: readonly Term[]): boolean {
  return GROUPINGS.federation.has(sortedTerms(words));
}

/**
 * Gives one or two forms. The first has the terms in alphabetical order. The second also runs the proper names
 * together, since "Jiao Tong" is also written "Jiaotong". A `place` is added as if it were part of the name.
 */
export function nameForms(words: readonly Term[], place = ""): string[] {
  const terms = significant(words);
  const [first, second] = terms;
  if (
    !place &&
    terms.length === 2 &&
    second?.kind === "university" &&
    SPECIAL_CASES["order matters"].has(first?.term ?? "")
  ) {
    return [`${first?.term}>university`];
  }
  const added = place ? place.split(" ").filter((part) => terms.every(({ term }) => term !== part)) : [];
  if (place && added.length === 0) return nameForms(words);
  const common = terms.filter(({ kind }) => kind !== "proper").map(({ term }) => term);
  const proper = [...terms.filter(({ kind }) => kind === "proper").map(({ term }) => term), ...added];
  // A name made only of proper names keeps its order, since nothing else tells "Ada Quill" from "Quill Ada".
  if (common.length === 0) return [proper.join("")];
  const forms = [sorted([...common, ...proper])];
  return proper.length > 1 ? [...forms, sorted([...common, proper.join("")])] : forms;
}

export function initialsOf(words: readonly Word[]): string {
  return significant(words)
    .map(({ folded }) => folded[0])
    .join("");
}

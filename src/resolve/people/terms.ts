// Lists the terms whose counts must be loaded before researchers are weighed. One that is not loaded counts as zero.

import type { KnownEntity } from "../../model/stored/entity.js";
import { written } from "../../names/people/written-name.js";
import { readClues } from "./clues.js";
import type { Counted } from "./corpus.js";
import { staffTerm, wordTermsOf } from "./corpus.js";
import type { Evidence } from "./evidence.js";
import { namesOf } from "./namesakes.js";

/** The terms that are read when these values are counted in or out, or matched. */
export function termsOfValues(values: readonly (Counted & { readonly name?: string })[]): Set<string> {
  const terms = new Set<string>();
  const names = new Set<string>();
  for (const { value, name = value } of values) names.add(value).add(name);
  return addTermsOfNames(addTermsOfWords(terms, values), names);
}

/** The terms that are read when these researchers are compared. Their authorships must have been loaded. */
export function termsOfResearchers(researchers: readonly KnownEntity[], evidence: Evidence): Set<string> {
  const authorships = researchers.flatMap((entity) => evidence.authorshipsOf(entity));
  const coauthors = authorships.flatMap(({ clues }) => readClues(clues).setting.people.map(({ text }) => text));
  return addTermsOfNames(
    addTermsOfWords(new Set(), authorships),
    new Set([...researchers.flatMap(namesOf), ...coauthors]),
  );
}

export function addTermsOfNames(terms: Set<string>, names: Iterable<string>): Set<string> {
  for (const name of names) {
    written(name).addShareTerms(terms);
    terms.add(staffTerm(written(name).personKey));
  }
  return terms;
}

function addTermsOfWords(terms: Set<string>, values: readonly Pick<Counted, "clues">[]): Set<string> {
  for (const term of wordTermsOf(values)) terms.add(term);
  return terms;
}

import { written } from "../../names/people/written-name.js";
import { readClues } from "./clues.js";
import type { WordKind } from "./corpus.js";

/** In how many works each word occurs, among the works that have words of its kind. */
export interface WordCounts {
  works: number;
  readonly counts: Map<string, number>;
}

/** The clues of all a researcher's authorships, or of one mention, added up for weighing. */
export class ClueSummary {
  works = 0;
  /** Everyone in their lists, the researcher included: the names as written, by family name and initial. */
  readonly people = new Map<string, { readonly names: string[]; works: number }>();
  /** How many co-authors the works have between them, counting those who were left out of a long list. */
  company = 0;
  readonly words: Readonly<Record<WordKind, WordCounts>> = {
    title: { works: 0, counts: new Map() },
    affiliation: { works: 0, counts: new Map() },
    venue: { works: 0, counts: new Map() },
  };
  firstYear = Number.POSITIVE_INFINITY;
  lastYear = Number.NEGATIVE_INFINITY;
  #longestList = 0;

  constructor(authorships: readonly { readonly clues: string }[] = []) {
    for (const { clues } of authorships) this.add(clues);
  }

  add(clues: string): void {
    const { setting, affiliationWords } = readClues(clues);
    this.works++;
    for (const name of setting.people) {
      const key = written(name).personKey;
      const person = this.people.get(key) ?? { names: [], works: 0 };
      if (person.works++ === 0) this.people.set(key, person);
      if (!person.names.includes(name)) person.names.push(name);
    }
    this.#longestList = Math.max(this.#longestList, setting.listLength);
    this.company = Math.max(this.people.size, this.#longestList, 2) - 1;
    addWords(this.words.title, setting.titleWords);
    addWords(this.words.affiliation, affiliationWords);
    if (setting.venue !== "") addWords(this.words.venue, [setting.venue]);
    if (setting.year !== null) {
      this.firstYear = Math.min(this.firstYear, setting.year);
      this.lastYear = Math.max(this.lastYear, setting.year);
    }
  }
}

function addWords(into: WordCounts, words: readonly string[]): void {
  if (words.length > 0) into.works++;
  for (const word of words) into.counts.set(word, (into.counts.get(word) ?? 0) + 1);
}

import { readClues } from "./clues.js";
import type { WordKind } from "./corpus.js";

/** In how many works each word occurs, among the works that have words of its kind. */
export interface WordCounts {
  works: number;
  readonly counts: Map<string, number>;
}

/** The clues of all a researcher's authorships, or of one mention, added up for comparing. */
export class ClueSummary {
  works = 0;
  /** Everyone in their lists, the researcher included, by family name and initial: the name as each work writes it. */
  readonly people = new Map<string, string[]>();
  readonly words: Readonly<Record<WordKind, WordCounts>> = {
    title: { works: 0, counts: new Map() },
    affiliation: { works: 0, counts: new Map() },
    venue: { works: 0, counts: new Map() },
    venueWords: { works: 0, counts: new Map() },
  };
  /** How many works there are from each year. */
  readonly years = new Map<number, number>();
  /** How many works have each number of authors. */
  readonly #listLengths = new Map<number, number>();

  constructor(authorships: readonly { readonly clues: string }[] = []) {
    for (const { clues } of authorships) this.count(clues, 1);
  }

  /** Adds one work's clues, or with a step of -1 takes them out again. */
  count(clues: string, step: 1 | -1): void {
    const { setting, affiliationWords } = readClues(clues);
    this.works += step;
    for (const { text, personKey } of setting.people) {
      const names = this.people.get(personKey);
      if (!names) this.people.set(personKey, [text]);
      else if (step > 0) names.push(text);
      else if (names.length > 1) names.splice(names.indexOf(text), 1);
      else this.people.delete(personKey);
    }
    countWords(this.words.title, setting.titleWords, step);
    countWords(this.words.affiliation, affiliationWords, step);
    if (setting.venue !== "") countWords(this.words.venue, [setting.venue], step);
    countWords(this.words.venueWords, setting.venueWords, step);
    if (setting.year !== null) add(this.years, setting.year, step);
    add(this.#listLengths, Math.max(setting.listLength, 1), step);
  }

  /** How many co-authors the works have between them, counting those who were left out of a long list. */
  get company(): number {
    return Math.max(this.people.size, ...this.#listLengths.keys(), 2) - 1;
  }

  /** The mean logarithm of the number of authors. */
  get teamSize(): number {
    let sum = 0;
    for (const [length, works] of this.#listLengths) sum += works * Math.log(length);
    return sum / Math.max(this.works, 1);
  }
}

function countWords(into: WordCounts, words: readonly string[], step: number): void {
  if (words.length > 0) into.works += step;
  for (const word of words) add(into.counts, word, step);
}

function add<Key>(counts: Map<Key, number>, key: Key, step: number): void {
  const count = (counts.get(key) ?? 0) + step;
  if (count > 0) counts.set(key, count);
  else counts.delete(key);
}

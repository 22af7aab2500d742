import type { Commonness } from "../../names/people/commonness.js";
import { written } from "../../names/people/written-name.js";
import { SELF } from "../mentions/mention.js";
import type { Setting } from "./clues.js";
import { readClues } from "./clues.js";

/** A link or a mention, as far as counting goes. */
export interface Counted {
  readonly field: string;
  readonly value: string;
  readonly clues: string | null;
}

/** The kinds of word that are counted, by the letter with which their terms begin. */
const WORD_KINDS = { title: "t", affiliation: "a", venue: "v", venueWords: "w" } as const;
export type WordKind = keyof typeof WORD_KINDS;

export const ITEMS = "items";
const NAMES = "names";
/** Shares are worked out as if this many more had been seen, so that a handful of items makes nothing look common. */
const UNSEEN_ITEMS: Readonly<Record<WordKind, number>> = { title: 20, venue: 20, venueWords: 20, affiliation: 200 };
const UNSEEN_NAMES = 5_000;
/** One person accounts for this many of the names counted with a family name: spelt out, and as an initial. */
const OWN_FORMS = 2;

interface Count {
  readonly term: string;
  /** Undefined until it has been loaded. */
  stored: number | undefined;
  added: number;
  isListed: boolean;
}

/**
 * How often things occur in the repository. Words are counted by the items that have them. A family name is counted
 * by the different given names seen with it, and a given name likewise, never by entities or works: neither a prolific
 * author nor our own splitting of a name can make it look common.
 */
export class Corpus {
  readonly #counts = new Map<string, Count>();
  readonly #items = this.#entryOf(ITEMS);
  readonly #names = this.#entryOf(NAMES);
  #changed: Count[] = [];

  get size(): number {
    return this.#counts.size;
  }

  /** Those of the terms whose stored counts are not here yet. */
  missing(terms: Iterable<string>): string[] {
    return [ITEMS, NAMES, ...terms].filter((term) => this.#counts.get(term)?.stored === undefined);
  }

  load(term: string, count: number): void {
    this.#entryOf(term).stored ??= count;
  }

  /** Adds one item's words and names to the counts, or with a step of -1 takes them out. */
  count(links: readonly Counted[], step: 1 | -1): void {
    const counted = links.filter(({ clues }) => clues !== null);
    if (counted.length > 0) this.#add(this.#items, step);
    for (const { field, value } of counted) {
      this.#countName(value, step);
      if (field === SELF) this.#add(this.#entryOf(staffTerm(written(value).personKey)), step);
    }
    for (const term of wordTermsOf(counted)) this.#add(this.#entryOf(term), step);
  }

  /** What has been added to each count since the last call. */
  takeChanges(): [term: string, added: number][] {
    const changes: [string, number][] = [];
    for (const count of this.#changed) {
      if (count.added !== 0) changes.push([count.term, count.added]);
      if (count.stored !== undefined) count.stored += count.added;
      count.added = 0;
      count.isListed = false;
    }
    this.#changed = [];
    return changes;
  }

  /** The share of items that have a word. */
  wordShare(kind: WordKind, word: string): number {
    return (totalOf(this.#counts.get(WORD_KINDS[kind] + word)) + 1) / (totalOf(this.#items) + UNSEEN_ITEMS[kind]);
  }

  /** The share of authors whom a name fits, by general knowledge or by this repository, whichever says more. */
  nameShare(name: Commonness): number {
    const family = this.#share(name.familyTerm);
    return Math.max(name.family, family) * Math.max(name.firstName, this.#share(name.givenTerm)) * name.furtherNames;
  }

  countOf(term: string): number {
    return totalOf(this.#counts.get(term));
  }

  /** How many different names the repository has. */
  get names(): number {
    return totalOf(this.#names);
  }

  #share(term: string): number {
    return (totalOf(this.#counts.get(term)) - OWN_FORMS) / (this.names + UNSEEN_NAMES);
  }

  #countName(value: string, step: 1 | -1): void {
    const terms = written(value).countedTerms;
    if (terms[0] === undefined) return;
    const own = this.#entryOf(terms[0]);
    const wasSeen = totalOf(own) > 0;
    this.#add(own, step);
    if (wasSeen === totalOf(own) > 0) return;
    this.#add(this.#names, step);
    for (const part of terms.slice(1)) this.#add(this.#entryOf(part), step);
  }

  #entryOf(term: string): Count {
    let count = this.#counts.get(term);
    if (!count) {
      count = { term, stored: undefined, added: 0, isListed: false };
      this.#counts.set(term, count);
    }
    return count;
  }

  #add(count: Count, step: number): void {
    count.added += step;
    if (!count.isListed) this.#changed.push(count);
    count.isListed = true;
  }
}

/** The term that counts the members of staff who have a family name and initial. */
export function staffTerm(personKey: string): string {
  return `s${personKey}`;
}

function totalOf(count: Count | undefined): number {
  return count ? (count.stored ?? 0) + count.added : 0;
}

/** The terms of all words in these values' clues. */
export function wordTermsOf(values: readonly Pick<Counted, "clues">[]): Set<string> {
  const terms = new Set<string>();
  let previous: Setting | undefined;
  for (const text of new Set(values.map(({ clues }) => clues))) {
    if (text === null) continue;
    const { setting, affiliationWords } = readClues(text);
    for (const word of affiliationWords) terms.add(WORD_KINDS.affiliation + word);
    // The authors of one item share their setting.
    if (setting === previous) continue;
    previous = setting;
    for (const word of setting.titleWords) terms.add(WORD_KINDS.title + word);
    for (const word of setting.venueWords) terms.add(WORD_KINDS.venueWords + word);
    if (setting.venue !== "") terms.add(WORD_KINDS.venue + setting.venue);
  }
  return terms;
}

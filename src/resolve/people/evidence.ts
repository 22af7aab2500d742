import { remembered } from "../../model/collections.js";
import type { KnownEntity } from "../../model/stored/entity.js";
import type { StoredLink } from "../../model/stored/link.js";
import { SELF } from "../mentions/mention.js";
import { ClueSummary } from "./clue-summary.js";
import { Corpus } from "./corpus.js";
import { type Scoring, shippedScoring } from "./features.js";

/** One link of a researcher to a publication, with its clues. A row of a staff list is none. */
export interface Authorship {
  readonly item: number;
  readonly field: string;
  readonly clues: string;
}

/** A key for the list of people that an authorship is in: one field of one item. */
export function listOf({ item, field }: Authorship): string {
  return `${item} ${field}`;
}

interface KeptSummary {
  readonly lists: readonly (readonly Authorship[] | undefined)[];
  readonly counted: ReadonlySet<Authorship>;
  readonly summary: ClueSummary;
}

/** Only this many of an alias's latest authorships are weighed, so that prolific authors cost no more than others. */
export const LATEST_PER_ALIAS = 40;

/**
 * The authorships of researchers, and the counts that say how rare each word and name is. Authorships are kept by
 * alias, so a merge or an undo that moves an alias moves them too.
 */
export class Evidence {
  readonly corpus: Corpus;
  /** Only fitting replaces it. */
  scoring: Scoring = shippedScoring;
  /** For the second pass: the work of each item that is one of several copies of it. */
  readonly works = new Map<number, string>();
  /** By alias, in the order of their items. A list is replaced and never changed, so that a change is quick to see. */
  readonly #authorships = new Map<number, readonly Authorship[]>();
  readonly #summaries = new WeakMap<KnownEntity, KeptSummary>();
  readonly #loaded = new Set<number>();
  /** The items whose links are newer here than in the database. */
  readonly #decided = new Set<number>();

  constructor(corpus: Corpus = new Corpus()) {
    this.corpus = corpus;
  }

  /** Takes out an item's links before they are decided again or moved, so that they are no evidence for themselves. */
  forget(item: number, links: readonly StoredLink[]): void {
    this.#decided.add(item);
    this.corpus.count(links, -1);
    for (const { alias } of links) {
      const kept = alias !== null && this.#authorships.get(alias)?.filter((one) => one.item !== item);
      if (kept) this.#authorships.set(alias, kept);
    }
  }

  /** Adds an item's newly decided links as evidence for later items. */
  learn(item: number, links: readonly StoredLink[]): void {
    this.#decided.add(item);
    this.corpus.count(links, 1);
    for (const { alias, field, clues } of links) {
      if (alias !== null && clues !== null && field !== SELF) this.#add(alias, { item, field, clues });
    }
  }

  hasLoaded(alias: number): boolean {
    return this.#loaded.has(alias);
  }

  /** Adds an alias's stored authorships, except those of items that have been decided here since. */
  load(alias: number, authorships: readonly Authorship[]): void {
    if (this.#loaded.has(alias)) return;
    this.#loaded.add(alias);
    const stored = authorships.filter(({ item, field }) => field !== SELF && !this.#decided.has(item));
    const all = [...stored, ...(this.#authorships.get(alias) ?? [])];
    this.#authorships.set(
      alias,
      all.sort((a, b) => a.item - b.item),
    );
  }

  authorshipsOf(entity: KnownEntity): Authorship[] {
    return entity.aliases.flatMap(({ id }) => this.#authorships.get(id)?.slice(-LATEST_PER_ALIAS) ?? []);
  }

  /** The summary is kept from one call to the next, and only the authorships that have come or gone are counted. */
  summaryOf(entity: KnownEntity): ClueSummary {
    const lists = entity.aliases.map(({ id }) => this.#authorships.get(id));
    const made = remembered(this.#summaries, entity, () => ({
      lists: [],
      counted: new Set<Authorship>(),
      summary: new ClueSummary(),
    }));
    if (lists.length === made.lists.length && lists.every((list, at) => list === made.lists[at])) return made.summary;
    const counted = new Set(this.authorshipsOf(entity));
    for (const one of made.counted) if (!counted.has(one)) made.summary.count(one.clues, -1);
    for (const one of counted) if (!made.counted.has(one)) made.summary.count(one.clues, 1);
    this.#summaries.set(entity, { lists, counted, summary: made.summary });
    return made.summary;
  }

  #add(alias: number, added: Authorship): void {
    const authorships = this.#authorships.get(alias) ?? [];
    const at = authorships.findLastIndex(({ item }) => item <= added.item) + 1;
    this.#authorships.set(alias, authorships.toSpliced(at, 0, added));
  }
}

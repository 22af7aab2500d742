import type { KnownEntity } from "../../model/stored/entity.js";
import type { StoredLink } from "../../model/stored/link.js";
import { ClueSummary } from "./clue-summary.js";
import { Corpus } from "./corpus.js";

/** One link of a researcher to a publication, with its clues. */
export interface Authorship {
  readonly item: number;
  readonly field: string;
  readonly clues: string;
}

/** A key for the list of people that an authorship is in: one field of one item. */
export function listOf({ item, field }: Authorship): string {
  return `${item} ${field}`;
}

/** Only this many of an alias's latest authorships are weighed, so that prolific authors cost no more than others. */
export const LATEST_PER_ALIAS = 40;

/**
 * The authorships of researchers, and the counts that say how rare each word and name is. Authorships are kept by
 * alias, so a merge or an undo that moves an alias moves them too.
 */
export class Evidence {
  readonly corpus: Corpus;
  /** By alias, in the order of their items. */
  readonly #authorships = new Map<number, Authorship[]>();
  readonly #summaries = new WeakMap<KnownEntity, { authorships: readonly Authorship[]; summary: ClueSummary }>();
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
      if (alias !== null && clues !== null) this.#add(alias, { item, field, clues });
    }
  }

  hasLoaded(alias: number): boolean {
    return this.#loaded.has(alias);
  }

  /** Adds an alias's stored authorships, except those of items that have been decided here since. */
  load(alias: number, authorships: readonly Authorship[]): void {
    if (this.#loaded.has(alias)) return;
    this.#loaded.add(alias);
    for (const one of authorships) if (!this.#decided.has(one.item)) this.#add(alias, one);
  }

  authorshipsOf(entity: KnownEntity): Authorship[] {
    return entity.aliases.flatMap(({ id }) => this.#authorships.get(id)?.slice(-LATEST_PER_ALIAS) ?? []);
  }

  /** The summary is cached. It is extended if authorships were only appended, and otherwise made again. */
  summaryOf(entity: KnownEntity): ClueSummary {
    const authorships = this.authorshipsOf(entity);
    const made = this.#summaries.get(entity);
    const holds = made?.authorships.every((one, at) => one === authorships[at])
      ? made
      : { authorships: [], summary: new ClueSummary() };
    for (const { clues } of authorships.slice(holds.authorships.length)) holds.summary.add(clues);
    this.#summaries.set(entity, { authorships, summary: holds.summary });
    return holds.summary;
  }

  listedTogether(a: KnownEntity, b: KnownEntity): boolean {
    const lists = new Set(this.authorshipsOf(a).map(listOf));
    return this.authorshipsOf(b).some((one) => lists.has(listOf(one)));
  }

  #add(alias: number, added: Authorship): void {
    const authorships = this.#authorships.get(alias);
    if (authorships) authorships.splice(authorships.findLastIndex(({ item }) => item <= added.item) + 1, 0, added);
    else this.#authorships.set(alias, [added]);
  }
}

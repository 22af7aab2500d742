import type { KnownEntity } from "../../model/stored/entity.js";
import type { StoredLink } from "../../model/stored/link.js";
import { Corpus } from "./corpus.js";
import { Profile } from "./profile.js";

/** One link of a researcher, as evidence. */
export interface Work {
  readonly item: number;
  readonly field: string;
  readonly clues: string;
}

/** Names the list of people in which a work stands. */
export function listOf({ item, field }: Work): string {
  return `${item} ${field}`;
}

/** Only the latest works under each way of writing a name count, so that the prolific cost no more than others. */
export const WORKS_PER_ALIAS = 40;

/**
 * What the links of researchers say around them, and how rare each thing is in the corpus. Works are kept by alias, so
 * they follow a merge or its undoing by themselves.
 */
export class Evidence {
  readonly corpus: Corpus;
  /** By alias, in the order of their items. */
  readonly #works = new Map<number, Work[]>();
  readonly #profiles = new WeakMap<KnownEntity, { works: readonly Work[]; profile: Profile }>();
  readonly #loaded = new Set<number>();
  /** The items whose links are newer here than in the database. */
  readonly #decided = new Set<number>();

  constructor(corpus: Corpus = new Corpus()) {
    this.corpus = corpus;
  }

  /** An item's links are about to be decided again, or moved by a curator: they are no evidence for themselves. */
  forget(item: number, links: readonly StoredLink[]): void {
    this.#decided.add(item);
    this.corpus.count(links, -1);
    for (const { alias } of links) {
      const works = alias === null ? undefined : this.#works.get(alias);
      if (alias !== null && works)
        this.#works.set(
          alias,
          works.filter((work) => work.item !== item),
        );
    }
  }

  /** An item's links have been decided. */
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

  /** Adds an alias's stored works, except those of items that have been decided here since. */
  load(alias: number, works: readonly Work[]): void {
    if (this.#loaded.has(alias)) return;
    this.#loaded.add(alias);
    for (const work of works) if (!this.#decided.has(work.item)) this.#add(alias, work);
  }

  worksOf(entity: KnownEntity): Work[] {
    return entity.aliases.flatMap(({ id }) => this.#works.get(id)?.slice(-WORKS_PER_ALIAS) ?? []);
  }

  /** A profile is kept for as long as it was made from just these works, and grows when one is added. */
  profileOf(entity: KnownEntity): Profile {
    const works = this.worksOf(entity);
    const made = this.#profiles.get(entity);
    const holds = made?.works.every((work, at) => work === works[at]) ? made : { works: [], profile: new Profile() };
    for (const { clues } of works.slice(holds.works.length)) holds.profile.add(clues);
    this.#profiles.set(entity, { works, profile: holds.profile });
    return holds.profile;
  }

  listedTogether(a: KnownEntity, b: KnownEntity): boolean {
    const lists = new Set(this.worksOf(a).map(listOf));
    return this.worksOf(b).some((work) => lists.has(listOf(work)));
  }

  #add(alias: number, work: Work): void {
    const works = this.#works.get(alias);
    if (works) works.splice(works.findLastIndex(({ item }) => item <= work.item) + 1, 0, work);
    else this.#works.set(alias, [work]);
  }
}

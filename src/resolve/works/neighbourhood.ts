import { append } from "../../model/collections.js";
import type { StoredWork, WorkDoubt, WorkRuling } from "../../model/stored/work.js";
import { compareCopies } from "./compare.js";
import type { Copy } from "./copy.js";
import { type Group, groupCopies, type Pair } from "./group.js";
import { keysOf, MOST_PER_KEY } from "./keys.js";

/** What is stored about works. The store implements it. */
export interface Shelf {
  /** Those of these items that have a work. */
  copies(items: readonly number[]): Promise<Copy[]>;
  /** The works that these items are in or have founded. */
  works(items: readonly number[]): Promise<StoredWork[]>;
  rulings(items: readonly number[]): Promise<WorkRuling[]>;
  /** Up to `most` items for each key, other than those in `except`. */
  holders(keys: readonly number[], except: readonly number[], most: number): Promise<{ hash: number; item: number }[]>;
}

export interface Neighbourhood {
  /** The changed items, those that shared a work with them, and those that may share one now. */
  readonly items: readonly number[];
  /** The stored works that those items are in or have founded. */
  readonly works: readonly StoredWork[];
  /** How those items group now. */
  readonly groups: readonly Group[];
  /** All doubts about them. */
  readonly doubts: readonly WorkDoubt[];
}

/**
 * Groups some changed items together with all that have a say in their works, which gives what grouping every item would.
 * `changed` has each as it is now, or null for one that has no work. They need not be stored.
 */
export async function groupAround(shelf: Shelf, changed: ReadonlyMap<number, Copy | null>): Promise<Neighbourhood> {
  const search = new Search(shelf, changed);
  for (let next = [...changed.keys()]; next.length > 0; ) next = await search.widen(next);
  return search.result();
}

class Search {
  readonly #shelf: Shelf;
  readonly #changed: readonly number[];
  readonly #copies: Map<number, Copy | null>;
  /** The items whose pairs have all been compared. */
  readonly #reached = new Set<number>();
  /** The changed items under each key: as they are now, and as they were stored. */
  readonly #newHolders = new Map<number, number[]>();
  readonly #oldHolders = new Map<number, number[]>();
  /** The other items under each key that has been asked for. */
  readonly #otherHolders = new Map<number, number[]>();
  readonly #works = new Map<string, StoredWork>();
  readonly #rulings = new Map<string, WorkRuling>();
  readonly #pairs: Pair[] = [];

  constructor(shelf: Shelf, changed: ReadonlyMap<number, Copy | null>) {
    this.#shelf = shelf;
    this.#changed = [...changed.keys()];
    this.#copies = new Map(changed);
    for (const [item, copy] of changed) for (const key of copy ? keysOf(copy) : []) append(this.#newHolders, key, item);
  }

  /** Compares these items with all their candidates, and returns the further items that they draw in. */
  async widen(items: readonly number[]): Promise<number[]> {
    const isFirst = this.#reached.size === 0;
    const [works, rulings] = [await this.#shelf.works(items), await this.#shelf.rulings(items)];
    for (const work of works) this.#works.set(work.id, work);
    for (const ruling of rulings) this.#rulings.set(`${ruling.a} ${ruling.b} ${ruling.decision}`, ruling);
    const members = works.flatMap((work) => work.members);
    const drawn = [...members.map(({ item }) => item), ...rulings.flatMap(({ a, b, same }) => (same ? [a, b] : []))];
    if (isFirst) {
      for (const { item, keys } of members)
        if (this.#copies.has(item)) for (const key of keys) append(this.#oldHolders, key, item);
      for (const item of await this.#aroundCrowdedKeys()) drawn.push(item);
    }

    await this.#load(items);
    const keys = items.map((item) => this.#keysOf(item));
    await this.#ask(keys.flat());
    const candidates = keys.map((own) => new Set(own.flatMap((key) => this.#holdersOf(key))));
    await this.#load(candidates.flatMap((some) => [...some]));
    for (const [at, item] of items.entries()) {
      this.#reached.add(item);
      for (const other of candidates[at] ?? []) if (this.#compare(item, other)) drawn.push(other);
    }
    return [...new Set(drawn)].filter((item) => !this.#reached.has(item));
  }

  result(): Neighbourhood {
    const items = [...this.#reached];
    const copies = items.flatMap((item) => this.#copies.get(item) ?? []);
    return {
      items,
      works: [...this.#works.values()],
      ...groupCopies(copies, this.#pairs, [...this.#rulings.values()]),
    };
  }

  /** When the changes make a key crowded, or end its being so, all its holders lose or gain candidates. */
  async #aroundCrowdedKeys(): Promise<number[]> {
    const keys = [...new Set([...this.#oldHolders.keys(), ...this.#newHolders.keys()])];
    await this.#ask(keys);
    return keys.flatMap((key) => {
      const others = this.#otherHolders.get(key) ?? [];
      const isCrowded = (changed: Map<number, number[]>): boolean =>
        others.length + (changed.get(key)?.length ?? 0) > MOST_PER_KEY;
      return isCrowded(this.#oldHolders) === isCrowded(this.#newHolders) ? [] : others;
    });
  }

  #keysOf(item: number): readonly number[] {
    const copy = this.#copies.get(item);
    return copy ? keysOf(copy) : [];
  }

  #holdersOf(key: number): number[] {
    const holders = [...(this.#otherHolders.get(key) ?? []), ...(this.#newHolders.get(key) ?? [])];
    return holders.length > MOST_PER_KEY ? [] : holders;
  }

  async #ask(keys: readonly number[]): Promise<void> {
    const missing = [...new Set(keys)].filter((key) => !this.#otherHolders.has(key));
    if (missing.length === 0) return;
    for (const key of missing) this.#otherHolders.set(key, []);
    for (const { hash, item } of await this.#shelf.holders(missing, this.#changed, MOST_PER_KEY + 1))
      append(this.#otherHolders, hash, item);
  }

  async #load(items: readonly number[]): Promise<void> {
    const missing = [...new Set(items)].filter((item) => !this.#copies.has(item));
    if (missing.length === 0) return;
    for (const item of missing) this.#copies.set(item, null);
    for (const copy of await this.#shelf.copies(missing)) this.#copies.set(copy.item, copy);
  }

  /** True if the two are the same work. A pair is compared when the first of its items is reached. */
  #compare(item: number, other: number): boolean {
    const [a, b] = [Math.min(item, other), Math.max(item, other)];
    const [first, second] = [this.#copies.get(a), this.#copies.get(b)];
    if (!first || !second || this.#reached.has(other)) return false;
    const verdict = compareCopies(first, second);
    if (verdict.outcome !== "apart") this.#pairs.push({ ...verdict, a, b });
    return verdict.outcome === "same";
  }
}

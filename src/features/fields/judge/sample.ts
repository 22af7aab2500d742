import { describedType } from "../../../model/entity-item.js";
import { type Item, type ItemEvent, isArchived } from "../../../model/item.js";
import { hasText, isRestricted, type Metadata, valuesOf } from "../../../model/metadata.js";
import { type ItemRef, refKey } from "../../../model/stored/ref.js";
import { tidy } from "../../../model/text.js";

/** One item of a sample. */
export interface Sampled {
  readonly metadata: Metadata;
  /** How many items it stands for. */
  readonly weight: number;
}

/** False for an item that has no links, or that is itself an entity and so has fields of another kind. */
export function isJudged(item: Item): boolean {
  return isArchived(item) && !describedType(item);
}

/** The values that say something, and that anyone may see. */
export function publicTexts(metadata: Metadata, field: string): string[] {
  return valuesOf(metadata, field)
    .filter((value) => hasText(value) && !isRestricted(value))
    .map(({ value }) => tidy(value));
}

const MOST_KEPT = 2000;

/** Lays an even sample of any number of records, as they pass, over a sample of the items that they add to or replace. */
export class Sampler {
  /** A record has its number among those that have passed. */
  readonly #kept: Map<string, Sampled & { readonly number?: number }>;
  #seen = 0;
  #step = 1;

  /** `stored` has each item under its `refKey`. */
  constructor(stored: ReadonlyMap<string, Sampled>) {
    this.#kept = new Map(stored);
  }

  add({ type, repository, item }: ItemEvent): void {
    const key = refKey({ kind: "item", repository, externalId: item.id });
    const number = this.#seen++;
    if (type === "Delete" || number % this.#step !== 0 || !isJudged(item)) this.#kept.delete(key);
    else this.#kept.set(key, { metadata: item.metadata, weight: 1, number });
    if (this.#seen <= MOST_KEPT * this.#step) return;
    this.#step *= 2;
    for (const [other, { number = 0 }] of this.#kept) if (number % this.#step !== 0) this.#kept.delete(other);
  }

  remove(ref: ItemRef): void {
    this.#kept.delete(refKey(ref));
  }

  /** In the order of their keys, so that the order in which items were stored has no say in a judgement. */
  get sample(): Sampled[] {
    return [...this.#kept]
      .sort(([one], [other]) => (one < other ? -1 : 1))
      .map(([, item]) => (item.number === undefined ? item : { ...item, weight: this.#step }));
  }
}

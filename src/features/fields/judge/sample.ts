import { describedType } from "../../../model/entity-item.js";
import { type Item, isArchived } from "../../../model/item.js";
import { hasText, isRestricted, type Metadata, valuesOf } from "../../../model/metadata.js";
import { tidy } from "../../../model/text.js";

/** One item of a sample. */
export interface Sampled {
  readonly metadata: Metadata;
  /** How many items it stands for. */
  readonly weight: number;
}

/** Nothing for an item that has no links, or that is itself an entity and so has fields of another kind. */
export function sampled(item: Item, weight: number): Sampled[] {
  return isArchived(item) && !describedType(item) ? [{ metadata: item.metadata, weight }] : [];
}

/** The values that say something, and that anyone may see. */
export function publicTexts(metadata: Metadata, field: string): string[] {
  return valuesOf(metadata, field)
    .filter((value) => hasText(value) && !isRestricted(value))
    .map(({ value }) => tidy(value));
}

const MOST_KEPT = 2000;

/** Keeps an even sample of any number of items, as they pass. */
export class Sampler {
  #kept: Item[] = [];
  #seen = 0;
  #step = 1;

  add(item: Item): void {
    if (this.#seen++ % this.#step === 0) this.#kept.push(item);
    if (this.#kept.length < MOST_KEPT) return;
    this.#kept = this.#kept.filter((_, at) => at % 2 === 0);
    this.#step *= 2;
  }

  get sample(): Sampled[] {
    return this.#kept.flatMap((item) => sampled(item, this.#step));
  }
}

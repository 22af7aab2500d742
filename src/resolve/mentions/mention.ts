import type { Authority } from "../../model/authority.js";
import type { FieldPolicy } from "../../model/policy.js";
import type { Naming } from "../../model/stored/entity.js";

export const PARENT = "parent";

/** One value of a controlled field, with all that can be known about it without looking at any entity. */
export interface Mention extends Naming {
  readonly field: string;
  readonly place: number;
  /** Set when a filler gave the value: the item's field at which the chain began. */
  readonly root: string | null;
  readonly policy: FieldPolicy;
  /** The text and the authority as they came. */
  readonly value: string;
  readonly rawAuthority: string | null;
  readonly nameKey: string;
  readonly authority: Authority;
  /** The one of its identifiers that a record, and not the item, gave. */
  readonly gained?: string;
  readonly clues: string | null;
  /** Why it can have no entity, whatever exists. */
  readonly skip: string | null;
  readonly remarks: string | null;
  /** What it would give to its entity: `Fills` as JSON. */
  readonly fills: string | null;
  /** Those of its fills that are controlled in their turn. */
  readonly children: readonly Mention[];
}

export function withDescendants(mentions: readonly Mention[]): readonly Mention[] {
  if (mentions.every(({ children }) => children.length === 0)) return mentions;
  return mentions.flatMap((mention) => [mention, ...withDescendants(mention.children)]);
}

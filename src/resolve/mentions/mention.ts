import type { Authority } from "../../model/authority.js";
import type { FieldPolicy } from "../../model/policy.js";
import type { Naming } from "../../model/stored/entity.js";

export const PARENT = "parent";

/** One value of a controlled field, with all that can be known about it without looking at any entity. */
export interface Mention extends Naming {
  readonly field: string;
  readonly place: number;
  /** For a value that a filler gave, such as an author's affiliation: the item's field that led to it. Else null. */
  readonly root: string | null;
  readonly policy: FieldPolicy;
  /** The text and the authority as they came. */
  readonly value: string;
  readonly rawAuthority: string | null;
  readonly nameKey: string;
  readonly authority: Authority;
  /** The identifier, if any, that came from an enrichment record and not from the item. */
  readonly gained?: string;
  readonly clues: string | null;
  /** Why the value is skipped whichever entities exist, such as that it is no name. Null if it can be linked. */
  readonly skip: string | null;
  readonly remarks: string | null;
  /** What it would give to its entity: `Fills` as JSON. */
  readonly fills: string | null;
  /** The mentions among its fills: properties that are controlled fields too, such as an author's affiliation. */
  readonly children: readonly Mention[];
}

export function withDescendants(mentions: readonly Mention[]): readonly Mention[] {
  if (mentions.every(({ children }) => children.length === 0)) return mentions;
  return mentions.flatMap((mention) => [mention, ...withDescendants(mention.children)]);
}

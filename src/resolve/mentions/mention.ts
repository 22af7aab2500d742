import type { Authority } from "../../model/authority.js";
import { nameKey } from "../../model/keys.js";
import type { FieldPolicy } from "../../model/policy.js";
import type { Naming } from "../../model/stored/entity.js";
import { tidy } from "../../model/text.js";

export const PARENT = "parent";
/** The field of the link from an item to the entity that it is. */
export const SELF = "self";

/** One value of a controlled field, with all that can be known about it without looking at any entity. */
export interface Mention extends Naming {
  readonly field: string;
  readonly place: number;
  /** Which of the names in a divided value this is, from 0. */
  readonly part: number;
  /** For a part of a divided value: that value as it came. `value` is then the part's own text. */
  readonly whole: string | null;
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
  /** The words of the value that a registry has matched, if one has. */
  readonly matched?: string | undefined;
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

/** The mention of the whole value, given that of its first part. It stands for a link that was stored undivided. */
export function undivided(mention: Mention): Mention {
  const { whole, policy } = mention;
  if (whole === null) return mention;
  const name = tidy(whole);
  const naming = { name, nameKey: nameKey(policy.entity, name), qualifier: "", identifiers: [] };
  return { ...mention, ...naming, value: whole, whole: null, clues: null, remarks: null };
}

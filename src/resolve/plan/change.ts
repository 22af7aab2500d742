import type { Naming } from "../../model/stored/entity.js";
import type { Action, Reset, StoredItem } from "../../model/stored/item.js";
import type { ItemRef } from "../../model/stored/ref.js";
import type { Mention } from "../mentions/mention.js";

/** An item's JSON, with what today's policy reads from it. */
export interface Content {
  readonly body: string;
  readonly issued: string | null;
  /** Empty for an item that is not archived. */
  readonly mentions: readonly Mention[];
  /** Differs whenever the mentions do, or anything else that would be stored or fetched for them. */
  readonly digest: string;
  /** For a profile: its other names and identifiers. If the source has replaced its id, the new one comes first. */
  readonly namings: readonly Naming[];
}

/** One inbox row, ready to be decided. */
export interface Change extends ItemRef {
  readonly action: Action;
  readonly arrival: number;
  readonly run: number | null;
  readonly modified: number | null;
  /** Null for a deletion, and for a relink of something that is not stored. */
  readonly content: Content | null;
  /** For a relink: the one field to look at. */
  readonly field: string | null;
  /** The stored item's `enriched` when the records that went into this change were read. */
  readonly enriched?: number | undefined;
  readonly enrichment?: StoredItem["enrichment"];
  /** True when a reprocess finds the item's digest unchanged. It is then counted, but neither loaded nor decided. */
  readonly isRepeat?: boolean;
  readonly reset?: Reset | undefined;
  /** An orphan normally keeps its profile. One that a rollback leaves does not, or what the profile names would stay. */
  readonly isRollback?: boolean;
}

/** Whether a change is older than the stored item: by `lastModified` if both have one, and else by order of arrival. */
export function isLate(change: Change, stored: StoredItem): boolean {
  if (change.modified === null || stored.modified === null) return change.arrival < stored.arrival;
  if (change.modified !== stored.modified) return change.modified < stored.modified;
  // Deleting an item does not move its lastModified, so on a tie the deletion is the later of the two.
  if ((stored.body === null) !== (change.action === "delete")) return stored.body === null;
  return change.arrival < stored.arrival;
}

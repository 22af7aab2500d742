import type { Naming } from "../../model/stored/entity.js";
import type { Action, StoredItem } from "../../model/stored/item.js";
import type { ItemRef } from "../../model/stored/ref.js";
import type { Mention } from "../mentions/mention.js";

/** A body, read under today's policy. */
export interface Content {
  readonly body: string;
  readonly issued: string | null;
  /** Empty for an item that is not archived. */
  readonly mentions: readonly Mention[];
  /** Differs whenever the mentions do, or anything else that would be stored or fetched for them. */
  readonly digest: string;
  /** For a profile: the further names and identifiers that it gives. A successor is the first identifier. */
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
  /** True for a relink that reads as the item did when it was settled. It needs no loading and no deciding. */
  readonly isRepeat?: boolean;
}

/** Whether the stored state is newer than what a change brings. */
export function isLate(change: Change, stored: StoredItem): boolean {
  if (change.modified === null || stored.modified === null) return change.arrival < stored.arrival;
  if (change.modified !== stored.modified) return change.modified < stored.modified;
  // Deleting an item does not move its lastModified, so on a tie the deletion is the later of the two.
  if ((stored.body === null) !== (change.action === "delete")) return stored.body === null;
  return change.arrival < stored.arrival;
}

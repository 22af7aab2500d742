import { digest } from "../digest.js";
import type { Enriched } from "../enrichment.js";
import type { FormerLink, StoredLink } from "./link.js";
import type { ItemRef } from "./ref.js";

export interface StoredItem extends ItemRef {
  readonly id: number;
  /** The item as JSON; null once deleted. */
  readonly body: string | null;
  /** The newest lastModified seen, in microseconds. */
  readonly modified: number | null;
  readonly arrival: number;
  readonly issued: string | null;
  readonly former: readonly FormerLink[];
  readonly links: readonly StoredLink[];
  /** How often its enrichment records have changed, if it has had any. load.ts tells by it that a change is stale. */
  readonly enriched?: number | null | undefined;
  /** What each record added, and which are still to be looked up. Set only on an item that has just been decided. */
  readonly enrichment?: (Enriched & { readonly run: number | null }) | undefined;
  /** The digest by which a reprocess skips it. Null if deciding the same content again could give other links. */
  readonly digest: string | null;
}

/** `relink` decides the stored item again. `wake` does too, when an awaited identifier or a record has arrived. */
export type Action = "put" | "delete" | "relink" | "wake";

export function bringsNews({ action }: { readonly action: string }): boolean {
  return action === "put" || action === "delete";
}

/**
 * Comes with a put or a delete that is ours and not the repository's word: a rollback, or the removal of what a complete
 * file lacks. It applies only if the item is still as expected, and is never too late.
 */
export interface Reset extends Pick<StoredItem, "modified" | "arrival" | "former"> {
  /** What `stateOf` must give for the stored body. */
  readonly expected: string | null;
}

/** Tells one body from another without keeping it. Null for an item that is deleted or was never stored. */
export function stateOf(body: string | null | undefined): string | null {
  return typeof body === "string" ? digest(body) : null;
}

export interface ItemChange {
  readonly before: StoredItem | null;
  readonly after: StoredItem;
}

/** What a plan adds to the change feed. It may list something that has not changed, but misses nothing. */
export interface VisibleChanges {
  readonly entities: ReadonlySet<string>;
  /** Items whose links changed or that were deleted, and profiles or rows whose pointers did. */
  readonly items: ReadonlySet<number>;
  /** Aliases that went to another entity, and with them links that the plan has not loaded. */
  readonly movedAliases: readonly number[];
}

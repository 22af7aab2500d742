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
  /** The count of changes to its records, if it has had any. */
  readonly enriched?: number | null | undefined;
  /** What its latest change made of those records. Only an item that has just been decided has it. */
  readonly enrichment?: (Enriched & { readonly run: number | null }) | undefined;
  /** The digest of its content, while deciding that content again could change nothing. */
  readonly digest: string | null;
}

/** `relink` decides the stored state again; `wake` does so because an identifier or a record has come for it. */
export type Action = "put" | "delete" | "relink" | "wake";

export function bringsNews({ action }: { readonly action: string }): boolean {
  return action === "put" || action === "delete";
}

export interface ItemChange {
  readonly before: StoredItem | null;
  readonly after: StoredItem;
}

/** What a reader may see differently after a plan. It errs on the side of too much. */
export interface VisibleChanges {
  readonly entities: ReadonlySet<string>;
  /** Items whose links changed or that were deleted, and profiles or rows whose pointers did. */
  readonly items: ReadonlySet<number>;
  /** Aliases that went to another entity, and with them links that the plan has not loaded. */
  readonly movedAliases: readonly number[];
}

import type { Enriched } from "../../model/enrichment.js";
import type { Naming } from "../../model/stored/entity.js";
import type { StoredLink } from "../../model/stored/link.js";
import type { Mention } from "../mentions/read-mentions.js";
import type { FormerLink } from "./past-links.js";

/**
 * Names something that says things about entities: a repository's item, a row of a list of entities, or a source's
 * profile of one entity. For a profile, `repository` is the source and `externalId` the identifier.
 */
export interface ItemRef {
  readonly kind: "item" | "row" | "profile";
  readonly repository: string;
  readonly externalId: string;
}

export function refKey({ kind, repository, externalId }: ItemRef): string {
  return `${kind}\n${repository}\n${externalId}`;
}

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
  readonly enrichment?: Change["enrichment"];
  /** The digest of its content, while deciding that content again could change nothing. */
  readonly settled: string | null;
}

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

/** `relink` decides the stored state again; `wake` does so because an identifier or a record has come for it. */
export type Action = "put" | "delete" | "relink" | "wake";

export function bringsNews({ action }: { readonly action: string }): boolean {
  return action === "put" || action === "delete";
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
  readonly enrichment?: (Enriched & { readonly run: number | null }) | undefined;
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

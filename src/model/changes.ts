import type { Entity, Link } from "./entity.js";

/** Something that has changed, as it stands when the feed is read. */
export type FeedEntry = {
  /** Reading the feed from this cursor gives what came after this entry. */
  readonly cursor: string;
  readonly at: string;
} & (
  | { readonly type: "entity"; readonly entity: Entity }
  /** All of one item's links. An item that was withdrawn or deleted has none. */
  | { readonly type: "links"; readonly repository: string; readonly item: string; readonly links: readonly Link[] }
);

export interface Feed {
  readonly changes: readonly FeedEntry[];
  /** Where to go on from, now or later. */
  readonly cursor: string;
  readonly more: boolean;
}

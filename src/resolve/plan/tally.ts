import type { StoredLink } from "../../model/stored/link.js";
import type { Tally } from "../../model/stored/tally.js";
import { countUp } from "../../model/stored/tally.js";
import type { Mention } from "../mentions/mention.js";
import type { Change } from "./change.js";
import type { LinkedItem } from "./link-item.js";

/** Counts what deciding one item did. A woken item has been counted before, so only its new links are. */
export function countItem(
  tally: Tally,
  { kind, action }: Change,
  { links, created }: LinkedItem,
  previous: readonly StoredLink[],
): void {
  for (const { type } of created) countUp(tally.created, type);
  if (kind === "profile") return;
  if (action === "wake") {
    const woken = Math.max(previous.filter(isWaiting).length - links.filter(isWaiting).length, 0);
    tally.linked += Math.max(links.filter(isLinked).length - previous.filter(isLinked).length, 0);
    tally.waiting -= woken;
    return;
  }
  tally.items++;
  for (const { basis, reason } of links) {
    if (basis === "skipped") countUp(tally.skipped, reason);
    else if (basis === "waiting") tally.waiting++;
    else tally.linked++;
  }
}

/** Counts an item that a reprocess has skipped because its digest is unchanged. */
export function countRepeat(tally: Tally, mentions: readonly Mention[]): void {
  tally.items++;
  for (const { skip } of mentions) {
    if (skip === null) tally.linked++;
    else countUp(tally.skipped, skip);
  }
}

function isLinked({ alias }: StoredLink): boolean {
  return alias !== null;
}

function isWaiting({ basis }: StoredLink): boolean {
  return basis === "waiting";
}

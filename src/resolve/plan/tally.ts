import type { StoredLink } from "../../model/stored/link.js";
import type { Mention } from "../mentions/read-mentions.js";
import type { Change } from "./change.js";
import type { LinkedItem } from "./link-item.js";

/** What applying some changes did. */
export interface Tally {
  /** Items applied. */
  items: number;
  /** Events that were older than the stored item. */
  late: number;
  /** New entities, by type. */
  created: Record<string, number>;
  linked: number;
  /** Values left waiting, less those woken. Waking what an earlier run left can take it below zero. */
  waiting: number;
  /** Skipped values, by reason. */
  skipped: Record<string, number>;
}

export function emptyTally(): Tally {
  return { items: 0, late: 0, created: {}, linked: 0, waiting: 0, skipped: {} };
}

export function addTally(total: Tally, more: Tally): Tally {
  total.items += more.items;
  total.late += more.late;
  total.linked += more.linked;
  total.waiting += more.waiting;
  for (const [type, count] of Object.entries(more.created)) countUp(total.created, type, count);
  for (const [reason, count] of Object.entries(more.skipped)) countUp(total.skipped, reason, count);
  return total;
}

function countUp(counts: Record<string, number>, key: string, by = 1): void {
  counts[key] = ((Object.hasOwn(counts, key) && counts[key]) || 0) + by;
}

export function sumOf(counts: Readonly<Record<string, number>>): number {
  return Object.values(counts).reduce((sum, count) => sum + count, 0);
}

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

/** Counts an item whose links stand as they are. */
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

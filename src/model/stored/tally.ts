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

export function countUp(counts: Record<string, number>, key: string, by = 1): void {
  counts[key] = ((Object.hasOwn(counts, key) && counts[key]) || 0) + by;
}

export function sumOf(counts: Readonly<Record<string, number>>): number {
  return Object.values(counts).reduce((sum, count) => sum + count, 0);
}

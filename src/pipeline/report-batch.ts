import { bringsNews } from "../model/stored/item.js";
import type { Tally } from "../model/stored/tally.js";
import { sumOf } from "../model/stored/tally.js";
import type { InboxRow } from "../store/inbox.js";
import type { Lane } from "../store/work-tables.js";
import type { Installation } from "./installation.js";

/** What one transaction of the writer applied. */
export interface AppliedBatch {
  readonly rows: readonly InboxRow[];
  /** When each row was accepted, on the clock of `performance.now()`. Rows that another worker took are absent. */
  readonly acceptedAt: ReadonlyMap<number, number>;
  readonly tallies: readonly Tally[];
}

/** Counts and logs a batch that has committed. Bulk work gets a line for each event at the level `debug` only. */
export function reportBatch({ meter, log }: Installation, lane: Lane, batch: AppliedBatch): void {
  for (const { items, late, linked, waiting, skipped, created } of batch.tallies) {
    meter.count("cris_items_processed_total", { outcome: "applied" }, items);
    meter.count("cris_items_processed_total", { outcome: "late" }, late);
    meter.count("cris_values_total", { outcome: "linked" }, linked);
    meter.count("cris_values_total", { outcome: "waiting" }, waiting);
    meter.count("cris_values_total", { outcome: "skipped" }, sumOf(skipped));
    for (const [type, count] of Object.entries(created)) meter.count("cris_entities_created_total", { type }, count);
  }

  const now = performance.now();
  const events = batch.rows.filter((row) => batch.acceptedAt.has(row.id) && row.kind !== "profile" && bringsNews(row));
  const lagMs = ({ id }: InboxRow): number => Math.max(now - (batch.acceptedAt.get(id) ?? now), 0);
  meter.lag(
    lane,
    events.map((row) => lagMs(row) / 1000),
  );

  // The tallies say how many events were late and not which, and they leave out the late rows of a list.
  const late = batch.tallies.reduce((sum, tally) => sum + tally.late, 0);
  const outcomeOfItems = late === 0 ? "applied" : late === events.length ? "late" : undefined;
  const level = lane === "live" ? "info" : "debug";
  if (log.isLevelEnabled(level))
    for (const row of events) {
      const outcome = row.kind === "item" ? outcomeOfItems : undefined;
      log[level]({ ...logContext(row), outcome, lagMs: Math.round(lagMs(row)) }, "processed an event");
    }
  if (lane === "bulk" && batch.acceptedAt.size > 0) {
    const [first, last] = [events[0]?.event_id ?? undefined, events.at(-1)?.event_id ?? undefined];
    log.info({ items: batch.acceptedAt.size, late, firstEvent: first, lastEvent: last }, "processed a batch");
  }
}

/** The members by which a log line names an event. */
export function logContext({ event_id, repository, item }: InboxRow): Record<string, string | undefined> {
  return { event: event_id ?? undefined, repository, item };
}

import { chunksByWeight } from "../../model/collections.js";
import type { Ticket } from "../../store/inbox.js";

/** Publishers add events to `cris-events`. The other queues are ours alone. */
export const QUEUE_NAMES = {
  events: "cris-events",
  live: "cris-live",
  bulk: "cris-bulk",
  followUp: "cris-follow-up",
  schedule: "cris-schedule",
} as const;
export type QueueName = keyof typeof QUEUE_NAMES;

/** The data of a job: inbox rows to apply, or tasks to try. */
export interface RowsJob {
  readonly ids: readonly number[];
}

// Larger batches are hardly faster, and a lone event has to wait for the one being written.
export const BATCH_ROWS = 400;
export const BATCH_BYTES = 1_000_000;
export const TASKS_PER_JOB = 50;

/** Cuts rows into batches, keeping their order. */
export function inBatches(tickets: readonly Ticket[]): number[][] {
  // A small row counts as its share of a full batch, which bounds their number too.
  const batches = chunksByWeight(tickets, BATCH_BYTES, ({ size }) => Math.max(size, BATCH_BYTES / BATCH_ROWS));
  return batches.map((batch) => batch.map(({ id }) => id));
}

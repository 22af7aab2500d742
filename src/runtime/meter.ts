import { messageOf } from "../model/errors.js";
import { addCounts, type Count } from "../store/counters.js";
import type { Db } from "../store/database.js";
import type { Lane } from "../store/work-tables.js";

/** The counters, with what each counts. */
export const COUNTERS = {
  cris_events_received_total: "Events received, by whether they were accepted, duplicates or dropped by the filter",
  cris_requests_refused_total: "Requests other than GET and HEAD that the API refused, by route and status",
  cris_items_processed_total: "Items of events and reprocessing, by whether they were applied, late or failed",
  cris_values_total: "Values of controlled fields, by whether they were linked, left waiting or skipped",
  cris_entities_created_total: "New entities, by type",
  cris_follow_ups_total: "Tries of follow-up work, by source and by whether they were done, put off or failed",
  cris_source_requests_total: "Requests to sources, repositories and webhooks",
  cris_source_errors_total: "Those requests that got an error status other than 404 and 410, or no reply",
} as const;

export const LAG = "cris_event_lag_seconds";
/** From a lone event on an idle service to the end of a large import. */
export const LAG_BUCKETS = [0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 30, 120, 600, 3600];

export type Labels = Readonly<Record<string, string>>;

const FLUSH_AFTER_MS = 500;

/**
 * Counts what this process does, and adds it to the installation's counters a moment later. Counting inside the
 * transactions themselves would make every sender wait for one row. A killed process loses its last moment's counts.
 */
export class Meter {
  readonly #db: Db;
  readonly #onError: (message: string) => void;
  #counts = new Map<string, Count>();
  #timer: NodeJS.Timeout | undefined;
  #flushed: Promise<void> = Promise.resolve();
  #closed = false;

  constructor(db: Db, onError: (message: string) => void) {
    this.#db = db;
    this.#onError = onError;
  }

  count(name: keyof typeof COUNTERS, labels: Labels, value = 1): void {
    this.#add({ name, labels: JSON.stringify(labels), value });
  }

  /** The seconds that each of some events took from being accepted to being applied. */
  lag(lane: Lane, seconds: readonly number[]): void {
    const add = (suffix: string, labels: Labels, value: number): void =>
      this.#add({ name: LAG + suffix, labels: JSON.stringify(labels), value });
    for (const limit of LAG_BUCKETS)
      add("_bucket", { lane, le: String(limit) }, seconds.filter((taken) => taken <= limit).length);
    add("_count", { lane }, seconds.length);
    add(
      "_sum",
      { lane },
      seconds.reduce((sum, taken) => sum + taken, 0),
    );
  }

  /** For `createHttpClient`. */
  readonly onExchange = (source: string, status: number | undefined): void => {
    this.count("cris_source_requests_total", { source });
    if (status === undefined || (status >= 400 && status !== 404 && status !== 410))
      this.count("cris_source_errors_total", { source, cause: String(status ?? "no-reply") });
  };

  /** Never fails: what cannot be stored is kept for the next try. */
  flush(): Promise<void> {
    this.#flushed = this.#flushed.then(async () => {
      clearTimeout(this.#timer);
      this.#timer = undefined;
      const counts = [...this.#counts.values()];
      if (counts.length === 0) return;
      this.#counts = new Map();
      await addCounts(this.#db, counts).catch((error: unknown) => {
        this.#onError(`the counters were not stored: ${messageOf(error)}`);
        for (const count of counts) this.#add(count);
      });
    });
    return this.#flushed;
  }

  close(): Promise<void> {
    this.#closed = true;
    return this.flush();
  }

  #add({ name, labels, value }: Count): void {
    if (value <= 0 || this.#closed) return;
    this.#counts.set(name + labels, { name, labels, value: value + (this.#counts.get(name + labels)?.value ?? 0) });
    this.#timer ??= setTimeout(() => void this.flush(), FLUSH_AFTER_MS).unref();
  }
}

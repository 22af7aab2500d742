import type { EnrichmentState } from "../../model/enrichment.js";
import { ConfigError } from "../../model/errors.js";
import type { Item } from "../../model/item.js";
import type { Summary } from "../../model/reports.js";
import { workIdentifiers } from "../../model/work-identifiers.js";
import type { Installation } from "../../pipeline/installation.js";
import { waitForRun } from "../../pipeline/runs.js";
import { startRun } from "../../store/runs.js";
import { betweenTurns } from "../../store/writer.js";
import { catalogueAfter, countFound, countUnanswered } from "./queries.js";
import { type WantedRecord, wantRecords } from "./records.js";
import { isLookedUp } from "./supplements.js";

export interface EnrichSummary extends Summary {
  /** Identifiers that were asked for. */
  readonly asked: number;
  /** The records that came, by state. */
  readonly records: Partial<Record<EnrichmentState, number>>;
  /** False if it stopped before the end: at the limit, or because sources do not answer. */
  readonly complete: boolean;
}

export interface EnrichOptions {
  /** The most identifiers to ask for. */
  readonly limit?: number | undefined;
  readonly signal?: AbortSignal;
}

const ITEMS_PER_READ = 500;
/** Look-ups are queued this many at a time, so that a deposit's tasks wait little. As many unanswered end the walk. */
const STEP = 25;

/**
 * Walks through the archived items and looks up the identifiers that have never been asked for. It needs running
 * workers. Each item stores what has been asked, so a walk that stops loses nothing and the next one goes on.
 */
export async function enrichCatalogue(
  installation: Installation,
  { limit = Number.POSITIVE_INFINITY, signal }: EnrichOptions = {},
): Promise<EnrichSummary> {
  const { config, database, db } = installation;
  if (config.enrichment.mode === "off")
    throw new ConfigError("Enrichment is off. Set enrichment.mode to apply or review.");
  const run = await startRun(db, "enrich");
  const step: WantedRecord[] = [];
  const ask = async (): Promise<Summary> => {
    const tasks = await betweenTurns(database, "bulk", (transaction) => wantRecords(transaction.db, step.splice(0)));
    await (await installation.queues()).scheduleTasks(tasks);
    return waitForRun(installation, run, { signal });
  };

  let [asked, isDown, complete] = [0, false, true];
  for await (const wanted of neverAsked(installation, signal)) {
    complete = asked < limit && !isDown;
    if (!complete) break;
    asked++;
    if (step.push({ ...wanted, run }) < STEP) continue;
    await ask();
    isDown = (await countUnanswered(db, run)) >= STEP;
  }
  return { ...(await ask()), asked, records: Object.fromEntries(await countFound(db, run)), complete };
}

async function* neverAsked(
  { db, config }: Installation,
  signal?: AbortSignal,
): AsyncIterable<Omit<WantedRecord, "run">> {
  for (let after: number | undefined = 0; after !== undefined; ) {
    signal?.throwIfAborted();
    const rows = await catalogueAfter(db, after, ITEMS_PER_READ);
    for (const { id: number, body, asked } of rows) {
      const item = JSON.parse(body) as Item;
      for (const { scheme, id } of isLookedUp(item) ? workIdentifiers(item.metadata) : []) {
        const identifier = `${scheme}:${id}`;
        if (config.enrichment.sources[scheme].length > 0 && !asked.includes(identifier))
          yield { item: number, identifier };
      }
    }
    after = rows.at(-1)?.id;
  }
}

/** Runs a service's scheduled walks, one at a time. A walk can take days, so no job of the schedule waits for it. */
export class ScheduledWalks {
  readonly #installation: Installation;
  readonly #stopping: AbortSignal;
  #walking: Promise<void> | undefined;

  constructor(installation: Installation, stopping: AbortSignal) {
    this.#installation = installation;
    this.#stopping = stopping;
  }

  start(schedule: string): void {
    this.#walking ??= this.#walk(schedule).finally(() => {
      this.#walking = undefined;
    });
  }

  async ended(): Promise<void> {
    await this.#walking;
  }

  async #walk(schedule: string): Promise<void> {
    try {
      const { asked, records, complete } = await enrichCatalogue(this.#installation, { signal: this.#stopping });
      this.#installation.log.info({ schedule, asked, records, complete }, "ended the scheduled enrich");
    } catch (error) {
      if (!this.#stopping.aborted) await this.#installation.recover(error);
    }
  }
}

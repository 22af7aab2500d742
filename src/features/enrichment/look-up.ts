import { setTimeout as sleep } from "node:timers/promises";
import type { WorkScheme } from "../../model/enrichment.js";
import { isSourceError } from "../../model/errors.js";
import type { ImportRecord } from "../../model/import-record.js";
import type { Findings } from "../../pipeline/fill.js";
import type { Installation } from "../../pipeline/installation.js";
import type { TaskRef } from "../../store/tasks.js";
import { forgetWanted, keepRecord, recordsChanged } from "./records.js";

/** How long a look-up queues for a slow source before it is put off. It must stay well within a task's lease. */
const PATIENCE_MS = 45_000;

/** Asks the sources of an identifier's scheme in turn. The record goes to every item that waits for it. */
export async function lookUp(
  installation: Installation,
  { source: scheme, key }: TaskRef,
  signal: AbortSignal,
): Promise<Findings> {
  const { mode, sources } = installation.config.enrichment;
  const toAsk = mode === "off" ? [] : sources[scheme as WorkScheme];
  // This task was added before enrichment was switched off. Forget it, so that a later catalogue walk asks again.
  if (toAsk.length === 0)
    return { rows: [], note: null, keep: (db) => forgetWanted(db, `${scheme}:${key}`).then(() => []) };
  const deadline = Date.now() + PATIENCE_MS;
  const misses: string[] = [];
  for (const source of toAsk) {
    try {
      const record = await getPatiently(installation, source, key, deadline, signal);
      return {
        rows: [],
        note: null,
        keep: async (db, run) => recordsChanged(db, await keepRecord(db, `${scheme}:${key}`, record), run),
      };
    } catch (error) {
      if (!isSourceError(error) || error.failure !== "not-found") throw error;
      misses.push(error.message);
    }
  }
  return { rows: [], note: misses.join("; ") };
}

/** Fetches a record, waiting out rate limits until the deadline: arXiv's can be longer than the HTTP client waits. */
async function getPatiently(
  installation: Installation,
  source: string,
  id: string,
  deadline: number,
  signal: AbortSignal,
): Promise<ImportRecord> {
  for (;;) {
    try {
      return await (await installation.imports()).get(source, id, { signal });
    } catch (error) {
      const waitMs = isSourceError(error) && error.retryAfterMs;
      if (!waitMs || Date.now() + waitMs > deadline) throw error;
      await sleep(waitMs, undefined, { signal });
    }
  }
}

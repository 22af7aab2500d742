import { InputError, isSourceError, messageOf } from "../../model/errors.js";
import { parseEvent } from "../../model/event.js";
import type { ItemEvent } from "../../model/item.js";
import type { Notice } from "../../model/reports.js";
import { storable } from "../../model/storable.js";
import { isRecord } from "../../model/untrusted.js";
import { inboxRows } from "../../pipeline/accept.js";
import { backOffMs } from "../../pipeline/back-off.js";
import type { Installation } from "../../pipeline/installation.js";
import { isOutage } from "../../store/database.js";
import { addToInbox, keepUnreadable, withoutDuplicates } from "../../store/inbox.js";
import { setRunTotal, startRun } from "../../store/runs.js";
import { storedAddress } from "./address.js";
import { type NamedRepository, repositoryClient } from "./client.js";
import type { HarvestContext, HarvestPage } from "./harvester.js";
import { harvesterOf } from "./kinds.js";
import {
  beginHarvest,
  deletionTimes,
  heldItemIds,
  heldVersions,
  moveCursor,
  recordFailure,
  recordSuccess,
} from "./queries.js";

export interface PullOptions {
  /** Starts from the beginning. */
  readonly full?: boolean;
  readonly signal: AbortSignal;
  readonly onNotice?: (notice: Notice) => void;
  /** Told after each page how many records have come so far. */
  readonly onRecords?: (count: number) => void;
}

interface Counts {
  accepted: number;
  duplicates: number;
  rejected: number;
}

export interface Pulled extends Readonly<Counts> {
  readonly run: number;
  /** What ended it early. The pages before that are kept. */
  readonly error?: unknown;
}

const FIRST_RETRY_MS = 60_000;
const LONGEST_RETRY_MS = 3_600_000;

/** Moves a repository's changes into the inbox, and records how that ended. The caller holds the repository's lock. */
export async function pull(
  installation: Installation,
  repository: NamedRepository,
  { full = false, signal, onNotice, onRecords }: PullOptions,
): Promise<Pulled> {
  const { db } = installation;
  const { name, config } = repository;
  const run = await startRun(db, "harvest", { repository: name });
  const { cursor, failures } = await beginHarvest(db, name, run, {
    kind: config.kind,
    url: storedAddress(config.url),
    full,
  });
  const tell = (kind: Notice["kind"], message: string): void => onNotice?.({ kind, file: name, message });
  const context: HarvestContext = {
    repository: name,
    http: repositoryClient(installation, repository, signal, (message) => tell("warning", message)),
    signal,
    heldIds: () => heldItemIds(db, name),
    heldVersions: (ids) => heldVersions(db, name, ids),
    deletedAt: (ids) => deletionTimes(db, name, ids),
    mappings: async () => (await installation.imports()).mappings,
  };
  const counts: Counts = { accepted: 0, duplicates: 0, rejected: 0 };
  try {
    for await (const page of (await harvesterOf(config)).harvest(cursor, context)) {
      const { accepted, duplicates, rejected } = await commitPage(installation, name, run, page, tell);
      counts.accepted += accepted;
      counts.duplicates += duplicates;
      counts.rejected += rejected;
      onRecords?.(counts.accepted);
      signal.throwIfAborted();
    }
    await setRunTotal(db, run, counts.accepted);
    await recordSuccess(db, run, counts.accepted);
    return { run, ...counts };
  } catch (error) {
    signal.throwIfAborted();
    await recordFailure(db, run, storable(messageOf(error)), retryDelay(error, failures));
    return { run, ...counts, error };
  }
}

/** The cursor passes a refused record, so that is kept as failed work, where somebody will see it. */
async function commitPage(
  installation: Installation,
  name: string,
  run: number,
  { results, cursor }: HarvestPage,
  tell: (kind: Notice["kind"], message: string) => void,
): Promise<Counts> {
  const events: ItemEvent[] = [];
  const refusals: string[] = [];
  for (const result of results) {
    if (result.kind === "warning") tell("warning", result.message);
    else if (result.kind === "rejected") refusals.push(storable(result.message));
    else {
      try {
        events.push({ ...parseEvent(result.record, name), repository: name });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        refusals.push(storable(`${nameOf(result.record)}: ${error.message}`));
      }
    }
  }
  const rows = inboxRows(events, installation.config);
  const queues = await installation.queues();
  const tickets = await installation.database.transaction(async (transaction) => {
    if (!(await moveCursor(transaction.db, run, cursor))) throw new Error(`Another harvest of ${name} has taken over.`);
    for (const refusal of refusals) await keepUnreadable(transaction.db, name, refusal, refusal);
    return addToInbox(transaction, await withoutDuplicates(transaction.db, rows), "bulk", run);
  });
  await queues.scheduleRows(tickets);
  for (const refusal of refusals) tell("rejected", refusal);
  const duplicates = rows.length - tickets.length;
  return { accepted: events.length - duplicates, duplicates, rejected: refusals.length };
}

function nameOf(record: unknown): string {
  const item = isRecord(record) && isRecord(record.item) ? record.item : record;
  const id = isRecord(item) ? (item.id ?? item.uuid) : undefined;
  return typeof id === "string" && id.trim() !== "" ? id.slice(0, 200) : "a record";
}

/** Null for a failure that needs a person. */
function retryDelay(error: unknown, failures: number): number | null {
  const backOff = backOffMs(failures, FIRST_RETRY_MS, LONGEST_RETRY_MS);
  if (!isSourceError(error)) return isOutage(error) ? backOff : null;
  return error.failure === "unavailable" ? Math.max(error.retryAfterMs ?? 0, backOff) : null;
}

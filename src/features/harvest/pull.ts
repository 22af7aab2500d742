import { InputError, isSourceError, messageOf } from "../../model/errors.js";
import { parseEvent } from "../../model/event.js";
import type { ItemEvent } from "../../model/item.js";
import type { IngestOptions } from "../../model/options.js";
import type { Intake, Notice } from "../../model/reports.js";
import { storable } from "../../model/storable.js";
import { isRecord } from "../../model/untrusted.js";
import { inboxRows } from "../../pipeline/accept.js";
import type { Installation } from "../../pipeline/installation.js";
import type { OnlineRepository } from "../../runtime/config/repositories.js";
import { isOutage } from "../../store/database.js";
import type { BackOff, Setback } from "../../store/failures.js";
import { addToInbox, keepUnreadable, withoutDuplicates } from "../../store/inbox.js";
import { closeRun, startRun } from "../../store/runs.js";
import { storedAddress } from "./address.js";
import { type NamedRepository, repositoryClient } from "./client.js";
import type { HarvestContext, HarvestPage } from "./harvester.js";
import { harvesterOf } from "./kinds.js";
import {
  beginHarvest,
  deletionTimes,
  failHarvest,
  finishHarvest,
  heldItemIds,
  heldVersions,
  moveCursor,
} from "./queries.js";

export interface PullOptions extends Pick<IngestOptions, "confirm"> {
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

export interface Pulled extends Intake {
  readonly run: number;
  /** What ended it early. The pages before that are kept. */
  readonly error?: unknown;
}

const BACK_OFF: BackOff = { firstMs: 60_000, longestMs: 3_600_000 };

/** Moves a repository's changes into the inbox, and records how that ended. The caller holds the repository's lock. */
export async function pull(
  installation: Installation,
  { name, config }: NamedRepository,
  options: PullOptions,
): Promise<Pulled> {
  const { db } = installation;
  const { full = false, signal } = options;
  const run = await startRun(db, "harvest", { repository: name });
  const url = config.kind === "file" ? config.path : storedAddress(config.url);
  const cursor = await beginHarvest(db, name, run, { kind: config.kind, url, full });
  const counts: Counts = { accepted: 0, duplicates: 0, rejected: 0 };
  try {
    const progress = { run, cursor, counts };
    if (config.kind === "file")
      await (await import("./files.js")).pullFiles(installation, { name, config }, progress, options);
    else await pullPages(installation, { name, config }, progress, options);
    await finishHarvest(installation.database, run, counts.accepted);
    return { run, ...counts };
  } catch (error) {
    signal.throwIfAborted();
    await failHarvest(db, run, harvestSetback(error));
    return { run, ...counts, error };
  } finally {
    await closeRun(db, run, counts.accepted);
  }
}

async function pullPages(
  installation: Installation,
  repository: NamedRepository<OnlineRepository>,
  { run, cursor, counts }: { run: number; cursor: unknown; counts: Counts },
  { signal, onNotice, onRecords }: PullOptions,
): Promise<void> {
  const { db } = installation;
  const { name, config } = repository;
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
  for await (const page of (await harvesterOf(config)).harvest(cursor, context)) {
    const { accepted, duplicates, rejected } = await commitPage(installation, name, run, page, tell);
    counts.accepted += accepted;
    counts.duplicates += duplicates;
    counts.rejected += rejected;
    onRecords?.(counts.accepted);
    signal.throwIfAborted();
  }
}

/** Stores a page's events with its cursor. A refused record will not come again, so it is kept as failed work. */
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
    return addToInbox(transaction, await withoutDuplicates(transaction.db, rows, run), "bulk", run);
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

/** After an outage of the repository or of our database, the harvest is tried again without waiting for its schedule. */
function harvestSetback(error: unknown): Setback {
  const cause = storable(messageOf(error));
  if (isSourceError(error) ? error.failure !== "unavailable" : !isOutage(error)) return { state: "failed", cause };
  const shortestMs = isSourceError(error) ? error.retryAfterMs : undefined;
  return { state: "waiting", cause, backOff: { ...BACK_OFF, shortestMs } };
}

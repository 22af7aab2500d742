import { setTimeout as sleep } from "node:timers/promises";
import { NotFoundError } from "../model/errors.js";
import type { WaitOptions } from "../model/options.js";
import type { LoadOutcome, Summary } from "../model/reports.js";
import { sumOf, type Tally } from "../model/stored/tally.js";
import { BATCH_ROWS } from "../runtime/queue/jobs.js";
import { CORE_WORK, readBacklog, readProblems } from "../store/backlog.js";
import { isOutage } from "../store/database.js";
import { pendingTickets } from "../store/inbox.js";
import { type RunState, readRun } from "../store/runs.js";
import { countWaitingBySource, untriedTasks } from "../store/tasks.js";
import type { Installation } from "./installation.js";

export interface RunReport extends Summary, Partial<Omit<LoadOutcome, keyof Summary>> {
  readonly id: number;
  readonly kind: string;
  /** How many items it covers, when that is known. */
  readonly total: number | null;
  readonly finished: boolean;
}

const POLL_MS = 40;
const OUTAGE_POLL_MS = 1000;
export const PROBLEMS_SHOWN = 20;

export function summarise({ items, late, created, linked, skipped, waiting }: Tally): Summary {
  return {
    items,
    late,
    created: sumOf(created),
    createdByType: created,
    linked,
    skipped: sumOf(skipped),
    skippedByReason: skipped,
    unresolved: Math.max(waiting, 0),
    waiting: 0,
    waitingBySource: {},
    failed: 0,
    problems: [],
  };
}

export function reportRun({ database }: Installation, id: number): Promise<RunReport> {
  return database.snapshot(async (db) => {
    const run = await readRun(db, id);
    if (!run) throw new NotFoundError(`There is no run ${id}.`);
    const { waiting, failed } = await readBacklog(db, CORE_WORK, id);
    const { problems } = await readProblems(db, CORE_WORK, { run: id, limit: PROBLEMS_SHOWN });
    return {
      id,
      kind: run.kind,
      total: run.total,
      finished: run.finished,
      ...summarise(run.tally),
      ...run.outcome,
      waiting,
      waitingBySource: await countWaitingBySource(db, id),
      failed,
      problems,
    };
  });
}

/** Queues jobs for a run's tasks, and for all pending bulk rows, which include the run's. */
export async function scheduleRun(installation: Installation, run: number): Promise<void> {
  const queues = await installation.queues();
  for (let after: number | undefined = 0; after !== undefined; ) {
    const tickets = await pendingTickets(installation.db, "bulk", after, 100 * BATCH_ROWS);
    await queues.scheduleRows(tickets);
    after = tickets.at(-1)?.id;
  }
  await queues.scheduleTasks(await untriedTasks(installation.db, run));
}

/** Waits until some worker, here or elsewhere, has finished a run. A load is finished by `endLoad` instead. */
export async function waitForRun(installation: Installation, id: number, options: WaitOptions): Promise<Summary> {
  await watchRun(installation, id, options, ({ finished }) => finished);
  return summaryOfRun(installation, id);
}

export async function summaryOfRun(installation: Installation, id: number): Promise<Summary> {
  const { id: _id, kind: _kind, total: _total, finished: _finished, ...summary } = await reportRun(installation, id);
  return summary;
}

/** Reports a run's progress until `isOver` says so, and sits out any outage of the database. */
export async function watchRun(
  installation: Installation,
  id: number,
  { onProgress, signal }: WaitOptions,
  isOver: (run: RunState) => boolean | Promise<boolean>,
): Promise<void> {
  for (;;) {
    signal?.throwIfAborted();
    try {
      const run = await readRun(installation.db, id);
      if (!run || (await isOver(run))) return;
      if (run.total) onProgress?.(Math.min((run.tally.items + run.tally.late) / run.total, 1));
      await sleep(POLL_MS);
    } catch (error) {
      if (!isOutage(error)) throw error;
      await installation.recover(error);
      await sleep(OUTAGE_POLL_MS);
    }
  }
}

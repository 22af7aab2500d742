import type { Backlog, Problem } from "../../model/reports.js";
import type { Installation } from "../../pipeline/installation.js";
import { type ProblemQuery, readBacklog, readProblems } from "../../store/backlog.js";
import { discardFailedInbox } from "../../store/inbox.js";
import { discardFailedTasks } from "../../store/tasks.js";
import { discardFailedWriteBacks } from "../write-back/queries/jobs.js";

export function status({ db }: Installation): Promise<Backlog> {
  return readBacklog(db);
}

export function listProblems(
  { database }: Installation,
  query: ProblemQuery,
): Promise<{ problems: Problem[]; total: number }> {
  return database.snapshot((db) => readProblems(db, query));
}

/** Forgets all failed work, and counts it. */
export function discardFailed({ database }: Installation): Promise<number> {
  return database.transaction(
    async ({ db }) =>
      (await discardFailedInbox(db)) + (await discardFailedTasks(db)) + (await discardFailedWriteBacks(db)),
  );
}

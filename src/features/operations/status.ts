import type { Backlog, Problem } from "../../model/reports.js";
import type { Installation } from "../../pipeline/installation.js";
import { CORE_WORK, type ProblemQuery, readBacklog, readProblems } from "../../store/backlog.js";
import type { WorkKind } from "../../store/failures.js";
import { WEBHOOKS } from "../feed/queries.js";
import { WRITE_BACK_JOBS, WRITE_BACKS } from "../write-back/queries/jobs.js";

/** The work whose failures people see, retry and dismiss. A failed harvest is reported with its repository instead. */
export const LISTED_WORK: readonly WorkKind[] = [...CORE_WORK, WEBHOOKS, WRITE_BACKS, WRITE_BACK_JOBS];

export function status({ database }: Installation): Promise<Backlog> {
  return database.snapshot((db) => readBacklog(db, LISTED_WORK));
}

export function listProblems(
  { database }: Installation,
  query: ProblemQuery,
): Promise<{ problems: Problem[]; total: number }> {
  return database.snapshot((db) => readProblems(db, LISTED_WORK, query));
}

import { type SelectQueryBuilder, sql } from "kysely";
import { type Backlog, PROBLEM_STATES, type Problem } from "../model/reports.js";
import type { Db } from "./database.js";
import { countRows } from "./expressions.js";
import type { WorkKind } from "./failures.js";
import { countPending, EVENTS, UNREADABLE } from "./inbox.js";
import type { Tables } from "./tables.js";
import { TASKS } from "./tasks.js";

/** The kinds of work that every installation has, and the only ones that a run waits for. */
export const CORE_WORK: readonly WorkKind[] = [EVENTS, UNREADABLE, TASKS];

export interface ProblemQuery {
  readonly run?: number;
  readonly state?: Problem["state"];
  readonly offset?: number;
  /** Without it, all. */
  readonly limit?: number;
}

export function failuresOf(
  db: Db,
  kinds: readonly WorkKind[],
  { run, state }: ProblemQuery = {},
): SelectQueryBuilder<Tables, "cris.failure", object> {
  const names = kinds.map(({ name }) => name);
  return db.selectFrom("cris.failure").where((eb) => eb.and({ run, state }).and("kind", "in", names));
}

/** Call it in a snapshot, or work that changes state meanwhile may be counted twice or not at all. */
export async function readBacklog(db: Db, kinds: readonly WorkKind[], run?: number): Promise<Backlog> {
  let waiting = 0;
  for (const kind of kinds) waiting += (await kind.countWaiting?.(db, run)) ?? 0;
  const failed = await countRows(failuresOf(db, kinds, { run, state: "failed" }));
  return { pending: await countPending(db, run), waiting, failed };
}

/** Failures first, then what waits, then what a source does not have; newest first within each. */
export async function readProblems(
  db: Db,
  kinds: readonly WorkKind[],
  query: ProblemQuery,
): Promise<{ problems: Problem[]; total: number }> {
  const failures = failuresOf(db, kinds, query);
  const rows = await failures
    .select(["id", "state", "label as kind", "subject", "cause", "failed_at as at"])
    .orderBy(sql`array_position(${PROBLEM_STATES}::text[], state), failed_at desc, subject, id`)
    .offset(query.offset ?? 0)
    .limit(query.limit ?? null)
    .execute();
  return { problems: rows.map((row) => ({ ...row, at: row.at.toISOString() })), total: await countRows(failures) };
}

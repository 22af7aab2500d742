import { sql } from "kysely";
import type { LoadOutcome } from "../model/reports.js";
import type { Tally } from "../model/stored/tally.js";
import { addTally, emptyTally } from "../model/stored/tally.js";
import type { Db } from "./database.js";
import { countRows } from "./expressions.js";

export type RunKind =
  "ingest" | "harvest" | "rollback" | "reprocess" | "field" | "refresh" | "enrich" | "retry" | "decision";

/** Written as in the index of unended loads. */
const IS_LOAD = sql`kind in ('ingest', 'harvest', 'rollback')`;

export interface RunState {
  readonly kind: string;
  readonly total: number | null;
  readonly tally: Tally;
  /** True when each of its inbox rows is applied or has failed. */
  readonly isApplied: boolean;
  /** A load is finished once it has been ended. Any other run is when it is applied and each task has had one try. */
  readonly finished: boolean;
  readonly outcome: LoadOutcome | null;
}

export async function startRun(db: Db, kind: RunKind, options: unknown = {}): Promise<number> {
  const row = await db
    .insertInto("cris.run")
    .values({ kind, options: JSON.stringify(options) })
    .returning("id")
    .executeTakeFirstOrThrow();
  return row.id;
}

export async function setRunTotal(db: Db, run: number, total: number): Promise<void> {
  await db.updateTable("cris.run").set({ total }).where("id", "=", run).execute();
}

/** Only the writer calls this, so reading and then writing cannot race. */
export async function addToRun(db: Db, run: number, tally: Tally): Promise<void> {
  const row = await db.selectFrom("cris.run").select("tally").where("id", "=", run).executeTakeFirst();
  const total = addTally(row?.tally ?? emptyTally(), tally);
  await db
    .updateTable("cris.run")
    .set({ tally: JSON.stringify(total) })
    .where("id", "=", run)
    .execute();
}

export async function readRun(db: Db, run: number): Promise<RunState | undefined> {
  // One statement, so that work passing between the inbox and the tasks is seen in one or the other. The inbox is
  // searched from its newest pending row, because the index still lists the older rows that were applied and deleted.
  const { rows } = await sql<Omit<RunState, "tally"> & { tally: Tally | null }>`
    select kind, total, tally, outcome, "isApplied",
      case when ${IS_LOAD} then ended_at is not null and (outcome is not null or "isApplied")
        else "isApplied" and not exists (select from cris.task where run = r.id and not tried) end as finished
    from cris.run r, lateral (
      select (select not failed from cris.inbox where run = r.id order by not failed desc, id desc limit 1) is not true as "isApplied"
    ) inbox where id = ${run}`.execute(db);
  const [row] = rows;
  return row && { ...row, tally: row.tally ?? emptyTally() };
}

/** An unfinished reprocess with exactly these options. */
export async function findUnfinishedReprocess(db: Db, options: unknown): Promise<number | undefined> {
  const { rows } = await sql<{ id: number }>`
    select id from cris.run r where kind = 'reprocess' and options = ${JSON.stringify(options)}::jsonb
      and exists (select from cris.inbox where run = r.id and not failed and action = 'relink' and kind = 'item')
    order by id desc limit 1`.execute(db);
  return rows[0]?.id;
}

/** The loads whose records have all been queued, but which have not been ended. Oldest first. */
export async function unendedLoads(db: Db): Promise<number[]> {
  const { rows } = await sql<{ id: number }>`
    select id from cris.run where ended_at is null and ${IS_LOAD} and total is not null order by id`.execute(db);
  return rows.map(({ id }) => id);
}

/** If two processes end one load, the first outcome stays. */
export async function endRun(db: Db, run: number, outcome: LoadOutcome): Promise<void> {
  await sql`update cris.run set ended_at = now(), outcome = ${JSON.stringify(outcome)} where id = ${run} and outcome is null`.execute(
    db,
  );
}

/** Says that a load has queued all that it will, unless that has been said. Only then can it be ended. */
export async function closeRun(db: Db, run: number, total: number): Promise<void> {
  await db.updateTable("cris.run").set({ total }).where("id", "=", run).where("total", "is", null).execute();
}

export async function addRunOptions(db: Db, run: number, options: object): Promise<void> {
  await sql`update cris.run set options = options || ${JSON.stringify(options)}::jsonb where id = ${run}`.execute(db);
}

export async function countUntriedTasks(db: Db, run: number): Promise<number> {
  return countRows(db.selectFrom("cris.task").where("run", "=", run).where("tried", "=", false));
}

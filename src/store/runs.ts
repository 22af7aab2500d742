import { sql } from "kysely";
import type { Tally } from "../model/stored/tally.js";
import { addTally, emptyTally } from "../model/stored/tally.js";
import type { Db } from "./database.js";

export type RunKind = "ingest" | "harvest" | "reprocess" | "field" | "refresh" | "enrich" | "retry" | "decision";

export interface RunState {
  readonly kind: string;
  readonly total: number | null;
  readonly tally: Tally;
  /** True once its changes are applied or have failed, and each of its follow-ups has had one try. */
  readonly finished: boolean;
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
    select kind, total, tally,
      (select not failed from cris.inbox where run = r.id order by not failed desc, id desc limit 1) is not true
        and not exists (select from cris.task where run = r.id and not tried) as finished
    from cris.run r where id = ${run}`.execute(db);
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

import { type Expression, type RawBuilder, type SqlBool, sql } from "kysely";
import type { Db } from "./database.js";
import { countRows, fromNow } from "./expressions.js";
import {
  clearFailures,
  fixedWait,
  isHeldBack,
  isInState,
  recordFailure,
  type Setback,
  type WorkKind,
} from "./failures.js";

export interface TaskRef {
  readonly source: string;
  readonly key: string;
}

interface NewTask extends TaskRef {
  readonly run: number | null;
}

export interface Task extends NewTask {
  readonly id: number;
  /** `fill`, or a kind that a feature runs. */
  readonly kind: string;
}

/** How long a task is left alone after its worker was last heard of. If the worker dies, it is due again after this. */
export const LEASE_MS = 15_000;

export const TASKS: WorkKind = {
  name: "task",
  resume: (db, keys, run) => restart(db, run, sql`id = any(${keys}::bigint[])`),
  // The row stays, so that the source is asked again only when the task is stale.
  drop: (db, keys) =>
    db
      .updateTable("cris.task")
      .set({ state: "done", tried: true })
      .where(sql<boolean>`id = any(${keys}::bigint[])`)
      .execute(),
  countWaiting: (db, run) => countRows(db.selectFrom("cris.task").where((eb) => eb.and({ run }).and(IS_WAITING))),
};

const IS_WAITING = sql<boolean>`state = 'waiting' and not ${isInState(TASKS, "task.id", "failed")}`;
/** A task that has been asked for again is due whatever its last try came to. */
const IS_DUE = sql<boolean>`state = 'waiting' and leased_until <= now() and (not tried or not ${isHeldBack(TASKS, "task.id")})`;

/** Adds the tasks that do not exist yet, in any state, and returns their ids. */
export function addTasks(db: Db, kind: string, tasks: readonly NewTask[]): Promise<number[]> {
  return insertTasks(db, kind, tasks, sql`do nothing`);
}

/** Adds tasks, and restarts those that are already done. Returns the ids of both. No task may be given twice. */
export function requestTasks(db: Db, kind: string, tasks: readonly NewTask[]): Promise<number[]> {
  return insertTasks(
    db,
    kind,
    tasks,
    sql`(kind, source, key) do update set state = 'waiting', tried = false, leased_until = now(), run = excluded.run
      where t.state = 'done'`,
  );
}

async function insertTasks(
  db: Db,
  kind: string,
  tasks: readonly NewTask[],
  onConflict: RawBuilder<unknown>,
): Promise<number[]> {
  if (tasks.length === 0) return [];
  const { rows } = await sql<{ id: number }>`
    insert into cris.task as t (kind, source, key, run)
    select ${kind}, * from unnest(${tasks.map((task) => task.source)}::text[], ${tasks.map((task) => task.key)}::text[], ${tasks.map((task) => task.run)}::integer[])
    on conflict ${onConflict} returning id`.execute(db);
  return idsOf(rows);
}

export async function removeTasks(db: Db, kind: string, tasks: readonly TaskRef[]): Promise<void> {
  if (tasks.length === 0) return;
  const { rows } = await sql<{ id: number }>`
    delete from cris.task t
    using unnest(${tasks.map((task) => task.source)}::text[], ${tasks.map((task) => task.key)}::text[]) as g (source, key)
    where t.kind = ${kind} and t.source = g.source and t.key = g.key returning id`.execute(db);
  await clearFailures(db, TASKS, idsOf(rows));
}

/** Takes a task for this worker, unless it is not due or another worker has it. */
export function leaseTask(db: Db, id: number): Promise<Task | undefined> {
  return db
    .updateTable("cris.task")
    .set({ leased_until: fromNow(LEASE_MS) })
    .where("id", "=", id)
    .where(IS_DUE)
    .returning(["id", "kind", "source", "key", "run"])
    .executeTakeFirst();
}

/** Keeps a task from other workers for so long. With 0, it hands the task back. */
export async function setLease(db: Db, id: number, ms: number): Promise<void> {
  await db
    .updateTable("cris.task")
    .set({ leased_until: fromNow(ms) })
    .where("id", "=", id)
    .execute();
}

/**
 * Marks a task done, in the caller's transaction. `note` is given when the source has no record. Returns the run that
 * now waits for the task, which may be a later one than when it was leased.
 */
export async function finishTask(db: Db, id: number, note: string | null): Promise<number | null> {
  const row = await db
    .updateTable("cris.task")
    .set({ state: "done", tried: true, found: note === null, ended_at: fromNow(0) })
    .where("id", "=", id)
    .returning("run")
    .executeTakeFirst();
  if (note === null) await clearFailures(db, TASKS, [id]);
  else {
    const work = sql`select ${AS_WORK} from cris.task where id = ${id}`;
    await recordFailure(db, TASKS, work, { state: "not-found", cause: note });
  }
  return row?.run ?? null;
}

/** Ends a try that went wrong. Returns the wait before the next one in milliseconds, if there is to be one. */
export function failTask(db: Db, id: number, setback: Setback): Promise<number | undefined> {
  return recordFailure(db, TASKS, endingTries(sql`id = ${id}`), setback);
}

/** Puts off all of a source's due tasks without asking it, because it is plainly down. */
export async function deferSource(db: Db, source: string, cause: string, waitMs: number): Promise<void> {
  const due = endingTries(sql`source = ${source} and ${IS_DUE}`);
  await recordFailure(db, TASKS, due, { state: "waiting", cause, backOff: fixedWait(waitMs) }, 0);
}

const AS_WORK = sql`id, kind, source || ':' || key, run`;

function endingTries(which: Expression<SqlBool>): RawBuilder<unknown> {
  return sql`update cris.task set state = 'waiting', tried = true, found = false, leased_until = now(), ended_at = now()
    where ${which} returning ${AS_WORK}`;
}

/** Each half reads an index of due work only, so a long outage with many waiting tasks costs the sweep nothing. */
export async function dueTasks(db: Db, limit: number): Promise<number[]> {
  const { rows } = await sql<{ id: number }>`
    (select id from cris.task where not tried and leased_until <= now() order by leased_until limit ${limit})
    union all
    select id from cris.task where tried and leased_until <= now() and id = any(array(
      select key::bigint from cris.failure
      where kind = ${TASKS.name} and state = 'waiting' and retry_at <= now() order by retry_at limit ${limit}))`.execute(
    db,
  );
  return idsOf(rows);
}

/** Makes every waiting task due now, as part of a run. Returns their ids. */
export function restartWaitingTasks(db: Db, run: number): Promise<number[]> {
  return restart(db, run, IS_WAITING);
}

/** Restarts the waiting tasks and the stale ones: fills, and any that found nothing, done more than `days` ago. */
export function refreshTasks(db: Db, days: number, run: number): Promise<number[]> {
  const isStale = sql`state = 'done' and (kind = 'fill' or not found) and ended_at <= ${fromNow(-days * 86_400_000)}`;
  return restart(db, run, sql`(${IS_WAITING}) or (${isStale})`);
}

export async function countWaitingBySource(db: Db, run: number): Promise<Record<string, number>> {
  const { rows } = await sql<{ source: string; count: number }>`
    select source, count(*) from cris.task where run = ${run} and ${IS_WAITING} group by source`.execute(db);
  return Object.fromEntries(rows.map(({ source, count }) => [source, count]));
}

export async function untriedTasks(db: Db, run: number): Promise<number[]> {
  return idsOf(
    await db.selectFrom("cris.task").select("id").where("run", "=", run).where("tried", "=", false).execute(),
  );
}

async function restart(db: Db, run: number, which: Expression<SqlBool>): Promise<number[]> {
  const restarted = db.updateTable("cris.task").set({ state: "waiting", tried: false, leased_until: fromNow(0), run });
  return idsOf(await restarted.where(which).returning("id").execute());
}

function idsOf(rows: readonly { id: number }[]): number[] {
  return rows.map(({ id }) => id);
}

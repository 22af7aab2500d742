// The write-back's place in the change feed, and the work that the feed has given it.
import { type RawBuilder, type Selectable, type SelectQueryBuilder, sql } from "kysely";
import { lastChangeSet } from "../../../store/changes.js";
import type { Database, Db } from "../../../store/database.js";
import { countRows } from "../../../store/expressions.js";
import {
  clearFailures,
  hasFailure,
  isHeldBack,
  isInState,
  makeDue,
  recordFailure,
  type Setback,
  type WorkKind,
} from "../../../store/failures.js";
import type { Tables } from "../../../store/tables.js";
import type { JobKind } from "../tables.js";

/** `subject` is an entity's id, or the repository's id of an item. */
export type Job = Selectable<Tables["cris.write_back_job"]>;

/** A pass over a whole repository, which fails when DSpace is of no use for any job. */
export const WRITE_BACKS: WorkKind = { name: "write-back" };

export const WRITE_BACK_JOBS: WorkKind = {
  name: "write-back-job",
  drop: deleteJobs,
  countWaiting: (db) => countRows(db.selectFrom("cris.write_back_job").where(sql<boolean>`not ${HAS_FAILED}`)),
};

const HAS_FAILED = isInState(WRITE_BACK_JOBS, "write_back_job.id", "failed");
const IS_DUE = sql<boolean>`not ${isHeldBack(WRITE_BACK_JOBS, "write_back_job.id")}`;
const WRITE_BACK_LOCKS = 0x63726977;

/** Takes a repository's write-back for this process, unless another has it. Gives the function that releases it. */
export async function lockWriteBack(
  database: Database,
  repository: string,
): Promise<(() => Promise<void>) | undefined> {
  const { db } = database;
  const stored = db.selectFrom("cris.write_back").select("id").where("repository", "=", repository);
  // Looked for first, because even an insert that does nothing uses up an id.
  if (!(await stored.executeTakeFirst()))
    await db
      .insertInto("cris.write_back")
      .values({ repository })
      .onConflict((row) => row.doNothing())
      .execute();
  return database.tryLock(WRITE_BACK_LOCKS, (await stored.executeTakeFirstOrThrow()).id);
}

/** Drops the jobs and failures of all other repositories. If one is switched on again, all its items are looked at. */
export async function keepWriteBacks(db: Db, repositories: readonly string[]): Promise<void> {
  const isOther = sql<boolean>`repository <> all(${repositories}::text[])`;
  const stopped = await db
    .updateTable("cris.write_back")
    .set({ settings: null })
    .where(isOther)
    .returning("repository")
    .execute();
  for (const { repository } of stopped) {
    await clearFailures(db, WRITE_BACKS, [repository]);
    await finishJobs(db, await idsOf(jobsOf(db, repository)));
  }
}

/** Whether there is something to write or a failed pass to repeat, and the wait after that pass is over. */
export async function isWriteBackDue(db: Db, repository: string, settings: string): Promise<boolean> {
  const { rows } = await sql<{ due: boolean }>`
    select not ${isHeldBack(WRITE_BACKS, "repository")} and (
      ${hasFailure(WRITE_BACKS, "repository")} or settings is distinct from ${settings}
      or change_set < (select max(id) from cris.change_set) or exists ${jobsOf(db, repository).select("id").where(IS_DUE)}
    ) is true as due from cris.write_back where repository = ${repository}`.execute(db);
  return rows[0]?.due ?? true;
}

/** The `kind` and `subject` of what has changed from the cursor up to `last`. Under new settings, that is everything. */
function unread(repository: string, settings: string, last: number): RawBuilder<unknown> {
  return sql`
    with place as (select change_set from cris.write_back where repository = ${repository} and settings = ${settings}),
    sets as (select entities, items from cris.change_set where id > (select change_set from place) and id <= ${last}),
    items as (
      select id, external_id from cris.item where repository = ${repository} and kind = 'item' and not exists (select from place)
      union all
      select id, external_id from cris.item
      where id = any(array(select unnest(items) from sets)) and repository = ${repository} and kind = 'item'
    )
    select 'item' as kind, external_id as subject from items
    union
    select 'entity', a.entity::text from items join cris.link l on l.item = items.id join cris.alias a on a.id = l.alias
    where l.root is null
    union
    select 'entity', w.entity::text from items join cris.written_entity w on w.repository = ${repository} and w.item = items.external_id
    union
    select 'entity', entity::text from cris.written_entity where repository = ${repository} and not exists (select from place)
    union
    select 'entity', entity::text from cris.written_entity
    where repository = ${repository} and entity = any(array(select unnest(entities) from sets))`;
}

/** Adds a job for each row of `kind` and `subject`. A job that had failed is tried again, since its subject has changed. */
export async function queueJobs(db: Db, repository: string, subjects: RawBuilder<unknown>): Promise<void> {
  const { rows } = await sql<{ id: number }>`
    with named as (${subjects}), queued as (
      insert into cris.write_back_job (repository, kind, subject) select ${repository}, kind, subject from named on conflict do nothing
    ) select id from cris.write_back_job join named using (kind, subject) where repository = ${repository} and ${HAS_FAILED}`.execute(
    db,
  );
  await makeDue(
    db,
    WRITE_BACK_JOBS,
    rows.map(({ id }) => id),
  );
}

/** Turns the unread feed into jobs, and moves the cursor with them. */
export async function followFeed(database: Database, repository: string, settings: string): Promise<void> {
  await database.transaction(async ({ db }) => {
    const last = await lastChangeSet(db);
    await queueJobs(db, repository, unread(repository, settings, last));
    await db
      .updateTable("cris.write_back")
      .set({ settings, change_set: last })
      .where("repository", "=", repository)
      .execute();
  }, "begin; set local jit = off");
}

/** All that is queued or would be, without moving the cursor. */
export async function outstanding(
  db: Db,
  repository: string,
  settings: string,
): Promise<Pick<Job, "kind" | "subject">[]> {
  const { rows } = await sql<Pick<Job, "kind" | "subject">>`
    select kind, subject from cris.write_back_job where repository = ${repository}
    union (${unread(repository, settings, await lastChangeSet(db))}) order by 1, 2`.execute(db);
  return rows;
}

export function dueJobs(db: Db, repository: string, kind: JobKind, limit: number): Promise<Job[]> {
  return jobsOf(db, repository).selectAll().where("kind", "=", kind).where(IS_DUE).orderBy("id").limit(limit).execute();
}

export async function finishJobs(db: Db, ids: readonly number[]): Promise<void> {
  // In this order, a crash in between only has a job done twice.
  await clearFailures(db, WRITE_BACK_JOBS, ids);
  await deleteJobs(db, ids);
}

export async function failJob(db: Db, id: number, setback: Setback): Promise<void> {
  const work = sql`select id, 'write-back', repository || case kind when 'item' then '/' else ': entity ' end || subject, null
    from cris.write_back_job where id = ${id} for update`;
  await recordFailure(db, WRITE_BACK_JOBS, work, setback);
}

export async function endPass(db: Db, repository: string, setback?: Setback): Promise<void> {
  if (!setback) return clearFailures(db, WRITE_BACKS, [repository]);
  await recordFailure(db, WRITE_BACKS, sql`select ${repository}, 'write-back', ${repository}, null`, setback);
}

/** Ends the waits of one repository's jobs. */
export async function hastenJobs(db: Db, repository: string): Promise<void> {
  const waiting = jobsOf(db, repository).where(isInState(WRITE_BACK_JOBS, "write_back_job.id", "waiting"));
  await makeDue(db, WRITE_BACK_JOBS, await idsOf(waiting));
}

/** Whether a repository's write-back has one of these failures, or without ids any. */
export async function hasFailures(db: Db, repository: string, ids?: readonly number[]): Promise<boolean> {
  const which = ids && sql`failure.id = any(${ids}::bigint[])`;
  const jobs = jobsOf(db, repository)
    .select("id")
    .where(hasFailure(WRITE_BACK_JOBS, "write_back_job.id", which));
  const pass = db.selectFrom("cris.write_back").where("repository", "=", repository);
  return (
    (await countRows(pass.where(sql<boolean>`(${hasFailure(WRITE_BACKS, "repository", which)} or exists ${jobs})`))) > 0
  );
}

export async function countJobs(db: Db, repository: string): Promise<{ waiting: number; failed: number }> {
  const jobs = jobsOf(db, repository);
  return {
    waiting: await countRows(jobs.where(sql<boolean>`not ${HAS_FAILED}`)),
    failed: await countRows(jobs.where(HAS_FAILED)),
  };
}

/** Whether items of the repository are still to be applied, and whether its first harvest is still to end. */
export async function readArrivals(db: Db, repository: string): Promise<{ pending: boolean; incomplete: boolean }> {
  const { rows } = await sql<{ pending: boolean; incomplete: boolean }>`
    select exists (select from cris.inbox where not failed and repository = ${repository}) as pending,
      exists (select from cris.repository where name = ${repository} and started_at is not null and succeeded_at is null) as incomplete`.execute(
    db,
  );
  return rows[0] ?? { pending: false, incomplete: false };
}

type JobQuery = SelectQueryBuilder<Tables, "cris.write_back_job", object>;

function jobsOf(db: Db, repository: string): JobQuery {
  return db.selectFrom("cris.write_back_job").where("repository", "=", repository);
}

async function idsOf(jobs: JobQuery): Promise<number[]> {
  return (await jobs.select("id").execute()).map(({ id }) => id);
}

function deleteJobs(db: Db, ids: readonly (string | number)[]): Promise<unknown> {
  return db.deleteFrom("cris.write_back_job").where(sql<boolean>`id = any(${ids}::bigint[])`).execute();
}

// The write-back's place in the change feed, and the work that the feed has given it.
import { type RawBuilder, sql } from "kysely";
import { lastChangeSet } from "../../../store/changes.js";
import type { Database, Db } from "../../../store/database.js";

export type JobKind = "entity" | "item";

export interface Job {
  readonly kind: JobKind;
  /** An entity's id, or the repository's id of an item. */
  readonly subject: string;
  readonly attempts: number;
}

/** Why something was not written. Without a delay it stays until somebody retries it, or it changes again. */
export interface Setback {
  readonly cause: string;
  readonly delayMs: number | null;
}

const WRITE_BACK_LOCKS = 0x63726977;

/** Takes a repository's write-back for this process, unless another has it. Gives the function that releases it. */
export async function lockWriteBack(
  database: Database,
  repository: string,
): Promise<(() => Promise<void>) | undefined> {
  await sql`
    insert into cris.write_back (repository) select ${repository}::text
    where not exists (select from cris.write_back where repository = ${repository}) on conflict do nothing`.execute(
    database.db,
  );
  const { rows } = await sql<{ id: number }>`select id from cris.write_back where repository = ${repository}`.execute(
    database.db,
  );
  return rows[0] && database.tryLock(WRITE_BACK_LOCKS, rows[0].id);
}

/** Drops the work of every other repository. What was written stays known, and all is looked at again if one returns. */
export async function keepWriteBacks(db: Db, repositories: readonly string[]): Promise<void> {
  await sql`
    with stopped as (
      update cris.write_back set settings = null, cause = null, attempts = 0, due_at = now()
      where repository <> all(${repositories}::text[])
    ) delete from cris.write_back_job where repository <> all(${repositories}::text[])`.execute(db);
}

/** Whether there is work, and no failure of the whole repository to sit out. */
export async function isWriteBackDue(db: Db, repository: string, settings: string): Promise<boolean> {
  const { rows } = await sql<{ due: boolean }>`
    select due_at <= now() and (
      cause is not null or settings is distinct from ${settings} or change_set < (select max(id) from cris.change_set)
      or exists (select from cris.write_back_job where repository = ${repository} and state = 'waiting' and due_at <= now())
    ) is true as due from cris.write_back where repository = ${repository}`.execute(db);
  return rows[0]?.due ?? true;
}

/** The `kind` and `subject` of all in the repository that the feed names after the cursor, up to a change set. */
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

/** Queues the rows of `kind` and `subject`. What had failed gets another try, since it has changed. */
export function queueing(repository: string, subjects: RawBuilder<unknown>): RawBuilder<unknown> {
  return sql`
    insert into cris.write_back_job (repository, kind, subject) select ${repository}, kind, subject from (${subjects}) named
    on conflict (repository, kind, subject) do update set state = 'waiting', due_at = now() where write_back_job.state = 'failed'`;
}

/** Turns the unread feed into jobs, and moves the cursor with them. */
export async function followFeed(database: Database, repository: string, settings: string): Promise<void> {
  await database.transaction(async ({ db }) => {
    const last = await lastChangeSet(db);
    await queueing(repository, unread(repository, settings, last)).execute(db);
    await sql`update cris.write_back set settings = ${settings}, change_set = ${last} where repository = ${repository}`.execute(
      db,
    );
  }, "begin; set local jit = off");
}

/** All that is queued or would be, without moving the cursor. */
export async function outstanding(db: Db, repository: string, settings: string): Promise<Omit<Job, "attempts">[]> {
  const { rows } = await sql<Omit<Job, "attempts">>`
    select kind, subject from cris.write_back_job where repository = ${repository}
    union (${unread(repository, settings, await lastChangeSet(db))}) order by 1, 2`.execute(db);
  return rows;
}

export async function dueJobs(db: Db, repository: string, kind: JobKind, limit: number): Promise<Job[]> {
  const { rows } = await sql<Job>`
    select kind, subject, attempts from cris.write_back_job
    where repository = ${repository} and kind = ${kind} and state = 'waiting' and due_at <= now()
    order by due_at limit ${limit}`.execute(db);
  return rows;
}

export async function finishJobs(db: Db, repository: string, jobs: readonly Job[]): Promise<void> {
  await sql`
    delete from cris.write_back_job job
    using unnest(${jobs.map(({ kind }) => kind)}::text[], ${jobs.map(({ subject }) => subject)}::text[]) as done (kind, subject)
    where job.repository = ${repository} and job.kind = done.kind and job.subject = done.subject`.execute(db);
}

export async function setJobBack(
  db: Db,
  repository: string,
  { kind, subject }: Job,
  { cause, delayMs }: Setback,
): Promise<void> {
  await sql`
    update cris.write_back_job set state = ${delayMs === null ? "failed" : "waiting"}, attempts = attempts + 1, cause = ${cause},
      failed_at = now(), due_at = now() + ${delayMs ?? 0} * interval '1 millisecond'
    where repository = ${repository} and kind = ${kind} and subject = ${subject}`.execute(db);
}

/** Records how a pass ended. The wait after a failure doubles each time, up to `longestMs`. */
export async function endPass(
  db: Db,
  repository: string,
  failure?: { cause: string; firstMs: number; longestMs: number },
): Promise<void> {
  const outcome = failure
    ? sql`attempts = attempts + 1, cause = ${failure.cause}, failed_at = now(),
        due_at = now() + least(${failure.firstMs} * 2 ^ least(attempts, 30), ${failure.longestMs}) * interval '1 millisecond'`
    : sql`attempts = 0, cause = null, due_at = now()`;
  await sql`update cris.write_back set ${outcome} where repository = ${repository}`.execute(db);
}

/** Ends the waits of one repository's jobs. */
export async function hastenJobs(db: Db, repository: string): Promise<void> {
  await sql`update cris.write_back_job set due_at = now() where repository = ${repository} and due_at > now()`.execute(
    db,
  );
}

/** Makes all that has failed or waits due now. */
export async function retryWriteBacks(db: Db): Promise<void> {
  await sql`
    with hastened as (update cris.write_back set due_at = now() where cause is not null)
    update cris.write_back_job set state = 'waiting', due_at = now() where cause is not null`.execute(db);
}

export async function discardFailedWriteBacks(db: Db): Promise<number> {
  return Number((await sql`delete from cris.write_back_job where state = 'failed'`.execute(db)).numAffectedRows);
}

/** The repositories whose write-back has met with a setback that is not over. */
export async function troubledWriteBacks(db: Db): Promise<string[]> {
  const { rows } = await sql<{ repository: string }>`
    select repository from cris.write_back where cause is not null
    union select repository from cris.write_back_job where cause is not null`.execute(db);
  return rows.map(({ repository }) => repository);
}

export async function countJobs(db: Db, repository: string): Promise<{ waiting: number; failed: number }> {
  const { rows } = await sql<{ waiting: number; failed: number }>`
    select count(*) filter (where state = 'waiting') as waiting, count(*) filter (where state = 'failed') as failed
    from cris.write_back_job where repository = ${repository}`.execute(db);
  return rows[0] ?? { waiting: 0, failed: 0 };
}

/** Whether items of the repository are still to be applied, and whether its first harvest is still to end. */
export async function readArrivals(db: Db, repository: string): Promise<{ pending: boolean; incomplete: boolean }> {
  const { rows } = await sql<{ pending: boolean; incomplete: boolean }>`
    select exists (select from cris.inbox where failure is null and repository = ${repository}) as pending,
      exists (select from cris.repository where name = ${repository} and started_at is not null and succeeded_at is null) as incomplete`.execute(
    db,
  );
  return rows[0] ?? { pending: false, incomplete: false };
}

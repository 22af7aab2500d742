import { sql } from "kysely";
import type { Database, Db } from "../../store/database.js";

const HARVEST_LOCKS = 0x63726973;
const IDS_PER_PAGE = 1000;

/** A repository's harvests so far. The migration explains the members. */
export interface HarvestState {
  readonly name: string;
  readonly url: string | null;
  readonly running: boolean;
  readonly hasCursor: boolean;
  readonly startedAt: Date | null;
  readonly requestedAt: Date | null;
  readonly succeededAt: Date | null;
  readonly records: number;
  readonly failedAt: Date | null;
  readonly cause: string | null;
  readonly failures: number;
  readonly retryAt: Date | null;
  /** The database's clock, which set the other times. */
  readonly now: Date;
}

export async function readHarvestStates(db: Db): Promise<Map<string, HarvestState>> {
  const { rows } = await sql<HarvestState>`
    select name, url, started_at as "startedAt", requested_at as "requestedAt", succeeded_at as "succeededAt", records,
      failed_at as "failedAt", cause, failures, retry_at as "retryAt", cursor is not null as "hasCursor", now(),
      id in (
        select objid::integer from pg_locks where locktype = 'advisory' and classid = ${HARVEST_LOCKS} and objsubid = 2
          and database = (select oid from pg_database where datname = current_database())
      ) as running
    from cris.repository order by id`.execute(db);
  return new Map(rows.map((row) => [row.name, row]));
}

/** Takes a repository for this process, unless it is being harvested. Gives the function that releases it. */
export async function lockRepository(database: Database, name: string): Promise<(() => Promise<void>) | undefined> {
  await sql`
    insert into cris.repository (name) select ${name}::text where not exists (select from cris.repository where name = ${name})
    on conflict do nothing`.execute(database.db);
  const { rows } = await sql<{ id: number }>`select id from cris.repository where name = ${name}`.execute(database.db);
  return rows[0] && database.tryLock(HARVEST_LOCKS, rows[0].id);
}

export async function noteRequest(db: Db, name: string, full: boolean): Promise<void> {
  await sql`
    insert into cris.repository as r (name, requested_at, restart) values (${name}, now(), ${full})
    on conflict (name) do update set requested_at = now(), restart = r.restart or excluded.restart`.execute(db);
}

/** Hands the cursor to a run. It starts afresh if that was asked for, or if it came from another kind or address. */
export async function beginHarvest(
  db: Db,
  name: string,
  run: number,
  { kind, url, full }: { kind: string; url: string; full: boolean },
): Promise<{ cursor: unknown; failures: number }> {
  const { rows } = await sql<{ cursor: string | null; failures: number }>`
    update cris.repository set run = ${run}, started_at = now(), kind = ${kind}, url = ${url}, restart = false,
      cursor = case when kind = ${kind} and url = ${url} and not restart and not ${full} then cursor end
    where name = ${name} returning cursor, failures`.execute(db);
  return { cursor: JSON.parse(rows[0]?.cursor ?? "null"), failures: rows[0]?.failures ?? 0 };
}

/** False if a later run has the cursor, which can happen once a lost connection has taken the lock with it. */
export async function moveCursor(db: Db, run: number, cursor: unknown): Promise<boolean> {
  const { rows } = await sql`
    update cris.repository set cursor = ${JSON.stringify(cursor ?? null)}::json where run = ${run} returning id`.execute(
    db,
  );
  return rows.length > 0;
}

const REQUEST_SERVED = sql`requested_at = case when requested_at > started_at then requested_at end`;

export async function recordSuccess(db: Db, run: number, records: number): Promise<void> {
  await sql`
    update cris.repository set succeeded_at = now(), records = ${records}, failures = 0, retry_at = null, ${REQUEST_SERVED}
    where run = ${run}`.execute(db);
}

export async function recordFailure(db: Db, run: number, cause: string, retryInMs: number | null): Promise<void> {
  await sql`
    update cris.repository set failed_at = now(), cause = ${cause}, failures = failures + 1,
      retry_at = now() + ${retryInMs}::float8 * interval '1 millisecond', ${REQUEST_SERVED}
    where run = ${run}`.execute(db);
}

export async function* heldItemIds(db: Db, repository: string): AsyncIterable<string[]> {
  for (let after: string | undefined = ""; after !== undefined; ) {
    const rows: { external_id: string }[] = await db
      .selectFrom("cris.item")
      .select("external_id")
      .where("repository", "=", repository)
      .where("external_id", ">", after)
      .where("kind", "=", "item")
      .where("body", "is not", null)
      .orderBy("external_id")
      .limit(IDS_PER_PAGE)
      .execute();
    if (rows.length > 0) yield rows.map(({ external_id }) => external_id);
    after = rows[IDS_PER_PAGE - 1]?.external_id;
  }
}

export async function heldVersions(db: Db, repository: string, ids: readonly string[]): Promise<Map<string, string>> {
  const { rows } = await sql<{ id: string; version: string | null }>`
    select external_id as id, body ->> 'lastModified' as version from cris.item
    where repository = ${repository} and external_id = any(${ids}::text[]) and kind = 'item'`.execute(db);
  return new Map(rows.flatMap(({ id, version }) => (version === null ? [] : [[id, version]])));
}

export async function deletionTimes(
  db: Db,
  repository: string,
  ids: readonly string[],
): Promise<Map<string, number | null>> {
  const { rows } = await sql<{ id: string; modified: number | null }>`
    select external_id as id, modified from cris.item
    where repository = ${repository} and external_id = any(${ids}::text[]) and kind = 'item' and body is null`.execute(
    db,
  );
  return new Map(rows.map(({ id, modified }) => [id, modified]));
}

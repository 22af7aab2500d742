import { sql } from "kysely";
import type { Database, Db } from "../../store/database.js";
import { fromNow } from "../../store/expressions.js";
import { clearFailures, recordFailure, type Setback, type WorkKind } from "../../store/failures.js";
import { itemsAmong } from "../../store/read-items.js";

const HARVEST_LOCKS = 0x63726973;
const IDS_PER_PAGE = 1000;
const HARVESTS: WorkKind = { name: "harvest" };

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
  /** The latest harvest that ended has failed. */
  readonly failing: boolean;
  readonly retryAt: Date | null;
  /** The database's clock, which set the other times. */
  readonly now: Date;
}

export async function readHarvestStates(db: Db): Promise<Map<string, HarvestState>> {
  const { rows } = await sql<HarvestState>`
    select name, url, started_at as "startedAt", requested_at as "requestedAt", succeeded_at as "succeededAt", records,
      r.failed_at as "failedAt", r.cause, f.id is not null as failing, retry_at as "retryAt", cursor is not null as "hasCursor", now(),
      r.id in (
        select objid::integer from pg_locks where locktype = 'advisory' and classid = ${HARVEST_LOCKS} and objsubid = 2
          and database = (select oid from pg_database where datname = current_database())
      ) as running
    from cris.repository r left join cris.failure f on f.kind = ${HARVESTS.name} and f.key = r.name order by r.id`.execute(
    db,
  );
  return new Map(rows.map((row) => [row.name, row]));
}

/** Takes a repository for this process, unless it is being harvested. Gives the function that releases it. */
export async function lockRepository(database: Database, name: string): Promise<(() => Promise<void>) | undefined> {
  const { db } = database;
  const stored = db.selectFrom("cris.repository").select("id").where("name", "=", name);
  // Looked for first, because even an insert that does nothing uses up an id.
  if (!(await stored.executeTakeFirst()))
    await db
      .insertInto("cris.repository")
      .values({ name })
      .onConflict((row) => row.doNothing())
      .execute();
  return database.tryLock(HARVEST_LOCKS, (await stored.executeTakeFirstOrThrow()).id);
}

export async function noteRequest(db: Db, name: string, full: boolean): Promise<void> {
  const request = { requested_at: fromNow(0), ...(full && { restart: true }) };
  await db
    .insertInto("cris.repository")
    .values({ name, ...request })
    .onConflict((row) => row.column("name").doUpdateSet(request))
    .execute();
}

/** Gives a run the cursor to go on from: null if a full harvest was asked for, or the kind or address has changed. */
export async function beginHarvest(
  db: Db,
  name: string,
  run: number,
  { kind, url, full }: { kind: string; url: string; full: boolean },
): Promise<unknown> {
  const cursor = sql<string>`case when kind = ${kind} and url = ${url} and not restart and not ${full} then cursor end`;
  const begun = db
    .updateTable("cris.repository")
    .set({ run, started_at: fromNow(0), kind, url, restart: false, cursor });
  const row = await begun.where("name", "=", name).returning("cursor").executeTakeFirst();
  return JSON.parse(row?.cursor ?? "null");
}

/** False if a later run has taken over, which can happen when this one loses its connection and so its lock. */
export async function moveCursor(db: Db, run: number, cursor: unknown): Promise<boolean> {
  const moved = db
    .updateTable("cris.repository")
    .set({ cursor: JSON.stringify(cursor ?? null) })
    .where("run", "=", run);
  return (await moved.executeTakeFirstOrThrow()).numUpdatedRows > 0;
}

/** A request that came while the harvest ran is still open when it ends. */
const OPEN_REQUEST = sql<Date | null>`case when requested_at > started_at then requested_at end`;

export function finishHarvest(database: Database, run: number, records: number): Promise<void> {
  return database.transaction(async ({ db }) => {
    const ended = db
      .updateTable("cris.repository")
      .set({ succeeded_at: fromNow(0), records, requested_at: OPEN_REQUEST });
    const row = await ended.where("run", "=", run).returning("name").executeTakeFirst();
    if (row) await clearFailures(db, HARVESTS, [row.name]);
  });
}

export async function failHarvest(db: Db, run: number, setback: Setback): Promise<void> {
  const work = sql`update cris.repository set failed_at = now(), cause = ${setback.cause}, requested_at = ${OPEN_REQUEST}
    where run = ${run} returning name, 'harvest', name, null`;
  await recordFailure(db, HARVESTS, work, setback);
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
  const version = sql<string | null>`body ->> 'lastModified'`.as("version");
  const rows = await itemsAmong(db, repository, ids).select(["external_id as id", version]).execute();
  return new Map(rows.flatMap(({ id, version }) => (version === null ? [] : [[id, version]])));
}

export async function deletionTimes(
  db: Db,
  repository: string,
  ids: readonly string[],
): Promise<Map<string, number | null>> {
  const rows = await itemsAmong(db, repository, ids)
    .where("body", "is", null)
    .select(["external_id as id", "modified"])
    .execute();
  return new Map(rows.map(({ id, modified }) => [id, modified]));
}

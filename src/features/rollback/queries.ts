import { type RawBuilder, sql } from "kysely";
import type { LoadOutcome, LoadReport, RollbackSummary } from "../../model/reports.js";
import type { Db } from "../../store/database.js";
import { EVENTS } from "../../store/inbox.js";
import { daysAgo } from "../../store/time.js";
import { ROLLBACK_DAYS } from "./kept-states.js";

const MOST_NAMED = 1000;
const IS_RECENT = sql`started_at >= ${daysAgo(ROLLBACK_DAYS)}`;
/** Whether the run `r` has changed an item that is not yet put back, or is about to change one. */
const HAS_WORK = sql`(exists (select from cris.load_item where run = r.id)
  or exists (select from cris.inbox where run = r.id and kind <> 'profile' and action in ('put', 'delete')))`;

export interface RunToTakeBack {
  readonly kind: string;
  readonly isRecent: boolean;
  readonly hasWork: boolean;
  readonly rollback: number | null;
  /** True if that rollback has not been ended. */
  readonly isUnderWay: boolean;
}

export async function readRunToTakeBack(db: Db, run: number): Promise<RunToTakeBack | undefined> {
  const { rows } = await sql<RunToTakeBack>`
    select kind, rollback, ${IS_RECENT} as "isRecent", ${HAS_WORK} as "hasWork",
      exists (select from cris.run where id = r.rollback and ended_at is null) as "isUnderWay"
    from cris.run r where id = ${run}`.execute(db);
  return rows[0];
}

export async function isTakenBack(db: Db, run: number): Promise<boolean> {
  const row = await db.selectFrom("cris.run").select("rollback").where("id", "=", run).executeTakeFirst();
  return typeof row?.rollback === "number";
}

/** Drops the load's records that have not been applied, and forgets the ids of its events. */
export async function cancelLoad(db: Db, load: number, rollback: number): Promise<void> {
  await sql`
    with dropped as (
      delete from cris.inbox where run = ${load} and kind <> 'profile' and action in ('put', 'delete') returning id, failed
    )
    delete from cris.failure where kind = ${EVENTS.name} and key in (select id::text from dropped where failed)`.execute(
    db,
  );
  await db.deleteFrom("cris.seen_event").where("run", "=", load).execute();
  await db.updateTable("cris.run").set({ rollback }).where("id", "=", load).execute();
}

/** Queues the earlier state of each item that the load changed. The planner passes over those changed since. */
export async function queueEarlierStates(db: Db, load: number, rollback: number): Promise<number> {
  await sql`
    delete from cris.load_item k using cris.item i
    where k.run = ${load} and i.id = k.item and i.body::text is not distinct from k.body`.execute(db);
  const { numAffectedRows = 0 } = await sql`
    insert into cris.inbox (lane, run, action, kind, repository, item, body, reset)
    select 'bulk', ${rollback}, case when k.body is null then 'delete' else 'put' end, kind, repository, external_id, k.body,
      jsonb_build_object('expected', left_as, 'modified', k.modified, 'arrival', k.arrival, 'former', coalesce(k.former, '[]'))
    from cris.load_item k join cris.item i on i.id = k.item where k.run = ${load} order by k.item`.execute(db);
  return Number(numAffectedRows);
}

/** The items that a finished rollback has left as they were. */
export async function readSpared(db: Db, load: number): Promise<Pick<RollbackSummary, "spared" | "sparedItems">> {
  const { rows } = await sql<{ repository: string; item: string; total: number }>`
    select repository, external_id as item, count(*) over () as total
    from cris.load_item k join cris.item i on i.id = k.item where k.run = ${load} order by k.item limit ${MOST_NAMED}`.execute(
    db,
  );
  return { spared: rows[0]?.total ?? 0, sparedItems: rows.map(({ repository, item }) => ({ repository, item })) };
}

type LoadRow = Omit<LoadReport, keyof LoadOutcome | "startedAt"> & { startedAt: Date; outcome: LoadOutcome | null };

/** The recent loads that have changed anything, newest first. */
export async function readLoads(
  db: Db,
  offset: number,
  limit: number | null,
): Promise<{ loads: LoadReport[]; total: number }> {
  const listed: RawBuilder<unknown> = sql`from cris.run r
    where kind in ('ingest', 'harvest') and ${IS_RECENT} and (rollback is not null or ${HAS_WORK})`;
  const { rows } = await sql<LoadRow>`
    select id as run, coalesce(options ->> 'name', options ->> 'repository', kind) as name, options ->> 'repository' as repository,
      options ->> 'entities' as entities, started_at as "startedAt", outcome is not null as finished, outcome, rollback,
      ${HAS_WORK} as "canRollBack"
    ${listed} order by id desc offset ${offset} limit ${limit}`.execute(db);
  const counted = await sql<{ total: number }>`select count(*) as total ${listed}`.execute(db);
  const loads = rows.map(({ outcome, startedAt, ...load }) => {
    const { added = 0, replaced = 0, removed = 0 } = outcome ?? {};
    return { ...load, startedAt: startedAt.toISOString(), added, replaced, removed };
  });
  return { loads, total: counted.rows[0]?.total ?? 0 };
}

import { type Insertable, type RawBuilder, type Selectable, sql } from "kysely";
import type { Identifier } from "../model/identifiers.js";
import type { Action, Reset } from "../model/stored/item.js";
import type { ItemRef } from "../model/stored/ref.js";
import { type Db, numberArray, type Transaction } from "./database.js";
import { countRows } from "./expressions.js";
import { clearFailures, recordFailure, type WorkKind } from "./failures.js";
import type { Tables } from "./tables.js";
import type { Lane } from "./work-tables.js";

export interface NewInboxRow extends ItemRef {
  readonly action: Action;
  readonly eventId?: string | undefined;
  readonly body: string | null;
  readonly reset?: Reset;
}

/** A pending row. For a relink, `body` is that of the stored item. */
export type InboxRow = Pick<
  Selectable<Tables["cris.inbox"]>,
  "id" | "run" | "kind" | "repository" | "item" | "event_id" | "field" | "body"
> & {
  readonly action: Action;
  /** The stored item's `digest`, which lets a reprocess skip an unchanged item. Other relinks are never skipped. */
  readonly digest?: string | null;
  /** Used instead of the item's `lastModified` when that was changed only by our own write-back. */
  readonly edited?: number | null;
  readonly reset?: Reset | null;
  /** True for the rows that a rollback has queued, and for the profiles that those have left in doubt. */
  readonly isRollback?: boolean | null;
};

/** What is needed to put a row into a job. */
export interface Ticket {
  readonly id: number;
  readonly lane: Lane;
  readonly size: number;
}

/** A request with more rows or more characters than this is bulk work. */
const MOST_LIVE_ROWS = 50;
const MOST_LIVE_CHARACTERS = 100_000;
const LIVE_BATCH = 200;
/** An item with more values than this is bulk work too, however short they are. */
export const MOST_LIVE_VALUES = 1200;
const VALUE_MARK = '"value":';

/** Written as in the index of pending rows, which a comparison with a parameter could not use in a prepared statement. */
export const IS_PENDING = sql<boolean>`not failed`;
const AS_WORK = sql`id, 'event', concat_ws('/', nullif(repository, ''), item) || coalesce(' (event ' || event_id || ')', ''), run`;

export const EVENTS: WorkKind = {
  name: "event",
  async resume(db, keys, run) {
    await db.updateTable("cris.inbox").set({ failed: false, lane: "bulk", run }).where(failedAmong(keys)).execute();
    // Cleared here and not on success, so that applying an event never has to look for a failure.
    await clearFailures(db, EVENTS, keys);
  },
  drop: (db, keys) => db.deleteFrom("cris.inbox").where(failedAmong(keys)).execute(),
};

export const UNREADABLE: WorkKind = {
  name: "unreadable",
  remedy: "What was sent could not be stored as an event. Send it again, corrected, and dismiss this failure.",
  drop: EVENTS.drop,
};

function failedAmong(keys: readonly string[]): RawBuilder<boolean> {
  return sql<boolean>`failed and id = any(${keys}::bigint[])`;
}

/** Whether rows are small enough for the live lane. Larger work there would delay the live events behind it. */
export function isSmall(rows: readonly NewInboxRow[]): boolean {
  const characters = rows.reduce((sum, { body }) => sum + (body?.length ?? 0), 0);
  return (
    rows.length <= MOST_LIVE_ROWS &&
    characters <= MOST_LIVE_CHARACTERS &&
    rows.every(({ body }) => (body?.split(VALUE_MARK).length ?? 0) - 1 <= MOST_LIVE_VALUES)
  );
}

/** The same rule in SQL, for a selection of stored items. */
export const LANE_OF_STORED = sql`case when count(*) over () > ${MOST_LIVE_ROWS} then 'bulk'
  when length(body::text) > ${MOST_LIVE_CHARACTERS} then 'bulk'
  when regexp_count(body::text, ${VALUE_MARK}::text) > ${MOST_LIVE_VALUES} then 'bulk' else 'live' end`;

export async function addToInbox(
  { db, copy }: Transaction,
  rows: readonly NewInboxRow[],
  lane: Lane,
  run: number | null,
): Promise<Ticket[]> {
  const columnsOf = (row: NewInboxRow): Insertable<Tables["cris.inbox"]> => {
    const { action, kind, repository, externalId, eventId, body } = row;
    const reset = row.reset && JSON.stringify(row.reset);
    return { lane, run, action, kind, repository, item: externalId, event_id: eventId ?? null, body, reset };
  };
  const [only] = rows;
  if (!only) return [];
  if (rows.length === 1) {
    // COPY takes two more round trips.
    const { id } = await db.insertInto("cris.inbox").values(columnsOf(only)).returning("id").executeTakeFirstOrThrow();
    return [{ id, lane, size: only.body?.length ?? 0 }];
  }
  const ids = await sql<{
    id: number;
  }>`select nextval('cris.inbox_id_seq') as id from generate_series(1, ${rows.length})`.execute(db);
  const tickets = ids.rows.map(({ id }, at) => ({ id, lane, size: rows[at]?.body?.length ?? 0 }));
  await copy(
    "cris.inbox",
    rows.map((row, at) => ({ id: tickets[at]?.id, ...columnsOf(row) })),
  );
  return tickets;
}

/** Records event ids, and returns the rows whose id is new or absent. */
export async function withoutDuplicates(
  db: Db,
  rows: readonly NewInboxRow[],
  run: number | null,
): Promise<readonly NewInboxRow[]> {
  const identified = rows.filter((row) => row.eventId !== undefined);
  if (identified.length === 0) return rows;
  // In a fixed order, so that two requests that share ids cannot deadlock.
  const inserted = await sql<{ repository: string; id: string }>`
    insert into cris.seen_event (repository, id, run)
    select *, ${run}::integer from unnest(${identified.map((row) => row.repository)}::text[], ${identified.map((row) => row.eventId)}::text[]) order by 1, 2
    on conflict do nothing returning repository, id`.execute(db);
  const fresh = new Set(inserted.rows.map(({ repository, id }) => `${repository}/${id}`));
  return rows.filter((row) => row.eventId === undefined || fresh.delete(`${row.repository}/${row.eventId}`));
}

/** Reads those of the rows that are still pending. In the live lane it adds other pending rows, to share a transaction. */
export async function readPending(db: Db, ids: readonly number[], lane: Lane): Promise<InboxRow[]> {
  const others = sql`|| array(select id from cris.inbox where lane = 'live' and not failed order by id limit ${LIVE_BATCH})`;
  const { rows } = await sql<InboxRow>`
    select id, run, action, kind, repository, item, event_id, field, reset,
      case when reset is not null or kind = 'profile' then (select kind from cris.run where id = inbox.run) = 'rollback' end as "isRollback",
      case when action in ('put', 'delete') then body else stored.text end as body,
      case when action = 'relink' and (select kind from cris.run where id = inbox.run) = 'reprocess' then digest end as digest
    from cris.inbox left join lateral (
      select body::text as text, case when enriched is null then digest end as digest from cris.item
      where inbox.action not in ('put', 'delete')
        and repository = inbox.repository collate "C" and external_id = inbox.item collate "C" and kind = inbox.kind
      limit 1
    ) stored on true
    where id = any(${numberArray(ids)}::bigint[] ${lane === "live" ? others : sql``}) and not failed
    order by id`.execute(db);
  return rows;
}

export function countPending(db: Db, run?: number): Promise<number> {
  return countRows(db.selectFrom("cris.inbox").where((eb) => eb.and({ run }).and(IS_PENDING)));
}

/** Deletes the rows. Returns those that no other worker had taken, each with its arrival in `performance.now()` time. */
export async function takeFromInbox(db: Db, wanted: readonly InboxRow[]): Promise<Map<number, number>> {
  const ids = numberArray(wanted.map(({ id }) => id));
  const { rows } = await sql<{ id: number; age: number }>`
    delete from cris.inbox where id = any(${ids}::bigint[]) and not failed
    returning id, date_part('epoch', clock_timestamp() - received_at) as age`.execute(db);
  const now = performance.now();
  return new Map(rows.map(({ id, age }) => [id, now - age * 1000]));
}

export async function failInboxRow(db: Db, id: number, cause: string): Promise<void> {
  const work = sql`update cris.inbox set failed = true where id = ${id} returning ${AS_WORK}`;
  await recordFailure(db, EVENTS, work, { state: "failed", cause });
}

/** Keeps a refused message as failed work, since its sender cannot be told. The same message is kept only once. */
export async function keepUnreadable(db: Db, origin: string, body: string, cause: string): Promise<void> {
  const work = sql`
    insert into cris.inbox (lane, action, kind, repository, item, body, failed)
    select 'live', 'unreadable', 'item', '', ${origin}::text, ${body}::text, true
    where not exists (select from cris.inbox where action = 'unreadable' and item = ${origin} and body = ${body})
    returning ${AS_WORK}`;
  await recordFailure(db, UNREADABLE, work, { state: "failed", cause });
}

/** Queues the items that wait for any of these identifiers. */
export async function wakeWaiting(db: Db, hashes: readonly number[], run: number | null): Promise<Ticket[]> {
  if (hashes.length === 0) return [];
  const { rows } = await sql<Ticket>`
    insert into cris.inbox (lane, run, action, kind, repository, item)
    select ${LANE_OF_STORED}, ${run}, 'wake', kind, repository, external_id
    from cris.item where id = any(array(select item from cris.link where awaits = any(${hashes}::bigint[]))) order by id
    returning id, lane, 0 as size`.execute(db);
  return rows;
}

export function profileRef({ scheme, id }: Identifier): ItemRef {
  return { kind: "profile", repository: scheme, externalId: id };
}

/** The oldest pending rows of a lane after a given one. */
export async function pendingTickets(db: Db, lane: Lane, after: number, limit: number): Promise<Ticket[]> {
  return db
    .selectFrom("cris.inbox")
    .select(["id", "lane", sql<number>`coalesce(octet_length(body), 0)`.as("size")])
    .where("lane", "=", lane)
    .where(IS_PENDING)
    .where("id", ">", after)
    .orderBy("id")
    .limit(limit)
    .execute();
}

/** Adds the pending rows that belong to no run, such as those that a stopped service left, to a run. */
export async function adoptPending(db: Db, run: number): Promise<void> {
  await db.updateTable("cris.inbox").set({ lane: "bulk", run }).where("run", "is", null).where(IS_PENDING).execute();
}

/** Those of the rows' event ids that are on record, each as `<repository>/<id>`. */
export async function seenEvents(db: Db, rows: readonly NewInboxRow[]): Promise<string[]> {
  const seen = await sql<{ key: string }>`
    select repository || '/' || id as key from cris.seen_event
    join unnest(${rows.map((row) => row.repository)}::text[], ${rows.map((row) => row.eventId ?? null)}::text[]) as asked (repository, id) using (repository, id)`.execute(
    db,
  );
  return seen.rows.map(({ key }) => key);
}

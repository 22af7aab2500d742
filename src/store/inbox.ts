import { type Selectable, sql } from "kysely";
import type { Identifier } from "../model/identifiers.js";
import type { Action } from "../model/stored/item.js";
import type { ItemRef } from "../model/stored/ref.js";
import { type Db, numberArray, type Transaction } from "./database.js";
import type { Tables } from "./tables.js";
import type { Lane } from "./work-tables.js";

export interface NewInboxRow extends ItemRef {
  readonly action: Action;
  readonly eventId?: string | undefined;
  readonly body: string | null;
}

/** A pending row. For a relink, `body` is that of the stored item. */
export type InboxRow = Pick<
  Selectable<Tables["cris.inbox"]>,
  "id" | "run" | "kind" | "repository" | "item" | "event_id" | "field" | "body"
> & {
  readonly action: Action;
  /** For a row of a reprocess: the stored item's. Other relinks have a cause that the item does not show. */
  readonly settled?: string | null;
  /** Counts in place of the item's `lastModified`, where only write-back has moved that. */
  readonly edited?: number | null;
};

/** What is needed to put a row into a job. */
export interface Ticket {
  readonly id: number;
  readonly lane: Lane;
  readonly size: number;
}

/** More changes than this at once are bulk work, and so are more characters. */
const MOST_LIVE_ROWS = 50;
const MOST_LIVE_CHARACTERS = 100_000;
const LIVE_BATCH = 200;
/** An item with more values than this is bulk work too, however short they are. */
export const MOST_LIVE_VALUES = 1200;
const VALUE_MARK = '"value":';

/** Whether rows may take the live lane, where they would hold up any lone event behind them. */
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
  const [only] = rows;
  if (!only) return [];
  if (rows.length === 1) {
    // COPY takes two more round trips.
    const { action, kind, repository, externalId: item, eventId: event_id = null, body } = only;
    const row = { lane, run, action, kind, repository, item, event_id, body };
    const { id } = await db.insertInto("cris.inbox").values(row).returning("id").executeTakeFirstOrThrow();
    return [{ id, lane, size: body?.length ?? 0 }];
  }
  const ids = await sql<{
    id: number;
  }>`select nextval('cris.inbox_id_seq') as id from generate_series(1, ${rows.length})`.execute(db);
  const tickets = ids.rows.map(({ id }, at) => ({ id, lane, size: rows[at]?.body?.length ?? 0 }));
  await copy(
    "cris.inbox (id, lane, run, action, kind, repository, item, event_id, body)",
    rows.map((row, at) => [
      tickets[at]?.id ?? null,
      lane,
      run,
      row.action,
      row.kind,
      row.repository,
      row.externalId,
      row.eventId ?? null,
      row.body,
    ]),
  );
  return tickets;
}

/** Records event ids, and returns the rows whose id is new or absent. */
export async function withoutDuplicates(db: Db, rows: readonly NewInboxRow[]): Promise<readonly NewInboxRow[]> {
  const identified = rows.filter((row) => row.eventId !== undefined);
  if (identified.length === 0) return rows;
  // In a fixed order, so that two requests that share ids cannot deadlock.
  const inserted = await sql<{ repository: string; id: string }>`
    insert into cris.seen_event (repository, id)
    select * from unnest(${identified.map((row) => row.repository)}::text[], ${identified.map((row) => row.eventId)}::text[]) order by 1, 2
    on conflict do nothing returning repository, id`.execute(db);
  const fresh = new Set(inserted.rows.map(({ repository, id }) => `${repository}/${id}`));
  return rows.filter((row) => row.eventId === undefined || fresh.delete(`${row.repository}/${row.eventId}`));
}

/** Those of the rows that are still pending. A live job also takes others that have piled up, to share a transaction. */
export async function readPending(db: Db, ids: readonly number[], lane: Lane): Promise<InboxRow[]> {
  const others = sql`|| array(select id from cris.inbox where lane = 'live' and failure is null order by id limit ${LIVE_BATCH})`;
  const { rows } = await sql<InboxRow>`
    select id, run, action, kind, repository, item, event_id, field,
      case when action in ('put', 'delete') then body else stored.text end as body,
      case when action = 'relink' and (select kind from cris.run where id = inbox.run) = 'reprocess' then settled end as settled
    from cris.inbox left join lateral (
      select body::text as text, case when enriched is null then settled end as settled from cris.item
      where inbox.action not in ('put', 'delete')
        and repository = inbox.repository collate "C" and external_id = inbox.item collate "C" and kind = inbox.kind
      limit 1
    ) stored on true
    where id = any(${numberArray(ids)}::bigint[] ${lane === "live" ? others : sql``}) and failure is null
    order by id`.execute(db);
  return rows;
}

export async function isPending(db: Db, id: number): Promise<boolean> {
  const { rows } = await sql`select from cris.inbox where id = ${id} and failure is null`.execute(db);
  return rows.length > 0;
}

/** Deletes the rows. Returns those that no other worker had taken, each with its arrival in `performance.now()` time. */
export async function takeFromInbox(db: Db, wanted: readonly InboxRow[]): Promise<Map<number, number>> {
  const ids = numberArray(wanted.map(({ id }) => id));
  const { rows } = await sql<{ id: number; age: number }>`
    delete from cris.inbox where id = any(${ids}::bigint[]) and failure is null
    returning id, date_part('epoch', clock_timestamp() - received_at) as age`.execute(db);
  const now = performance.now();
  return new Map(rows.map(({ id, age }) => [id, now - age * 1000]));
}

export async function failInboxRow(db: Db, id: number, failure: string): Promise<void> {
  await db.updateTable("cris.inbox").set({ failure, failed_at: sql`now()` }).where("id", "=", id).execute();
}

/** Keeps, once, something that a publisher sent and that was refused, since there is nobody to hand it back to. */
export async function keepUnreadable(db: Db, origin: string, body: string, failure: string): Promise<void> {
  await sql`
    insert into cris.inbox (lane, action, kind, repository, item, body, failure, failed_at)
    select 'live', 'unreadable', 'item', '', ${origin}::text, ${body}::text, ${failure}, now()
    where not exists (select from cris.inbox where action = 'unreadable' and item = ${origin} and body = ${body})`.execute(
    db,
  );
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
    .where("failure", "is", null)
    .where("id", ">", after)
    .orderBy("id")
    .limit(limit)
    .execute();
}

/** Makes failed rows pending again, as part of a run, and counts them. So it does with events that a stopped service left. */
export async function retryInbox(db: Db, run: number): Promise<number> {
  const result = await db
    .updateTable("cris.inbox")
    .set({ failure: null, failed_at: null, lane: "bulk", run })
    .where(sql<boolean>`(failure is not null or run is null)`)
    .where("action", "<>", "unreadable")
    .executeTakeFirstOrThrow();
  return Number(result.numUpdatedRows);
}

export async function discardFailedInbox(db: Db): Promise<number> {
  const result = await db.deleteFrom("cris.inbox").where("failure", "is not", null).executeTakeFirstOrThrow();
  return Number(result.numDeletedRows);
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

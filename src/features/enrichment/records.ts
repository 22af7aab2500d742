// The records that are held for items. Whatever changes them here runs under the writer's lock.

import { sql } from "kysely";
import type { Choice, HeldRecord, Verdict } from "../../model/enrichment.js";
import type { ImportRecord } from "../../model/import-record.js";
import { identifierOf } from "../../model/keys.js";
import { storableJson } from "../../model/storable.js";
import type { ItemChange } from "../../model/stored/item.js";
import type { ItemRef } from "../../model/stored/ref.js";
import { refKey } from "../../model/stored/ref.js";
import type { Db } from "../../store/database.js";
import { LANE_OF_STORED, type Ticket } from "../../store/inbox.js";
import { requestTasks } from "../../store/tasks.js";
import { NOW } from "../../store/time.js";

/** An item's records, with the count of changes at which they were read. */
export interface HeldRecords {
  readonly enriched?: number;
  readonly records: readonly HeldRecord[];
}

export interface WantedRecord {
  readonly item: number;
  readonly identifier: string;
  readonly run: number | null;
}

/** By `refKey`, for those of the items that have ever had a record. */
export async function readHeldRecords(
  db: Db,
  refs: readonly Omit<ItemRef, "kind">[],
): Promise<Map<string, HeldRecords>> {
  const { rows } = await sql<HeldRecords & ItemRef>`
    select i.kind, i.repository, i.external_id as "externalId", i.enriched, (
      select coalesce(jsonb_agg(to_jsonb(e) order by id), '[]') from (
        select id, identifier, record, chosen, verdict, state from cris.enrichment where item = i.id and record is not null
      ) e
    ) as records
    from unnest(${refs.map((ref) => ref.repository)}::text[], ${refs.map((ref) => ref.externalId)}::text[]) as wanted (repository, external_id),
    lateral (
      select * from cris.item where repository = wanted.repository and external_id = wanted.external_id and kind = 'item' limit 1
    ) i
    where i.enriched is not null`.execute(db);
  return new Map(rows.map((row) => [refKey(row), row]));
}

/** Stores what deciding these items made of their records, and asks for those that they lack. Returns the tasks. */
export async function writeEnrichments(db: Db, changes: readonly ItemChange[]): Promise<number[]> {
  const decided = changes.map(({ after }) => after).filter(({ enrichment }) => enrichment);
  const holding = decided.filter(({ enriched }) => enriched);
  if (holding.length > 0) {
    const outcomes = holding.flatMap(
      ({ enrichment }) => enrichment?.outcomes.map((one, turn) => ({ ...one, turn })) ?? [],
    );
    await sql`
      with changed as (
        update cris.enrichment e set state = o.state, turn = o.turn, additions = o.additions
        from cris.enrichment held left join jsonb_to_recordset(${JSON.stringify(outcomes)}::jsonb)
          as o (id integer, state text, turn integer, additions jsonb) using (id)
        where held.item = any(${holding.map(({ id }) => id)}::bigint[]) and e.id = held.id
          and (e.state, e.turn, e.additions) is distinct from (o.state, o.turn, o.additions)
        returning e.item
      )
      update cris.item set stored_at = now() where id = any(array(select item from changed))`.execute(db);
  }
  return wantRecords(
    db,
    decided.flatMap(
      ({ id, enrichment }) =>
        enrichment?.wanted.map((identifier) => ({ item: id, identifier, run: enrichment.run })) ?? [],
    ),
  );
}

/** Has each identifier looked up, unless it has been asked for that item before. Returns the tasks. */
export async function wantRecords(db: Db, wanted: readonly WantedRecord[]): Promise<number[]> {
  if (wanted.length === 0) return [];
  const { rows } = await sql<{ identifier: string }>`
    insert into cris.enrichment (item, identifier)
    select * from unnest(${wanted.map(({ item }) => item)}::bigint[], ${wanted.map(({ identifier }) => identifier)}::text[]) as w (item, identifier)
    where not exists (select from cris.enrichment where item = w.item and identifier = w.identifier)
    returning identifier`.execute(db);
  const runs = new Map(wanted.map(({ identifier, run }) => [identifier, run]));
  const tasks = [...new Set(rows.map(({ identifier }) => identifier))].map((identifier) => {
    const { scheme, id } = identifierOf(identifier);
    return { source: scheme, key: id, run: runs.get(identifier) ?? null };
  });
  return requestTasks(db, "enrich", tasks);
}

export async function forgetWanted(db: Db, identifier: string): Promise<void> {
  await db.deleteFrom("cris.enrichment").where("identifier", "=", identifier).where("record", "is", null).execute();
}

/** Gives a record to the items that wait for it, and returns them. */
export async function keepRecord(db: Db, identifier: string, record: ImportRecord): Promise<number[]> {
  const rows = await db
    .updateTable("cris.enrichment")
    .set({ record: JSON.stringify(storableJson(record)) })
    .where("identifier", "=", identifier)
    .where("record", "is", null)
    .returning("item")
    .execute();
  return rows.map(({ item }) => item);
}

/** Stores the values that a person has accepted from a record. Returns the new row's id. */
export async function keepChoice(
  db: Db,
  item: number,
  record: ImportRecord,
  chosen: readonly Choice[],
  author: string,
): Promise<number> {
  const choice = { item, record: JSON.stringify(storableJson(record)), chosen: JSON.stringify(chosen) };
  const row = { ...choice, verdict: "approved", decided_by: author, decided_at: NOW } as const;
  return (await db.insertInto("cris.enrichment").values(row).returning("id").executeTakeFirstOrThrow()).id;
}

/** Returns the record's item, or undefined when no record with this number bears on one. */
export async function keepVerdict(db: Db, id: number, verdict: Verdict, author: string): Promise<number | undefined> {
  const update = db.updateTable("cris.enrichment").set({ verdict, decided_by: author, decided_at: NOW });
  return (await update.where("id", "=", id).where("state", "is not", null).returning("item").executeTakeFirst())?.item;
}

/** Notes that the items' records have changed, and queues the items to be decided again. */
export async function recordsChanged(db: Db, items: readonly number[], run: number | null): Promise<Ticket[]> {
  if (items.length === 0) return [];
  const { rows } = await sql<Ticket>`
    with changed as (
      update cris.item set enriched = coalesce(enriched, 0) + 1 where id = any(${items}::bigint[])
      returning kind, repository, external_id, body
    )
    insert into cris.inbox (lane, run, action, kind, repository, item)
    select ${LANE_OF_STORED}, ${run}, 'wake', kind, repository, external_id from changed
    returning id, lane, 0 as size`.execute(db);
  return rows;
}

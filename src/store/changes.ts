import { sql } from "kysely";
import type { VisibleChanges } from "../model/stored/item.js";
import { type Db, numberArray } from "./database.js";
import type { ItemRow } from "./read-items.js";

export interface ChangeSet {
  readonly id: number;
  /** An entry is null once pruning has found a later one for the same entity or item. */
  readonly entities: readonly (string | null)[];
  readonly items: readonly (number | null)[];
  readonly at: Date;
}

/** Adds what a batch changed to the change feed. It reads the new links, so call it after they have been written. */
export async function recordChanges(db: Db, changes: VisibleChanges): Promise<void> {
  const [entities, items] = [new Set(changes.entities), new Set(changes.items)];
  if (changes.movedAliases.length > 0) {
    // The links of a moved alias point elsewhere now, and so do the properties that were copied from them.
    const { rows } = await sql<{ item: number; entity: string | null }>`
      select moved.item, a.entity from (select distinct item from cris.link where alias = any(${changes.movedAliases}::bigint[])) moved
      left join lateral (select alias from cris.link where item = moved.item and fills like '%"link"%') l on true
      left join lateral (select entity from cris.alias where id = l.alias limit 1) a on true`.execute(db);
    for (const { item, entity } of rows) {
      items.add(item);
      if (entity) entities.add(entity);
    }
  }
  if (entities.size + items.size === 0) return;
  // Array literals, because this runs for every batch and the driver would quote and escape each member.
  const arrays = sql`${`{${[...entities]}}`}::uuid[], ${numberArray(items)}::bigint[]`;
  await sql`insert into cris.change_set (entities, items) values (${arrays})`.execute(db);
}

/** Reads the change set `first`, and then as many later ones as it takes to get `count` entries. */
export async function readChangeSets(db: Db, first: number, count: number): Promise<ChangeSet[]> {
  const { rows } = await sql<Omit<ChangeSet, "items"> & { items: (string | null)[] }>`
    select id, entities, items, changed_at as at from (
      select *, sum(case when id > ${first} then num_nonnulls(variadic entities) + num_nonnulls(variadic items) else 0 end)
        over (order by id rows between unbounded preceding and 1 preceding) as earlier
      from (select * from cris.change_set where id >= ${first} order by id limit ${count + 1}) next
    ) counted where coalesce(earlier, 0) < ${count} order by id`.execute(db);
  return rows.map((row) => ({ ...row, items: row.items.map((item) => (item === null ? null : Number(item))) }));
}

export async function lastChangeSet(db: Db): Promise<number> {
  const last = await db.selectFrom("cris.change_set").select("id").orderBy("id", "desc").limit(1).executeTakeFirst();
  return last?.id ?? 0;
}

/** The repositories' items among these, deleted ones too, without their bodies. */
export function changedItems(db: Db, ids: readonly number[]): Promise<ItemRow[]> {
  return db
    .selectFrom("cris.item")
    .select(["id", "repository", "external_id", sql<null>`null`.as("body")])
    .where("id", "=", sql<number>`any(${ids}::bigint[])`)
    .where("kind", "=", "item")
    .execute();
}

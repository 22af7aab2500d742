import { sql } from "kysely";
import type { ItemChange } from "../model/stored/item.js";
import { type Db, numberArray } from "./database.js";

/** Notes the items whose content a turn may have changed: by a new body, or by what enrichment adds. */
export async function noteChangedItems(db: Db, changes: readonly ItemChange[]): Promise<void> {
  const changed = changes.filter(
    ({ before, after }) => after.kind === "item" && ((before?.body ?? null) !== after.body || after.enriched),
  );
  const items = changed.map(({ after }) => after.id);
  if (items.length > 0)
    await sql`insert into cris.work_due (items) values (${numberArray(items)}::bigint[])`.execute(db);
}

/** Whether any item is due, or all are because the stored works are those of an earlier matcher. */
export async function isAnyDue(db: Db, version: number): Promise<boolean> {
  const { rows } = await sql<{ due: boolean }>`
    select work_matcher < ${version} or exists (select from cris.work_due) as due from cris.ledger`.execute(db);
  return rows[0]?.due === true;
}

/** If the stored works are those of an earlier matcher, makes all items due, in rows of `size`. */
export async function markAllDueIfOutdated(db: Db, version: number, size: number): Promise<void> {
  const { numUpdatedRows } = await db
    .updateTable("cris.ledger")
    .set({ work_matcher: version })
    .where("work_matcher", "<", version)
    .executeTakeFirstOrThrow();
  if (numUpdatedRows === 0n) return;
  await sql`
    insert into cris.work_due (items, rebuild)
    select array_agg(id order by id), true from (
      select id, (row_number() over (order by id) - 1) / ${size}::integer as chunk
      from (select id from cris.item where kind = 'item' and body is not null except select unnest(items) from cris.work_due) i
    ) numbered group by chunk order by chunk`.execute(db);
}

export async function lastDue(db: Db): Promise<number> {
  const last = await db.selectFrom("cris.work_due").select("id").orderBy("id", "desc").limit(1).executeTakeFirst();
  return last?.id ?? 0;
}

/** Deletes the oldest rows up to the id `last`, until they hold `count` items, and returns those items. */
export async function takeDue(db: Db, last: number, count: number): Promise<{ item: number; rebuild: boolean }[]> {
  const { rows } = await sql<{ item: number; rebuild: boolean }>`
    with taken as (
      delete from cris.work_due where id = any(array(
        select id from (
          select id, sum(size) over (order by id) - size as earlier
          from (select id, cardinality(items) as size from cris.work_due where id <= ${last} order by id limit ${count}) next
        ) counted where earlier < ${count}))
      returning items, rebuild
    )
    select item, bool_and(rebuild) as rebuild from taken, unnest(items) as item group by item order by item`.execute(
    db,
  );
  return rows;
}

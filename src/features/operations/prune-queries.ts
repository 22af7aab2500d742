import { type RawBuilder, sql } from "kysely";
import type { Db } from "../../store/database.js";
import { daysAgo, NOW } from "../../store/time.js";

/** True for one caller a day, however many ask. */
export async function claimPruning(db: Db): Promise<boolean> {
  const claim = db
    .updateTable("cris.pruning")
    .set({ due_at: sql`now() + interval '1 day'` })
    .where("due_at", "<=", NOW);
  return (await claim.executeTakeFirstOrThrow()).numUpdatedRows > 0;
}

export function forgetEventIds(db: Db, days: number, limit: number): Promise<number> {
  return deleteSome(db, "cris.seen_event", sql`seen_at < ${daysAgo(days)}`, limit);
}

/** A run stays while any of its work is pending, waiting or failed. */
export function forgetRuns(db: Db, days: number, limit: number): Promise<number> {
  const over = sql`started_at < ${daysAgo(days)}
    and not exists (select from cris.inbox where run = old.id)
    and not exists (select from cris.task where run = old.id and state <> 'done')`;
  return deleteSome(db, "cris.run", over, limit);
}

export function forgetReplies(db: Db, limit: number): Promise<number> {
  return deleteSome(db, "cris.reply_cache", sql`expires_at < now()`, limit);
}

/**
 * Shrinks the old part of the change feed, and counts the entries removed. An entry goes if its entity or item has a
 * later one: readers get records as they stand now, so they lose nothing. It becomes null and keeps its position,
 * because cursors count positions. A set that is all nulls is deleted, which never happens to the newest.
 */
export async function compactChanges(db: Db, days: number): Promise<number> {
  const { rows } = await sql<{ count: number }>`
    with entity as (${survivors("entities")}), item as (${survivors("items")}),
    compact as (
      select id, coalesce(entity.kept, '{}') as entities, coalesce(item.kept, '{}') as items,
        coalesce(entity.remaining, 0) + coalesce(item.remaining, 0) as remaining,
        coalesce(entity.blanked, 0) + coalesce(item.blanked, 0) as blanked
      from cris.change_set left join entity using (id) left join item using (id) where changed_at < ${daysAgo(days)}
    ),
    emptied as (delete from cris.change_set where id in (select id from compact where remaining = 0)),
    thinned as (
      update cris.change_set s set entities = c.entities, items = c.items
      from compact c where s.id = c.id and c.remaining > 0 and c.blanked > 0
    )
    select coalesce(sum(blanked), 0)::bigint as count from compact`.execute(db);
  return rows[0]?.count ?? 0;
}

/** For each set: the column with only the entries that are their subject's last, and how many stay and go. */
function survivors(column: "entities" | "items"): RawBuilder<unknown> {
  return sql`
    select id, array_agg(case when id = last then subject end order by place) as kept,
      count(subject) filter (where id = last) as remaining, count(subject) filter (where id < last) as blanked
    from (
      select id, subject, place, max(id) over (partition by subject) as last
      from cris.change_set, unnest(${sql.ref(column)}) with ordinality as entry (subject, place)
    ) entries group by id`;
}

async function deleteSome(db: Db, table: string, which: RawBuilder<unknown>, limit: number): Promise<number> {
  const { numAffectedRows = 0 } = await sql`
    delete from ${sql.table(table)} where ctid = any(array(
      select ctid from ${sql.table(table)} old where ${which} limit ${limit} for update skip locked))`.execute(db);
  return Number(numAffectedRows);
}

import { sql } from "kysely";
import { AFTER_ANY_PAPER } from "../../model/entity-item.js";
import type { Item } from "../../model/item.js";
import { hasText } from "../../model/metadata.js";
import type { ItemQuery, ListedItem } from "../../model/search.js";
import type { Db } from "../../store/database.js";
import { HAS_OUTCOME, OUTCOME_COUNTS } from "../../store/outcomes.js";
import { ADDITIONS, effectiveItem, type ItemRow } from "../../store/read-items.js";
import { searchPatterns, searchText } from "../../store/search-entities.js";

/** Titles, identifiers and names are searched. Abstracts are not, because they would match almost any word. */
const SEARCHED_FIELDS = /^dc\.(title|identifier|contributor|creator|relation)(\.|$)|\.(affiliation|funder)$/;
const ITEMS_AT_ONCE = 2000;

/** Indexes the items that have changed since the last call. If two processes race, an item is only indexed twice. */
export async function updateItemSearch(db: Db): Promise<void> {
  const stale = await sql<{ id: number }>`
    select i.id from cris.item i left join cris.item_search s on s.item = i.id
    where i.kind = 'item' and (case when i.body is null then s.item is not null else s.stored_at is distinct from i.stored_at end)
    order by i.id`.execute(db);
  for (let at = 0; at < stale.rows.length; at += ITEMS_AT_ONCE) {
    const ids = stale.rows.slice(at, at + ITEMS_AT_ONCE).map(({ id }) => id);
    // As text, since a Date would drop the microseconds.
    const { rows } = await sql<Pick<ItemRow, "id" | "body" | "additions"> & { stored: string }>`
      with gone as (delete from cris.item_search where item in (select id from cris.item where id = any(${ids}::bigint[]) and body is null))
      select id, stored_at::text as stored, body, ${ADDITIONS} from cris.item where id = any(${ids}::bigint[]) and body is not null order by id`.execute(
      db,
    );
    await sql`
      insert into cris.item_search select * from unnest(${rows.map(({ id }) => id)}::bigint[],
        ${rows.map(({ stored }) => stored)}::timestamptz[], ${rows.map((row) => wordsOf(effectiveItem(row)))}::text[])
      on conflict (item) do update set stored_at = excluded.stored_at, search = excluded.search`.execute(db);
  }
}

function wordsOf({ id, handle, metadata }: Item): string {
  const values = Object.entries(metadata).flatMap(([field, list]) =>
    SEARCHED_FIELDS.test(field) ? list.filter(hasText).map(({ value }) => value) : [],
  );
  return searchText([id, typeof handle === "string" ? handle : "", ...values].join(" "));
}

/** Finds items, the newest first. */
export async function searchItems(
  db: Db,
  { query, repository, field, outcome }: ItemQuery,
  offset: number,
  limit: number,
): Promise<{ items: ListedItem[]; total: number }> {
  const conditions = [sql`kind = 'item' and body is not null`];
  if (repository !== undefined) conditions.push(sql`repository = ${repository}`);
  if (query?.trim()) {
    const patterns = searchPatterns(query);
    if (patterns.length === 0) return { items: [], total: 0 };
    conditions.push(sql`id in (select item from cris.item_search where search like all(${patterns}::text[]))`);
  }
  if (field !== undefined || outcome !== undefined) {
    conditions.push(sql`id in (select item from cris.link
      where ${field === undefined ? sql`true` : sql`field = ${field}`} and ${outcome ? HAS_OUTCOME[outcome] : sql`true`})`);
  }
  // The matches are gathered once, for their count and for the page.
  const found = await sql<{ total: number; ids: string[] }>`
    with found as materialized (select id from cris.item where ${sql.join(conditions, sql` and `)})
    select (select count(*) from found) as total, array(select id from found order by id desc offset ${offset} limit ${limit}) as ids`.execute(
    db,
  );
  const { total = 0, ids = [] } = found.rows[0] ?? {};
  const { rows } = await sql<ListedItem>`
    select repository, external_id as id, body #>> '{metadata,dc.title,0,value}' as title, nullif(issued, ${AFTER_ANY_PAPER}) as issued, counts.*
    from cris.item i, lateral (select ${OUTCOME_COUNTS} from cris.link where item = i.id) counts
    where i.id = any(${ids}::bigint[]) order by i.id desc`.execute(db);
  return { items: rows, total };
}

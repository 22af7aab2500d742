import { type SelectQueryBuilder, sql } from "kysely";
import { append } from "../model/collections.js";
import { type Additions, withAdditions } from "../model/enrichment.js";
import { type Link, soleEntity } from "../model/entity.js";
import type { Item, LinkedItem } from "../model/item.js";
import { valuesOf } from "../model/metadata.js";
import type { Db } from "./database.js";
import { joinParts, type LinkRow, presentLinks } from "./present-links.js";
import type { Tables } from "./tables.js";

export interface ItemRow {
  readonly id: number;
  readonly repository: string;
  readonly external_id: string;
  readonly body: string | null;
  /** What its applied records give, in order. */
  readonly additions?: readonly Additions[] | null;
}

export const ADDITIONS = sql<Additions[] | null>`case when enriched is not null then (
  select jsonb_agg(e.additions order by e.turn) from cris.enrichment e where e.item = "cris"."item".id and e.state = 'applied'
) end`.as("additions");

function liveItems(db: Db) {
  return db
    .selectFrom("cris.item")
    .select(["id", "repository", "external_id", "body", ADDITIONS])
    .where("kind", "=", "item")
    .where("body", "is not", null);
}

export function itemById(db: Db, repository: string, id: string): Promise<ItemRow | undefined> {
  return liveItems(db).where("repository", "=", repository).where("external_id", "=", id).executeTakeFirst();
}

/** Items in the order in which they first came. */
export function itemsAfter(db: Db, id: number, limit: number, repository?: string): Promise<ItemRow[]> {
  const query = liveItems(db).where("id", ">", id).orderBy("id").limit(limit);
  return (repository === undefined ? query : query.where("repository", "=", repository)).execute();
}

/** The links of each item, by its number. */
export async function readLinks(db: Db, items: readonly ItemRow[]): Promise<Map<number, Link[]>> {
  const { rows } = await sql<LinkRow & { item: number }>`
    select l.item, l.field, l.place, l.part, l.whole, l.value, l.basis, l.reason, l.remarks, a.entity, a.home, i.repository, i.external_id as "externalId"
    from cris.item i
    cross join lateral (select * from cris.link where item = i.id offset 0) l
    left join lateral (select * from cris.alias where id = l.alias limit 1) a on true
    where i.id = any(${items.map(({ id }) => id)}::bigint[]) order by l.item, l.field, l.place, l.part`.execute(db);
  const byItem = new Map<number, Link[]>();
  const links = await presentLinks(db, rows);
  let parts: Link[] = [];
  for (const [at, { item, whole }] of rows.entries()) {
    parts.push(links[at] as Link);
    if (rows[at + 1]?.part) continue;
    const [first, ...others] = parts as [Link, ...Link[]];
    append(byItem, item, whole === null ? first : joinParts(whole, [first, ...others]));
    parts = [];
  }
  return byItem;
}

/** The repository's item with what enrichment adds. Its links are those of this one. */
export function effectiveItem({ body, additions }: Pick<ItemRow, "body" | "additions">): Item {
  const item = JSON.parse(body ?? "{}") as Item;
  return additions ? { ...item, metadata: additions.reduce(withAdditions, item.metadata) } : item;
}

export function withAuthorities(row: ItemRow, links: readonly Link[]): LinkedItem {
  const item = effectiveItem(row);
  for (const link of links) {
    const { field, place, confidence } = link;
    const entity = soleEntity(link);
    // A link beyond the item's own values is one that a filler gave.
    const value = valuesOf(item.metadata, field)[place];
    if (value && entity) Object.assign(value, { authority: entity, confidence });
  }
  return { ...item, repository: row.repository };
}

/** The start of a query for some of a repository's items, including deleted ones. */
export function itemsAmong(
  db: Db,
  repository: string,
  ids: readonly string[],
): SelectQueryBuilder<Tables, "cris.item", object> {
  return db
    .selectFrom("cris.item")
    .where("repository", "=", repository)
    .where(sql<boolean>`external_id = any(${ids}::text[])`)
    .where("kind", "=", "item");
}

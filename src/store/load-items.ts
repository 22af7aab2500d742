import { sql } from "kysely";
import type { StoredItem } from "../model/stored/item.js";
import type { FormerLink, StoredLink } from "../model/stored/link.js";
import type { ItemRef } from "../model/stored/ref.js";
import type { Db } from "./database.js";
import { numberArray } from "./database.js";

/** Those of the items that are stored, with their links. */
export async function selectItems(db: Db, refs: readonly ItemRef[]): Promise<StoredItem[]> {
  const { rows } = await sql<Omit<StoredItem, "links" | "former"> & { former: FormerLink[] | null }>`
    select i.id, i.kind, i.repository, i.external_id as "externalId", i.body, i.modified, i.arrival, i.issued, i.former,
      i.digest, i.enriched
    from unnest(${refs.map((ref) => ref.repository)}::text[], ${refs.map((ref) => ref.externalId)}::text[], ${refs.map((ref) => ref.kind)}::text[])
      as wanted (repository, external_id, kind),
    lateral (
      select * from cris.item where repository = wanted.repository and external_id = wanted.external_id and kind = wanted.kind limit 1
    ) i`.execute(db);
  if (rows.length === 0) return [];

  const items = new Map(rows.map((row) => [row.id, { ...row, former: row.former ?? [], links: [] as StoredLink[] }]));
  const links = await db
    .selectFrom("cris.link")
    .selectAll()
    .where(sql<boolean>`item = any(${numberArray(items.keys())}::bigint[])`)
    .orderBy("item")
    .orderBy("field")
    .orderBy("place")
    .orderBy("part")
    .execute();
  for (const { item, ...link } of links) items.get(item)?.links.push(link);
  return [...items.values()];
}

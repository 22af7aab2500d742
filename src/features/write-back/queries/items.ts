import { sql } from "kysely";
import type { WrittenItem } from "../../../model/write-back.js";
import type { Db } from "../../../store/database.js";
import type { ItemRow } from "../../../store/read-items.js";

type HeldItem = ItemRow & { readonly modified: number | null };

/** Those of a repository's items that are stored and not deleted. */
export async function heldItems(db: Db, repository: string, ids: readonly string[]): Promise<HeldItem[]> {
  const { rows } = await sql<HeldItem>`
    select id, repository, external_id, body, modified from cris.item
    where repository = ${repository} and external_id = any(${ids}::text[]) and kind = 'item' and body is not null`.execute(
    db,
  );
  return rows;
}

export async function readWrittenItems(
  db: Db,
  repository: string,
  items: readonly string[],
): Promise<Map<string, WrittenItem>> {
  const { rows } = await sql<WrittenItem & { item: string }>`
    select item, keys, quiet from cris.written_item where repository = ${repository} and item = any(${items}::text[])`.execute(
    db,
  );
  return new Map(rows.map(({ item, ...written }) => [item, written]));
}

export async function saveWrittenItem(
  db: Db,
  repository: string,
  item: string,
  { keys, quiet }: WrittenItem,
): Promise<void> {
  await sql`
    insert into cris.written_item (repository, item, keys, quiet)
    values (${repository}, ${item}, ${JSON.stringify(keys)}::jsonb, ${quiet && JSON.stringify(quiet)}::jsonb)
    on conflict (repository, item) do update set keys = excluded.keys, quiet = excluded.quiet`.execute(db);
}

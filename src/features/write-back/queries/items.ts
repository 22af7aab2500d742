import { sql } from "kysely";
import type { WrittenItem } from "../../../model/write-back.js";
import type { Db } from "../../../store/database.js";
import { type ItemRow, itemsAmong } from "../../../store/read-items.js";

type HeldItem = ItemRow & { readonly modified: number | null };

/** Those of a repository's items that are stored and not deleted. */
export function heldItems(db: Db, repository: string, ids: readonly string[]): Promise<HeldItem[]> {
  const held = itemsAmong(db, repository, ids).where("body", "is not", null);
  return held.select(["id", "repository", "external_id", "body", "modified"]).execute();
}

export async function readWrittenItems(
  db: Db,
  repository: string,
  items: readonly string[],
): Promise<Map<string, WrittenItem>> {
  const rows = await db
    .selectFrom("cris.written_item")
    .select(["item", "keys", "quiet"])
    .where(sql<boolean>`repository = ${repository} and item = any(${items}::text[])`)
    .execute();
  return new Map(rows.map(({ item, ...written }) => [item, written]));
}

export async function saveWrittenItem(
  db: Db,
  repository: string,
  item: string,
  { keys, quiet }: WrittenItem,
): Promise<void> {
  const written = { keys: JSON.stringify(keys), quiet: quiet && JSON.stringify(quiet) };
  await db
    .insertInto("cris.written_item")
    .values({ repository, item, ...written })
    .onConflict((row) => row.columns(["repository", "item"]).doUpdateSet(written))
    .execute();
}

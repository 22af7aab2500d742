// What grouping reads. Each query is a set of look-ups by index.

import { sql } from "kysely";
import type { StoredWork, WorkRuling } from "../model/stored/work.js";
import { type Db, numberArray } from "./database.js";
import { ADDITIONS, type ItemRow } from "./read-items.js";

/** Those of these items that are not deleted, each with the time at which its content last changed. */
export function selectContents(
  db: Db,
  items: readonly number[],
): Promise<(Pick<ItemRow, "id" | "body" | "additions"> & { state: string })[]> {
  return db
    .selectFrom("cris.item")
    .select(["id", "body", ADDITIONS, sql<string>`extract(epoch from stored_at)::text`.as("state")])
    .where(sql<boolean>`id = any(${numberArray(items)}::bigint[])`)
    .where("body", "is not", null)
    .execute();
}

/** The works that these items are in or have founded. */
export async function selectWorks(db: Db, items: readonly number[]): Promise<StoredWork[]> {
  const { rows } = await sql<StoredWork>`
    with asked as (select ${numberArray(items)}::bigint[] as items)
    select id, founder, status, digest, (
      select coalesce(jsonb_agg(jsonb_build_object('item', item, 'keys', keys) order by item), '[]')
      from cris.work_item where work = w.id) as members
    from cris.work w where id = any(array(
      select work from cris.work_item where item = any((select items from asked)::bigint[])
      union select id from cris.work where founder = any((select items from asked)::bigint[]) and status <> 'active'))`.execute(
    db,
  );
  return rows;
}

export async function selectRulings(db: Db, items: readonly number[]): Promise<WorkRuling[]> {
  const { rows } = await sql<WorkRuling>`
    with asked as (select ${numberArray(items)}::bigint[] as items)
    select a, b, same, decision from cris.work_ruling
    where a = any((select items from asked)::bigint[]) or b = any((select items from asked)::bigint[])`.execute(db);
  return rows;
}

export async function selectHolders(
  db: Db,
  keys: readonly number[],
  except: readonly number[],
  most: number,
): Promise<{ hash: number; item: number }[]> {
  const { rows } = await sql<{ hash: number; item: number }>`
    select k.hash, k.item from unnest(${numberArray(keys)}::bigint[]) as asked (hash), lateral (
      select hash, item from cris.work_key
      where hash = asked.hash and item not in (select unnest(${numberArray(except)}::bigint[])) limit ${most}) k`.execute(
    db,
  );
  return rows;
}

/** The aliases by which these items name researchers. */
export async function selectAuthorAliases(db: Db, items: readonly number[]): Promise<number[]> {
  const { rows } = await sql<{ alias: number }>`
    select distinct alias from cris.link
    where item = any(${numberArray(items)}::bigint[]) and clues is not null and alias is not null`.execute(db);
  return rows.map(({ alias }) => alias);
}

import { type RawBuilder, sql } from "kysely";
import type { EntityStatus } from "../model/entity.js";
import type { Db } from "./database.js";

/** A table of `root` and `member`: each of the entities, and all that have been merged into it. */
export function family(ids: readonly string[]): RawBuilder<unknown> {
  return sql`(
    with recursive family (root, member) as (
      select id, id from unnest(${ids}::uuid[]) as id
      union all
      select family.root, e.id from family, lateral (select id from cris.entity where merged_into = family.member offset 0) e
    ) select * from family)`;
}

/** Follows merges: for each id, the entity that it has become, or the entity itself if it was not merged. */
export async function readSurvivors(
  db: Db,
  ids: readonly string[],
): Promise<Map<string, { id: string; status: EntityStatus }>> {
  if (ids.length === 0) return new Map();
  const { rows } = await sql<{ asked: string; id: string; status: EntityStatus }>`
    with recursive chain as (
      select id as asked, id, status, merged_into from cris.entity where id = any(${ids}::uuid[])
      union all
      select chain.asked, e.id, e.status, e.merged_into from chain, lateral (select * from cris.entity where id = chain.merged_into limit 1) e
    ) select asked, id, status from chain where merged_into is null`.execute(db);
  return new Map(rows.map((row) => [row.asked, row]));
}

export async function holdApart(db: Db, one: string, other: string, decision: number): Promise<void> {
  const [a, b] = one < other ? [one, other] : [other, one];
  await db.insertInto("cris.apart").values({ a, b, decision }).execute();
}

export async function releaseApart(db: Db, decision: number): Promise<void> {
  await db.deleteFrom("cris.apart").where("decision", "=", decision).execute();
}

/** The lists of values, each named by its item and field, in which these entities stand. */
export async function readListings(db: Db, ids: readonly string[]): Promise<{ entity: string; list: string }[]> {
  if (ids.length === 0) return [];
  const { rows } = await sql<{ entity: string; list: string }>`
    select a.entity, l.item || ' ' || l.field as list
    from cris.alias a, lateral (select item, field from cris.link where alias = a.id and root is null offset 0) l
    where a.entity = any(${ids}::uuid[])`.execute(db);
  return rows;
}

/** Those of the entities that were made for a value under `match: never`. */
export async function readNeverMatched(db: Db, ids: readonly string[]): Promise<Set<string>> {
  const { rows } = await sql<{ entity: string }>`
    select entity from cris.alias a where entity = any(${ids}::uuid[])
      and exists (select from cris.link where alias = a.id and rule = 'never' and founder)`.execute(db);
  return new Set(rows.map(({ entity }) => entity));
}

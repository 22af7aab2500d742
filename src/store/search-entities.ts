import { type RawBuilder, sql } from "kysely";
import type { EntityStatus } from "../model/entity.js";
import { keyHash } from "../model/keys.js";
import { foldWords } from "../model/text.js";
import type { Db } from "./database.js";
import type { EntityRow } from "./read-entities.js";

export interface EntityFilter {
  readonly type?: string;
  /** Words that the words of the name, or of a former name, start with, in any order. */
  readonly name?: string;
  /** Identifier keys, of which the entity has any. */
  readonly keys?: readonly string[];
  readonly statuses: readonly EntityStatus[];
}

/** The form in which a name is stored for searching. */
export function searchText(name: string): string {
  return ` ${foldWords(name).join(" ")}`;
}

/** The LIKE patterns that a `searchText` must all match for its words to start with those typed. */
export function searchPatterns(typed: string): string[] {
  // Folded words hold letters and digits only, so none is a wildcard. Scripts without spaces match anywhere.
  return foldWords(typed).map((word) => (/^[\p{sc=Han}\p{sc=Thai}]/u.test(word) ? `%${word}%` : `% ${word}%`));
}

export async function searchEntities(
  db: Db,
  filter: EntityFilter,
  offset: number,
  limit: number,
): Promise<{ rows: EntityRow[]; total: number }> {
  let query = db.selectFrom("cris.entity").where("status", "in", filter.statuses);
  if (filter.type !== undefined) query = query.where("type", "=", filter.type);
  if (filter.name?.trim()) {
    const patterns = searchPatterns(filter.name);
    if (patterns.length === 0) return { rows: [], total: 0 };
    const fits = (text: RawBuilder<unknown>): RawBuilder<boolean> => sql`${text} like all(${patterns}::text[])`;
    const former = await formerNames(db);
    query = query.where(sql<boolean>`(${fits(sql`search`)} or id = any(array(
      select entity from unnest(${former.map(({ entity }) => entity)}::uuid[], ${former.map(({ name }) => searchText(name))}::text[])
        as former (entity, words) where ${fits(sql`words`)})))`);
  }
  if (filter.keys) {
    query = query.where(sql<boolean>`id in (
      select k.entity from cris.entity_key k join cris.alias a on a.entity = k.entity
      where k.hash = any(${filter.keys.map(keyHash)}::bigint[]) and a.identifiers && ${filter.keys}::text[])`);
  }
  const { total } = await query.select(sql<number>`count(*)`.as("total")).executeTakeFirstOrThrow();
  const rows = await query.selectAll().orderBy("search").orderBy("id").offset(offset).limit(limit).execute();
  return { rows, total };
}

/** Only the units of a chart have any, so they are few. */
function formerNames(db: Db): Promise<{ entity: string; name: string }[]> {
  return db
    .selectFrom("cris.link as l")
    .innerJoin("cris.alias as a", "a.id", "l.alias")
    .where("l.field", "=", sql.lit("formerName"))
    .select(["a.entity", "a.name"])
    .execute();
}

export function entityById(db: Db, id: string): Promise<EntityRow | undefined> {
  return db.selectFrom("cris.entity").selectAll().where("id", "=", id).executeTakeFirst();
}

export function entitiesByIds(db: Db, ids: readonly string[]): Promise<EntityRow[]> {
  return db.selectFrom("cris.entity").selectAll().where(sql<boolean>`id = any(${ids}::uuid[])`).execute();
}

/** Entities of every status, oldest first. */
export function entitiesAfter(db: Db, id: string | undefined, limit: number): Promise<EntityRow[]> {
  const query = db.selectFrom("cris.entity").selectAll().orderBy("id").limit(limit);
  return (id === undefined ? query : query.where("id", ">", id)).execute();
}

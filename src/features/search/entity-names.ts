import { sql } from "kysely";
import type { EntityName } from "../../model/entity.js";
import type { Db } from "../../store/database.js";

const LINK_COUNT = sql<number>`sum(uses)`.as("linkCount");

/** The ways in which an entity's name is written, the most used first. */
export function readEntityNames(db: Db, entity: string): Promise<EntityName[]> {
  return db
    .selectFrom("cris.alias")
    .select(["name", LINK_COUNT])
    .where("entity", "=", entity)
    .groupBy("name")
    .orderBy("linkCount", "desc")
    .orderBy(db.fn.min("id"))
    .execute();
}

export async function readLinkCounts(db: Db, entities: readonly string[]): Promise<Map<string, number>> {
  const rows = await db
    .selectFrom("cris.alias")
    .select(["entity", LINK_COUNT])
    .where("entity", "=", sql<string>`any(${entities}::uuid[])`)
    .groupBy("entity")
    .execute();
  return new Map(rows.map(({ entity, linkCount }) => [entity, linkCount]));
}

import { sql } from "kysely";
import type { EntityName } from "../../model/entity.js";
import type { Db } from "../../store/database.js";

const LINK_COUNT = sql<number>`sum(uses)`.as("linkCount");
/** An alias that ROR has matched bears the registry's name, and keeps the written one. See model/stored/anchor.ts. */
const WRITTEN_NAME = sql<string>`coalesce(
  case when qualifier like '{%"ror":{%' then qualifier::json #>> '{ror,written,name}' end, name)`;

/** The ways in which an entity's name is written, the most used first. */
export function readEntityNames(db: Db, entity: string): Promise<EntityName[]> {
  return db
    .selectFrom("cris.alias")
    .select([WRITTEN_NAME.as("name"), LINK_COUNT])
    .where("entity", "=", entity)
    .where("name", "<>", "")
    .groupBy(WRITTEN_NAME)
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

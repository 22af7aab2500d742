import { sql } from "kysely";
import type { EntityName } from "../../model/entity.js";
import type { Db } from "../../store/database.js";

/** The most used first. */
export async function readEntityNames(db: Db, entity: string): Promise<EntityName[]> {
  const { rows } = await sql<EntityName>`
    select name, sum(uses)::integer as "linkCount" from cris.alias where entity = ${entity}
    group by name order by 2 desc, min(id)`.execute(db);
  return rows;
}

export async function readLinkCounts(db: Db, entities: readonly string[]): Promise<Map<string, number>> {
  const { rows } = await sql<{ entity: string; count: number }>`
    select entity, sum(uses) as count from cris.alias where entity = any(${entities}::uuid[]) group by entity`.execute(
    db,
  );
  return new Map(rows.map(({ entity, count }) => [entity, count]));
}

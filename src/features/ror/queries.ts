import { sql } from "kysely";
import type { ItemRef } from "../../model/stored/ref.js";
import type { Db } from "../../store/database.js";
import { family } from "../../store/merges.js";

export async function itemsLinkedTo(db: Db, entity: string): Promise<ItemRef[]> {
  const { rows } = await sql<ItemRef>`
    select kind, repository, external_id as "externalId" from cris.item where id = any(array(
      select l.item from cris.alias a join cris.link l on l.alias = a.id where a.entity = ${entity}
    )) order by id`.execute(db);
  return rows;
}

/** One value for each of the entity's most used aliases. */
export async function sampleValues(db: Db, entity: string, limit: number): Promise<string[]> {
  const { rows } = await sql<{ value: string }>`
    select l.value from (select id, uses from cris.alias where entity = ${entity} order by uses desc, id limit ${limit}) a,
    lateral (select value from cris.link where alias = a.id limit 1) l order by a.uses desc, a.id`.execute(db);
  return rows.map(({ value }) => value);
}

/** The newest decision after `id` on the ROR id of this entity, or of one that was merged into it, that still holds. */
export async function laterPinDecision(db: Db, entity: string, id: number): Promise<number | undefined> {
  const { rows } = await sql<{ id: number }>`
    select id from cris.decision
    where id > ${id} and kind = 'ror' and undone_at is null and entities && array(select member from ${family([entity])} f)
    order by id desc limit 1`.execute(db);
  return rows[0]?.id;
}

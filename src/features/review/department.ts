import { sql } from "kysely";
import { isUuid } from "../../model/authority.js";
import { NotFoundError } from "../../model/errors.js";
import type { Db } from "../../store/database.js";
import { family, readSurvivors } from "../../store/merges.js";
import { searchText } from "../../store/search-entities.js";

/** The ids of an orgunit, given by id or name, and of all that belongs to it: its sub-units and their people. */
export async function readDepartment(db: Db, unit: string): Promise<string[]> {
  let units = await unitsCalled(db, unit);
  if (units.length === 0) throw new NotFoundError(`There is no orgunit with the id or name ${JSON.stringify(unit)}.`);
  const found = new Set(units);
  while (units.length > 0) {
    const members = (await readMembers(db, units)).filter(({ id }) => !found.has(id));
    for (const { id } of members) found.add(id);
    units = members.filter(({ type }) => type === "orgunit").map(({ id }) => id);
  }
  return [...found];
}

async function unitsCalled(db: Db, unit: string): Promise<string[]> {
  const [survivor] = isUuid(unit) ? (await readSurvivors(db, [unit])).values() : [];
  const query = db.selectFrom("cris.entity").select("id").where("type", "=", "orgunit");
  const named = survivor ? query.where("id", "=", survivor.id) : query.where("search", "=", searchText(unit));
  return (await named.where("status", "<>", "merged").execute()).map(({ id }) => id);
}

/** The entities to which an item, a row or a curator has given a property that points at one of the units. */
async function readMembers(db: Db, units: readonly string[]): Promise<{ id: string; type: string }[]> {
  const edited = await sql<{ id: string }>`
    select entities[1] as id from cris.decision, jsonb_array_elements(effect #> '{edit,values}') as typed
    where kind = 'edit' and undone_at is null and typed ->> 'authority' in (select member::text from ${family(units)} f)`.execute(
    db,
  );
  const survivors = await readSurvivors(
    db,
    edited.rows.map(({ id }) => id),
  );
  const { rows } = await sql<{ id: string; type: string }>`
    select id, type from cris.entity where id = any(${[...survivors.values()].map(({ id }) => id)}::uuid[] || array(
      select distinct (select entity from cris.alias where id = member.alias)
      from cris.alias a, lateral (select item, field, place from cris.link where alias = a.id offset 0) unit,
        lateral (select alias, fills from cris.link where item = unit.item and fills is not null offset 0) member
      where a.entity = any(${units}::uuid[]) and exists (
        select from json_array_elements(member.fills::json -> 'values') as fill
        where fill #>> '{link,0}' = unit.field and fill #>> '{link,1}' = unit.place::text)))`.execute(db);
  return rows;
}

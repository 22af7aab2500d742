import { isUuid } from "../../model/authority.js";
import type { Entity } from "../../model/entity.js";
import type { Installation } from "../../pipeline/installation.js";
import { readSurvivors } from "../../store/merges.js";
import { type Audience, describeEntities } from "../../store/read-entities.js";
import { entitiesByIds } from "../../store/search-entities.js";
import { isListed } from "./answer.js";
import { propertyValues } from "./facts.js";

/** A spreadsheet cell: text, or an entity whose own properties the client can then ask for. */
export type Cell = { readonly str: string } | { readonly id: string; readonly name: string };

/** The values of properties and identifiers, by entity id and property. Merges are followed; an unknown id has none. */
export function readCells(
  { database }: Installation,
  ids: readonly string[],
  properties: readonly string[],
  audience: Audience,
): Promise<Record<string, Record<string, Cell[]>>> {
  return database.snapshot(async (db) => {
    const survivors = await readSurvivors(db, ids.filter(isUuid));
    const listed = [...survivors.values()].filter((survivor) => isListed(survivor, audience)).map(({ id }) => id);
    const entities = await describeEntities(db, await entitiesByIds(db, listed), audience);
    const values = entities.flatMap((entity) => properties.flatMap((property) => propertyValues(entity, property)));
    const targets = await entitiesByIds(
      db,
      values.flatMap(({ authority }) => authority ?? []),
    );
    const names = new Map(targets.map(({ id, name }) => [id, name]));
    const byId = new Map(entities.map((entity) => [entity.id, entity]));
    const rowOf = (id: string): Record<string, Cell[]> => {
      const entity = byId.get(survivors.get(id.toLowerCase())?.id ?? "");
      return Object.fromEntries(properties.map((one) => [one, entity ? cellsOf(entity, one, names) : []]));
    };
    return Object.fromEntries(ids.map((id) => [id, rowOf(id)]));
  });
}

function cellsOf(entity: Entity, property: string, names: ReadonlyMap<string, string>): Cell[] {
  if (property === "name") return [{ str: entity.name }];
  const identifiers = (Object.hasOwn(entity.identifiers, property) && entity.identifiers[property]) || [];
  const cells = new Map<string, Cell>(identifiers.map((id) => [id, { str: id }]));
  for (const { value, authority: id } of propertyValues(entity, property)) {
    const name = (id && names.get(id)) || value;
    if (id) cells.set(name, { id, name });
    else if (!cells.has(name)) cells.set(name, { str: name });
  }
  return [...cells.values()];
}

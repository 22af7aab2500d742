import { isUuid } from "../../model/authority.js";
import type { Entity, EntityLabel, EntityLink, EntityName, EntityStatus, Link } from "../../model/entity.js";
import { NotFoundError } from "../../model/errors.js";
import { parseIdentifier, recogniseIdentifiers } from "../../model/identifiers.js";
import type { LinkedItem } from "../../model/item.js";
import { identifierKey } from "../../model/keys.js";
import type { EntityQuery, Page } from "../../model/search.js";
import { storable } from "../../model/storable.js";
import type { Installation } from "../../pipeline/installation.js";
import type { Db } from "../../store/database.js";
import { readEntityLinks } from "../../store/entity-links.js";
import { readSurvivors } from "../../store/merges.js";
import { type Audience, describeEntities } from "../../store/read-entities.js";
import { itemById, readLinks, withAuthorities } from "../../store/read-items.js";
import { entitiesByIds, entityById, searchEntities } from "../../store/search-entities.js";
import { readEntityNames, readLinkCounts } from "./entity-names.js";

export function findEntities(
  { database }: Installation,
  query: EntityQuery,
  audience: Audience,
): Promise<Page<Entity>> {
  const { type, name, identifier, status, page = 0, size = 20 } = query;
  const asked: EntityStatus[] = status ? [status] : ["active", "draft"];
  const statuses = asked.filter((one) => audience === "administrator" || one === "active");
  const keys = identifier === undefined ? undefined : keysOf(storable(identifier));
  return database.snapshot(async (db) => {
    if (statuses.length === 0) return { results: [], total: 0, page, size };
    const { rows, total } = await searchEntities(
      db,
      { type: type && storable(type), name, keys, statuses },
      page * size,
      size,
    );
    return { results: await describeEntities(db, rows, audience), total, page, size };
  });
}

export function getEntity({ database }: Installation, id: string, audience: Audience): Promise<Entity> {
  return database.snapshot(async (db) => {
    const row = isUuid(id) ? await entityById(db, id) : undefined;
    const survivor = row && (await readSurvivors(db, [row.id])).get(row.id);
    const visible = row && (audience === "administrator" || survivor?.status === "active");
    const [entity] = await describeEntities(db, visible ? [row] : [], audience);
    if (!entity) throw new NotFoundError(`There is no entity ${id}.`);
    return entity;
  });
}

/** The links of the entity that an id stands for, newest first. */
export function getEntityLinks(
  { database }: Installation,
  id: string,
  page: number,
  size: number,
): Promise<Page<EntityLink>> {
  return database.snapshot(async (db) => {
    const { links, total } = await readEntityLinks(db, await survivorOf(db, id), page * size, size);
    return { results: links, total, page, size };
  });
}

/** The forms of the name of the entity that an id stands for. */
export function getEntityNames({ database }: Installation, id: string): Promise<EntityName[]> {
  return database.snapshot(async (db) => readEntityNames(db, await survivorOf(db, id)));
}

export async function withLinkCounts(
  { db }: Installation,
  entities: readonly Entity[],
): Promise<(Entity & { linkCount: number })[]> {
  const ids = entities.map(({ id }) => id);
  const counts = await readLinkCounts(db, ids);
  return entities.map((entity) => ({ ...entity, linkCount: counts.get(entity.id) ?? 0 }));
}

/** Enough of the entities that some links point at to name them. */
export async function linkedEntities({ db }: Installation, links: readonly Link[]): Promise<EntityLabel[]> {
  const ids = links.flatMap(({ entities }) => entities);
  return (await entitiesByIds(db, ids)).map(({ id, type, name, status }) => ({ id, type, name, status }));
}

export function getItem(
  { database }: Installation,
  repository: string,
  id: string,
): Promise<LinkedItem & { links: Link[] }> {
  return database.snapshot(async (db) => {
    const row = await itemById(db, storable(repository), storable(id));
    if (!row) throw new NotFoundError(`The repository ${repository} has no item ${id}.`);
    const links = (await readLinks(db, [row])).get(row.id) ?? [];
    return { ...withAuthorities(row, links), links };
  });
}

async function survivorOf(db: Db, id: string): Promise<string> {
  const [survivor] = isUuid(id) ? (await readSurvivors(db, [id])).values() : [];
  if (!survivor) throw new NotFoundError(`There is no entity ${id}.`);
  return survivor.id;
}

function keysOf(text: string): string[] {
  const [, scheme = "", id = ""] = /^([^:]+)::?(.*)$/s.exec(text) ?? [];
  return [parseIdentifier(scheme, id) ?? [], recogniseIdentifiers(text)].flat().map(identifierKey);
}

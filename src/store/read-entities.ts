import { type Selectable, sql } from "kysely";
import { groupBy } from "../model/collections.js";
import type { Entity, PropertyValue, Visibility } from "../model/entity.js";
import { identifierOf, isPublicIdentifier } from "../model/keys.js";
import type { MetadataValue } from "../model/metadata.js";
import { applyEdits } from "../model/stored/edits.js";
import type { Fills } from "../model/stored/fills.js";
import { type ChosenValue, chooseMetrics, chooseValues, type Statement } from "../model/stored/properties.js";
import { readAnchors, withAnchor } from "./anchors.js";
import type { Db } from "./database.js";
import { readEdits } from "./decisions.js";
import { readSurvivors } from "./merges.js";
import type { Tables } from "./tables.js";

export type EntityRow = Selectable<Tables["cris.entity"]>;

/** The public sees no private value, no source, and no pointer to an entity that is not active. */
export type Audience = "administrator" | "public";

type OwnedStatement = Statement & { readonly entity: string };

export interface DescribedEntity {
  readonly entity: Entity;
  /** The entities that its values point at, including those that the audience may not see. */
  readonly pointsAt: readonly string[];
  /** The ROR id of its parent. It points at whichever entity has that id, now or later. */
  readonly parentRor: string | undefined;
}

/** Makes whole records of entity rows, from their aliases, links and profiles. */
export async function describeEntities(db: Db, rows: readonly EntityRow[], audience: Audience): Promise<Entity[]> {
  return (await describeWithTargets(db, rows, audience)).map(({ entity }) => entity);
}

/** For a reader who keeps a description, and has to know which other entities can make it outdated. */
export async function describeWithTargets(
  db: Db,
  rows: readonly EntityRow[],
  audience: Audience,
): Promise<DescribedEntity[]> {
  if (rows.length === 0) return [];
  const ids = rows.map(({ id }) => id);
  const anchors = await readAnchors(
    db,
    rows.flatMap(({ id, type }) => (type === "orgunit" ? id : [])),
  );
  const held = (await readIdentifiers(db, ids)).filter(
    ({ entity, scheme, id }) => scheme !== "ror" || !anchors.get(entity)?.isPinned || anchors.get(entity)?.id === id,
  );
  const identifiers = groupBy(held, ({ entity }) => entity);
  const statements = groupBy(
    [...(await readItemStatements(db, ids)), ...(await readProfileStatements(db, [...identifiers.values()].flat()))],
    ({ entity }) => entity,
  );
  const edits = groupBy(await readEdits(db, ids), ({ entity }) => entity);
  const values = new Map(
    ids.map((id) => [
      id,
      applyEdits(withAnchor(chooseValues(statements.get(id) ?? []), anchors.get(id)), edits.get(id) ?? []),
    ]),
  );
  const survivors = await readSurvivors(
    db,
    rows.flatMap(({ merged_into }) => merged_into ?? []),
  );
  const targets = await readTargets(db, [...values.values()].flat());

  return rows.map(({ id, type, name, status, merged_into }) => {
    // What a curator said of a merged entity shows on the one that it became.
    const visible = ((!merged_into && values.get(id)) || []).filter(
      ({ visibility }) => visibility === 1 || audience === "administrator",
    );
    const present = (chosen: ChosenValue): PropertyValue => {
      const target = targets.get(chosen);
      const isSeen = audience === "administrator" || target?.status === "active";
      const { id: authority, shownAs } = (isSeen && target) || {};
      const value = shownAs ?? chosen.value;
      const source = audience === "administrator" ? chosen.source : undefined;
      return {
        value,
        ...(authority && { authority }),
        ...(value !== chosen.value && audience === "administrator" && { written: chosen.value }),
        visibility: chosen.visibility,
        ...(source && { source }),
      };
    };
    const entity = {
      id,
      type,
      name,
      status,
      ...(merged_into && { mergedInto: survivors.get(merged_into)?.id }),
      identifiers: asRecord(
        groupBy(identifiers.get(id) ?? [], ({ scheme }) => scheme),
        (identifier) => identifier.id,
      ),
      properties: asRecord(
        groupBy(visible, ({ property }) => property),
        present,
      ),
      metrics: chooseMetrics(statements.get(id) ?? []),
    };
    const pointsAt = visible.flatMap((chosen) => targets.get(chosen)?.id ?? []);
    return { entity, pointsAt, parentRor: anchors.get(id)?.parent };
  });
}

interface HeldIdentifier {
  readonly entity: string;
  readonly scheme: string;
  readonly id: string;
}

/** Identifiers from a source's profile come first. So when a source has replaced an identifier, the new one leads. */
async function readIdentifiers(db: Db, ids: readonly string[]): Promise<HeldIdentifier[]> {
  const { rows } = await sql<{ entity: string; key: string }>`
    select entity, key from cris.alias, unnest(identifiers) with ordinality as held (key, place)
    where entity = any(${ids}::uuid[]) group by entity, key order by bool_and(via is null), min(array[id, place])`.execute(
    db,
  );
  return rows.filter(({ key }) => isPublicIdentifier(key)).map(({ entity, key }) => ({ entity, ...identifierOf(key) }));
}

/** Newest item first. Of links that say the same, only the newest is fetched. */
async function readItemStatements(db: Db, ids: readonly string[]): Promise<OwnedStatement[]> {
  const newest = sql`issued desc nulls last, modified desc nulls last, item desc, field, place, part`;
  const { rows } = await sql<{ entity: string; item: number; source: string; fills: string }>`
    select entity, item, source, fills from (
      select distinct on (a.entity, l.fills) a.entity, l.item, l.field, l.place, l.part, l.fills, i.issued, i.modified,
        case i.kind when 'profile' then i.repository || ':' else i.kind || ':' || i.repository || '/' end || i.external_id as source
      from cris.alias a
      cross join lateral (select * from cris.link where alias = a.id and (fills is not null) = true offset 0) l
      cross join lateral (select * from cris.item where id = l.item limit 1) i
      where a.entity = any(${ids}::uuid[])
      order by a.entity, l.fills, ${newest}
    ) said order by ${newest}`.execute(db);
  return rows.map((row) => ({ ...row, fills: JSON.parse(row.fills) as Fills }));
}

async function readProfileStatements(db: Db, held: readonly HeldIdentifier[]): Promise<OwnedStatement[]> {
  if (held.length === 0) return [];
  const { rows } = await sql<{ entity: string; item: number; source: string; body: string }>`
    select held.entity, i.id as item, held.scheme || ':' || held.id as source, i.body
    from unnest(${held.map(({ entity }) => entity)}::uuid[], ${held.map(({ scheme }) => scheme)}::text[], ${held.map(({ id }) => id)}::text[])
      with ordinality as held (entity, scheme, id, place),
    lateral (select * from cris.item where repository = held.scheme and external_id = held.id and kind = 'profile' and body is not null limit 1) i
    order by held.place`.execute(db);
  return rows.map(({ body, ...row }) => {
    const { metadata } = JSON.parse(body) as {
      metadata: Record<string, (MetadataValue & { visibility?: Visibility })[]>;
    };
    const values = Object.entries(metadata).flatMap(([property, list]) =>
      list.map(({ value, visibility }, place) => ({
        property,
        value,
        visibility,
        append: true as const,
        link: [property, place] as const,
      })),
    );
    return { ...row, fills: { values } };
  });
}

interface Target {
  readonly id: string;
  readonly status: string;
  /** The unit's present name, for a value that is its code, or a department or parent in a list. */
  readonly shownAs?: string | null;
}

/** The entity that each value points at today. */
async function readTargets(db: Db, values: readonly ChosenValue[]): Promise<Map<ChosenValue | undefined, Target>> {
  const pointing = values.filter(({ link }) => link);
  const typed = await readSurvivors(
    db,
    values.flatMap(({ authority }) => authority ?? []),
  );
  const { rows } = await sql<Target & { number: number }>`
    select asked.number, target.* from unnest(${pointing.map(({ item }) => item)}::bigint[], ${pointing.map(({ link }) => link?.[0])}::text[], ${pointing.map(({ link }) => link?.[1])}::integer[])
      with ordinality as asked (item, field, place, number),
    lateral (
      select e.id, e.status, case when e.type = 'orgunit' and l.whole is null and (
        l.authority = l.value or l.root = 'self' and l.field in ('principalaffiliation', 'parent')
      ) then e.name end as "shownAs"
      from cris.link l join cris.alias a on a.id = l.alias join cris.entity e on e.id = a.entity
      where l.item = asked.item and l.field = asked.field and l.place = asked.place order by l.part limit 1
    ) target`.execute(db);
  const targets = [
    ...rows.map((target) => [pointing[target.number - 1], target] as const),
    ...values.map((value) => [value, typed.get(value.authority ?? "")] as const),
  ];
  return new Map(targets.flatMap(([value, target]) => (target ? [[value, target]] : [])));
}

function asRecord<From, To>(groups: Map<string, From[]>, convert: (entry: From) => To): Record<string, To[]> {
  return Object.fromEntries([...groups].map(([key, entries]) => [key, entries.map(convert)]));
}

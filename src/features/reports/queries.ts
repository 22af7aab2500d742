// A report reads each table once, in a few large values, and combines them in memory. Joining links to units, members
// and works in SQL would make a row for each link and each unit above it, and then have to remove the repeats.
import { type RawBuilder, sql } from "kysely";
import { remembered } from "../../model/collections.js";
import type { EntityLabel } from "../../model/entity.js";
import { type Db, numberArray } from "../../store/database.js";
import type { Audience } from "../../store/read-entities.js";
import { searchPatterns } from "../../store/search-entities.js";

/** As much of a work as counting and ordering need. */
export interface CountedWork {
  /** The number of its leading item. */
  readonly lead: number;
  /** `YYYY`, `YYYY-MM` or `YYYY-MM-DD`, or empty. */
  readonly date: string;
  /** A COAR code. */
  readonly type: string;
  /** The list that it was last put in while repeats were being removed. */
  lastPutIn: object | null;
}

/** The works of these items, or all works, by each item of theirs that the audience may see. */
export async function selectWorks(
  db: Db,
  audience: Audience,
  items?: readonly number[],
): Promise<Map<number, CountedWork>> {
  const isAsked =
    items && sql`m.work in (select work from cris.work_item where item = any(${numberArray(items)}::bigint[]))`;
  const rows = await selectColumns<{ item: number; lead: number; date: string; type: string }>(
    db,
    ["item", "lead", "date", "type"],
    sql`select m.item, w.lead, w.type,
      case when starts_with(own.issued, w.year::text) then own.issued else coalesce(w.year::text, '') end as date
    from cris.work_item m join cris.work w on w.id = m.work,
    lateral (select case when m.item = w.lead then m.issued else (select issued from cris.work_item where item = w.lead) end) own (issued)
    where ${isAsked ?? sql`true`} and ${audience === "public" ? sql`m.public` : sql`true`}`,
  );
  const byItem = new Map<number, CountedWork>();
  rows.item.forEach((item, at) => {
    const lead = rows.lead[at] as number;
    // A work's items share one object, so that a set holds the work once.
    const work = byItem.get(lead) ?? {
      lead,
      date: rows.date[at] as string,
      type: rows.type[at] as string,
      lastPutIn: null,
    };
    byItem.set(lead, work).set(item, work);
  });
  return byItem;
}

/** The ids of the works that these items lead, in the same order. */
export async function selectWorkIds(db: Db, leads: readonly number[]): Promise<string[]> {
  const { rows } = await sql<{ work: string }>`
    select work from unnest(${numberArray(leads)}::bigint[]) with ordinality as asked (item, place)
    join cris.work_item using (item) order by place`.execute(db);
  return rows.map(({ work }) => work);
}

export interface NamingQuery {
  readonly audience: Audience;
  /** The entities that are wanted: all of this type, and those with these ids. */
  readonly type: string | undefined;
  readonly ids: readonly string[];
  /** If given, only links on these items count. */
  readonly items: readonly number[] | undefined;
  /** If given, links in these fields are the only ones that count, or the only ones that do not. */
  readonly fields: { readonly names: readonly string[]; readonly count: boolean } | undefined;
  /** Properties whose values the audience may not see. Links that fillers made for those do not count. */
  readonly hiddenProperties: readonly string[];
}

/** The items that name each entity. An item is there once for each link, and may be a list's row or a profile. */
export async function selectNamings(db: Db, query: NamingQuery): Promise<Map<string, number[]>> {
  const { audience, type, ids, items, fields, hiddenProperties } = query;
  const isOnItems = items ? sql`item = any(${numberArray(items)}::bigint[])` : sql`true`;
  const aliases = await selectColumns<{ id: number; entity: string }>(
    db,
    ["id", "entity"],
    sql`select a.id, a.entity from cris.entity e join cris.alias a on a.entity = e.id
    where (${type ? sql`e.type = ${type}` : sql`false`} or e.id = any(${ids}::uuid[])) and ${isSeen(audience)}
      and ${items ? sql`a.id in (select alias from cris.link where ${isOnItems})` : sql`true`}`,
  );
  const namings = new Map<string, number[]>();
  const byAlias = new Map(
    aliases.id.map((id, at) => [id, remembered(namings, aliases.entity[at] as string, () => [])]),
  );

  // The institution that was found around a unit plays the same part as the unit.
  const field = sql`(case field when 'parent' then coalesce(root, field) else field end)`;
  const isInField = fields ? sql`(${field} = any(${fields.names}::text[])) = ${fields.count}` : sql`true`;
  const links = await selectColumns<{ alias: number; item: number }>(
    db,
    ["alias", "item"],
    sql`select alias, item from cris.link
    where alias = any(${numberArray(byAlias.keys())}::bigint[]) and ${isOnItems} and ${isInField}
      and ${hiddenProperties.length > 0 ? sql`(root is null or field <> all(${hiddenProperties}::text[]))` : sql`true`}`,
  );
  links.alias.forEach((alias, at) => {
    byAlias.get(alias)?.push(links.item[at] as number);
  });
  return namings;
}

/** The entities of a type that the audience may see, in the order of their names. */
export async function selectNames(
  db: Db,
  audience: Audience,
  type: string,
  { ids, name = "" }: { readonly ids?: readonly string[] | undefined; readonly name?: string | undefined },
): Promise<(readonly [id: string, name: string])[]> {
  const { rows } = await sql<{ names: string | null }>`
    select json_agg(json_build_array(id, name) order by search, id) as names from cris.entity e
    where type = ${type} and ${isSeen(audience)} and search like all(${searchPatterns(name)}::text[])
      and ${ids ? sql`id = any(${ids}::uuid[])` : sql`true`}`.execute(db);
  return JSON.parse(rows[0]?.names ?? "[]");
}

/** The entities that have this form among their names, in any case. */
export async function selectWrittenAs(db: Db, name: string): Promise<EntityLabel[]> {
  const { rows } = await sql<EntityLabel>`
    select id, type, name, status from cris.entity
    where status in ('active', 'draft') and id in (select entity from cris.alias where lower(name) = lower(${name}))
    order by search, id`.execute(db);
  return rows;
}

/**
 * The entities that may have a `parent` or a `funder`, because an item, a list, ROR or a curator has given one.
 * `withProfiles` adds those that a source has described.
 */
export async function selectUpwardCandidates(db: Db, withProfiles: boolean): Promise<string[]> {
  const { rows } = await sql<{ entity: string }>`
    select entity from cris.alias where id in (
      select alias from cris.link where fills like '%"property":"parent"%' or fills like '%"property":"funder"%')
    union select entity from cris.alias where qualifier like '%"ror":{%"parent":{%'
    union select entities[1] from cris.decision
      where kind = 'edit' and undone_at is null and effect #>> '{edit,property}' in ('parent', 'funder')
    union select a.entity from cris.alias a join cris.entity e on e.id = a.entity
      where ${withProfiles} and a.via is not null and e.type in ('orgunit', 'project')`.execute(db);
  return rows.map(({ entity }) => entity);
}

/** The entities on which a curator has changed or hidden a property. Some may have been merged since. */
export async function selectEdited(db: Db, property: string): Promise<string[]> {
  const { rows } = await sql<{ entity: string }>`
    select distinct entities[1] as entity from cris.decision
    where kind in ('edit', 'hide', 'show') and undone_at is null and effect #>> '{edit,property}' = ${property}`.execute(
    db,
  );
  return rows.map(({ entity }) => entity);
}

export async function selectLastTurn(db: Db): Promise<string> {
  return (await db.selectFrom("cris.ledger").select("last_turn").executeTakeFirstOrThrow()).last_turn;
}

/** A query's result as an array for each column. For many narrow rows, that is several times as quick as a row each. */
async function selectColumns<Row>(
  db: Db,
  names: readonly (keyof Row & string)[],
  query: RawBuilder<unknown>,
): Promise<{ [Name in keyof Row]: Row[Name][] }> {
  const columns = names.map((name) => sql`to_json(array_agg(${sql.id(name)})) as ${sql.id(name)}`);
  const { rows } = await sql<Record<string, string | null>>`select ${sql.join(columns)} from (${query}) found`.execute(
    db,
  );
  const arrays = names.map((name) => [name, JSON.parse(rows[0]?.[name] ?? "[]")]);
  return Object.fromEntries(arrays);
}

function isSeen(audience: Audience): RawBuilder<boolean> {
  return audience === "public" ? sql`e.status = 'active'` : sql`e.status <> 'merged'`;
}

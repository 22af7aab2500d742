// A report reads each table once, in a few large values, and combines them in memory. Joining links to units, members
// and works in SQL would make a row for each link and each unit above it, and then have to remove the repeats.
import { type RawBuilder, sql } from "kysely";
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
}

/** The works of these items, or all works, by each item of theirs that the audience may see. */
export async function selectWorks(
  db: Db,
  audience: Audience,
  items?: readonly number[],
): Promise<Map<number, CountedWork>> {
  const isAsked =
    items && sql`m.work in (select work from cris.work_item where item = any(${numberArray(items)}::bigint[]))`;
  const { rows } = await sql<Record<"items" | "leads" | "dates" | "types", string | null>>`
    select string_agg(m.item::text, ' ') as items, string_agg(w.lead::text, ' ') as leads, string_agg(w.type, ' ') as types,
      string_agg(coalesce(case when starts_with(lead.issued, w.year::text) then lead.issued end, w.year::text, ''), ' ') as dates
    from cris.work_item m join cris.work w on w.id = m.work join cris.work_item lead on lead.item = w.lead
    where ${isAsked ?? sql`true`} and ${audience === "public" ? sql`m.public` : sql`true`}`.execute(db);
  const column = (name: keyof (typeof rows)[number]): string[] => rows[0]?.[name]?.split(" ") ?? [];
  const [leads, dates, types] = [column("leads"), column("dates"), column("types")];
  const byItem = new Map<number, CountedWork>();
  column("items").forEach((item, at) => {
    const lead = Number(leads[at]);
    // A work's items share one object, so that a set holds the work once.
    const work = byItem.get(lead) ?? { lead, date: dates[at] ?? "", type: types[at] ?? "" };
    byItem.set(lead, work).set(Number(item), work);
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

/** Some of the items that name an entity, all as a funder or all otherwise. */
export type Naming = readonly [entity: string, asFunder: boolean, items: readonly number[]];

export interface NamingQuery {
  readonly audience: Audience;
  /** The entities that are wanted: all of these types, and those with these ids. */
  readonly types: readonly string[];
  readonly ids: readonly string[];
  /** If given, only links on these items count. */
  readonly items?: readonly number[] | undefined;
  readonly funderFields: readonly string[];
  /** Properties whose values the audience may not see. Links that fillers made for those do not count. */
  readonly hiddenProperties: readonly string[];
}

export async function selectNamings(db: Db, query: NamingQuery): Promise<Naming[]> {
  const { audience, types, ids, items, funderFields, hiddenProperties } = query;
  const { rows } = await sql<{ namings: string | null }>`
    with wanted as (
      select a.id, a.entity, e.type from cris.entity e join cris.alias a on a.entity = e.id
      where (${types.length > 0 ? sql`e.type = any(${types}::text[]) or` : sql``} e.id = any(${ids}::uuid[])) and ${isSeen(audience)}
    )
    select json_agg(json_build_array(entity, funds and type = 'orgunit', items)) as namings
    from (
      -- The institution that was found around a unit plays the same part as the unit.
      select alias, (case field when 'parent' then coalesce(root, field) else field end) = any(${funderFields}::text[]) as funds,
        array_agg(item) as items
      from cris.link
      where alias in (select id from wanted) and (root is null or field <> all(${hiddenProperties}::text[]))
        and ${items ? sql`item = any(${numberArray(items)}::bigint[])` : sql`true`}
      group by 1, 2
    ) named join wanted on wanted.id = named.alias`.execute(db);
  return JSON.parse(rows[0]?.namings ?? "[]");
}

/** The entities of a type that the audience may see, in the order of their names. */
export async function selectNames(
  db: Db,
  audience: Audience,
  type: string,
  { ids, name = "" }: { readonly ids?: readonly string[] | undefined; readonly name?: string | undefined },
): Promise<(readonly [id: EntityLabel["id"], name: string])[]> {
  const { rows } = await sql<{ names: string | null }>`
    select json_agg(json_build_array(id, name) order by search, id) as names from cris.entity e
    where type = ${type} and ${isSeen(audience)} and search like all(${searchPatterns(name)}::text[])
      and ${ids ? sql`id = any(${ids}::uuid[])` : sql`true`}`.execute(db);
  return JSON.parse(rows[0]?.names ?? "[]");
}

/**
 * The entities that may have a `parent` or a `funder`, because an item, a list or a curator has given them one.
 * `withProfiles` adds those that a source has described.
 */
export async function selectUpwardCandidates(db: Db, withProfiles: boolean): Promise<string[]> {
  const { rows } = await sql<{ entity: string }>`
    select entity from cris.alias where id in (
      select alias from cris.link where fills like '%"property":"parent"%' or fills like '%"property":"funder"%')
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

function isSeen(audience: Audience): RawBuilder<boolean> {
  return audience === "public" ? sql`e.status = 'active'` : sql`e.status <> 'merged'`;
}

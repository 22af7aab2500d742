// What a curator is shown of each entity in a question.
import { sql } from "kysely";
import { groupBy } from "../../model/collections.js";
import { AFTER_ANY_PAPER } from "../../model/entity-item.js";
import type { Companion, Side } from "../../model/review.js";
import type { Db } from "../../store/database.js";
import { describeEntities } from "../../store/read-entities.js";
import { entitiesByIds } from "../../store/search-entities.js";
import { VOUCHED } from "./worth.js";

const NAMES_SHOWN = 8;
const PAPERS_SHOWN = 4;
const COMPANIONS_SHOWN_PER_TYPE = 8;
/** Companions are read from this many of the newest papers, and this many links of each, to bound the work. */
const PAPERS_READ = 100;
const LINKS_READ = 200;

/** A side with all its companions, the most frequent first, before it is set beside others. */
type LoneSide = Omit<Side, "companions"> & { readonly companions: readonly Omit<Companion, "shared">[] };

export async function readSides(db: Db, ids: readonly string[]): Promise<Map<string, LoneSide>> {
  const entities = await describeEntities(db, await entitiesByIds(db, ids), "administrator");
  const { rows } = await sql<Omit<LoneSide, "type" | "name" | "status" | "identifiers" | "properties" | "metrics">>`
    select side.id, facts.* from unnest(${entities.map(({ id }) => id)}::uuid[]) as side (id), lateral (
      with papers as materialized (
        select i.id, i.repository, i.external_id, left(i.issued, 4) as year, row_number() over (order by i.issued desc nulls last, i.id desc) as age
        from (
          select distinct l.item from cris.alias a, lateral (select item from cris.link where alias = a.id offset 0) l where a.entity = side.id
        ) l, lateral (select * from cris.item where id = l.item limit 1) i
        where i.kind = 'item' and i.issued is distinct from ${AFTER_ANY_PAPER}
      )
      select count(*) as "paperCount", min(year) as "firstYear", max(year) as "lastYear",
        exists (select from cris.alias where entity = side.id and ${VOUCHED}) as trusted,
        array(
          select name from cris.alias where entity = side.id and name <> '' group by name order by sum(uses) desc, name limit ${NAMES_SHOWN}
        ) as names,
        (
          select coalesce(jsonb_agg(jsonb_build_object('repository', repository, 'item', external_id, 'year', year, 'title', (
            select body #>> '{metadata,dc.title,0,value}' from cris.item where id = p.id
          )) order by age), '[]') from papers p where age <= ${PAPERS_SHOWN}
        ) as papers,
        (
          select coalesce(jsonb_agg(e order by met.times desc, e.name, e.id), '[]') from (
            select a.entity, count(distinct p.id) as times from papers p,
              lateral (select alias from cris.link where item = p.id and alias is not null order by place limit ${LINKS_READ}) l,
              lateral (select entity from cris.alias where id = l.alias limit 1) a
            where p.age <= ${PAPERS_READ} and a.entity <> side.id group by a.entity
          ) met, lateral (select id, type, name from cris.entity where id = met.entity limit 1) e
        ) as companions
      from papers
    ) facts`.execute(db);
  const facts = new Map(rows.map((row) => [row.id, row]));
  return new Map(entities.map((entity) => [entity.id, { ...entity, ...facts.get(entity.id) } as LoneSide]));
}

/** Gives a function that shows any side of one question, with the companions that it shares with the other side. */
export function sideBySide(
  sides: ReadonlyMap<string, LoneSide>,
  entity: string,
  groups: readonly string[],
): (id: string) => Side {
  const companionsOf = (ids: readonly string[]): Set<string> =>
    new Set(ids.flatMap((id) => sides.get(id)?.companions ?? []).map(({ id }) => id));
  const [ofEntity, ofGroups] = [companionsOf([entity]), companionsOf(groups)];
  return (id) => {
    const side = sides.get(id) as LoneSide;
    const opposite = id === entity ? ofGroups : ofEntity;
    const marked = side.companions
      .map((one) => ({ ...one, shared: opposite.has(one.id) }))
      .sort((a, b) => Number(b.shared) - Number(a.shared));
    const byType = [...groupBy(marked, ({ type }) => type).values()];
    return { ...side, companions: byType.flatMap((list) => list.slice(0, COMPANIONS_SHOWN_PER_TYPE)) };
  };
}

import { sql } from "kysely";
import { isUuid } from "../model/authority.js";
import type { Work } from "../model/work.js";
import { OTHER_TYPE, workTypeNamed } from "../model/work-type.js";
import { type Db, numberArray } from "./database.js";
import type { Audience } from "./read-entities.js";

/** The active works among these, in the same order. The public get only public works, with their public items. */
export async function describeWorks(db: Db, ids: readonly string[], audience: Audience): Promise<Work[]> {
  const isOpen = audience !== "public";
  const { rows } = await sql<Work>`
    select w.id, w.title, w.year, w.type, w.doi, (
      select json_agg(json_build_object('repository', i.repository, 'item', i.external_id, 'preprint', m.preprint,
        'reason', case when ${isOpen} then m.reason end) order by m.item <> w.lead, m.item)::jsonb
      from cris.work_item m join cris.item i on i.id = m.item where m.work = w.id and (m.public or ${isOpen})) as items
    from unnest(${ids}::uuid[]) with ordinality as asked (id, place) join cris.work w using (id)
    where w.status = 'active' and (w.public or ${isOpen}) order by asked.place`.execute(db);
  return rows.map((work) => ({
    ...work,
    type: (workTypeNamed(work.type) ?? OTHER_TYPE).label,
    items: work.items.map(({ repository, item, preprint, reason }) => ({ repository, item, preprint, reason })),
  }));
}

/** The id of the active work that an id stands for today, after any merges. */
export async function findWork(db: Db, id: string): Promise<string | undefined> {
  if (!isUuid(id.toLowerCase())) return undefined;
  const { rows } = await sql<{ id: string }>`
    with recursive chain as (
      select id, status, merged_into from cris.work where id = ${id}
      union select w.id, w.status, w.merged_into from chain join cris.work w on w.id = chain.merged_into
    )
    select id from chain where status = 'active'`.execute(db);
  return rows[0]?.id;
}

/** Active works in the order of their leading items, which is that in which those first came. */
export function worksAfter(
  db: Db,
  lead: number,
  limit: number,
  repository?: string,
): Promise<{ id: string; lead: number }[]> {
  return db
    .selectFrom("cris.work_item as m")
    .innerJoin("cris.work as w", (join) => join.onRef("w.id", "=", "m.work").onRef("w.lead", "=", "m.item"))
    .select(["w.id", "w.lead"])
    .where("m.item", ">", lead)
    .$if(repository !== undefined, (query) =>
      query.where(sql<boolean>`exists (select from cris.work_item o join cris.item i on i.id = o.item
        where o.work = w.id and i.repository = ${repository})`),
    )
    .orderBy("m.item")
    .limit(limit)
    .execute();
}

/** The work of each of these items that shares its work with another item. */
export async function sharedWorks(db: Db, items: readonly number[]): Promise<Map<number, string>> {
  const { rows } = await sql<{ item: number; work: string }>`
    select item, work from cris.work_item m where item = any(${numberArray(items)}::bigint[])
      and (select 1 from cris.work_item where work = m.work and item <> m.item limit 1) is not null`.execute(db);
  return new Map(rows.map(({ item, work }) => [item, work]));
}

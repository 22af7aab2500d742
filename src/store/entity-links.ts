import { sql } from "kysely";
import type { EntityLink } from "../model/entity.js";
import { AFTER_ANY_PAPER } from "../model/entity-item.js";
import type { Db } from "./database.js";
import { type LinkRow, presentLinks } from "./present-links.js";

/** One page of an entity's links, the newest item first. */
export async function readEntityLinks(
  db: Db,
  entity: string,
  offset: number,
  limit: number,
): Promise<{ links: EntityLink[]; total: number }> {
  const { rows } = await sql<LinkRow & Pick<EntityLink, "kind" | "title" | "issued">>`
    select l.*, i.kind, i.repository, i.external_id as "externalId", nullif(i.issued, ${AFTER_ANY_PAPER}) as issued, i.body #>> '{metadata,dc.title,0,value}' as title
    from (
      select l.item, l.field, l.place, l.part, l.whole, l.value, l.basis, l.reason, l.remarks, a.entity, a.home
      from cris.alias a, lateral (select * from cris.link where alias = a.id offset 0) l
      where a.entity = ${entity} order by l.item desc, l.field, l.place, l.part offset ${offset} limit ${limit}
    ) l, lateral (select * from cris.item where id = l.item limit 1) i
    order by l.item desc, l.field, l.place, l.part`.execute(db);
  const { total } = await db
    .selectFrom("cris.alias")
    .select(sql<number>`coalesce(sum(uses), 0)`.as("total"))
    .where("entity", "=", entity)
    .executeTakeFirstOrThrow();
  const links = await presentLinks(db, rows);
  return {
    links: links.map((link, at) => {
      const { part = 0, kind = "item", title = null, issued = null } = rows[at] ?? {};
      return { ...link, part, kind, title, issued };
    }),
    total,
  };
}

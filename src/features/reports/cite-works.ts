import { sql } from "kysely";
import { cite } from "../../formats/write/citations/cite.js";
import type { ListedWork } from "../../model/outputs.js";
import { isPublicOutput } from "../../model/work.js";
import { workTypeNamed } from "../../model/work-type.js";
import type { Db } from "../../store/database.js";
import type { Audience } from "../../store/read-entities.js";
import { ADDITIONS, effectiveItem, readLinks } from "../../store/read-items.js";
import { describeWorks } from "../../store/read-works.js";
import { entitiesByIds } from "../../store/search-entities.js";

/** These works in the same order, each with a citation of its leading item. That item is public if the work is. */
export async function citeWorks(db: Db, ids: readonly string[], audience: Audience): Promise<ListedWork[]> {
  const leads = await db
    .selectFrom("cris.work as w")
    .innerJoin("cris.item", "cris.item.id", "w.lead")
    .select(["cris.item.id", "repository", "external_id", "body", ADDITIONS, "w.id as work"])
    .where(sql<boolean>`w.id = any(${ids}::uuid[])`)
    .execute();
  const links = await readLinks(db, leads);
  const linked = await entitiesByIds(db, [...new Set([...links.values()].flat().flatMap((link) => link.entities))]);
  const seen = linked.filter(({ status }) => audience !== "public" || status === "active");
  const entities = new Map(seen.map((entity) => [entity.id, entity]));
  const leadOf = new Map(leads.map((lead) => [lead.work, lead]));

  return (await describeWorks(db, ids, audience)).flatMap((work) => {
    const lead = leadOf.get(work.id);
    const item = lead?.body ? effectiveItem(lead) : undefined;
    // Works follow their items a moment later, so the leading item may just have been deleted or made private.
    if (!lead || !item || (audience === "public" && !isPublicOutput(item))) return [];
    const own = cite(work.id, item.metadata, links.get(lead.id) ?? [], entities);
    // The work may know these from another of its items, and they are what it is counted under.
    const year = work.year?.toString();
    const date = year && own.date?.startsWith(year) ? own.date : year;
    const type = workTypeNamed(work.type) ?? own.type;
    return { ...work, citation: { ...own, date, type, doi: work.doi ?? own.doi } };
  });
}

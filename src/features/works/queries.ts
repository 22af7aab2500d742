import { sql } from "kysely";
import { storable } from "../../model/storable.js";
import type { Db } from "../../store/database.js";
import { ADDITIONS, type ItemRow } from "../../store/read-items.js";
import { searchPatterns } from "../../store/search-entities.js";

export interface WorkQuery {
  /** Words of the title, the names, the identifiers or the id of one of its items. */
  readonly query?: string | undefined;
  /** Only works that have several items. */
  readonly several?: boolean | undefined;
  /** Only works with an item in this repository. */
  readonly repository?: string | undefined;
  /** Only the work of the item that has this id. */
  readonly item?: string | undefined;
}

export interface Member extends ItemRow {
  readonly work: string;
  /** The decisions that have a ruling on it. */
  readonly decisions: readonly number[];
}

/** The items of these works, in the order in which they came. */
export function readMembers(db: Db, works: readonly string[]): Promise<Member[]> {
  return db
    .selectFrom("cris.work_item as m")
    .innerJoin("cris.item", "cris.item.id", "m.item")
    .select(["m.work", "id", "repository", "external_id", "body", ADDITIONS])
    .select(
      sql<number[]>`array(select distinct decision from cris.work_ruling where a = m.item or b = m.item)`.as(
        "decisions",
      ),
    )
    .where(sql<boolean>`m.work = any(${works}::uuid[])`)
    .orderBy("m.item")
    .execute();
}

/** Finds works, the last to arrive first. A `query` needs `refreshItemSearch` to have run. */
export async function searchWorks(
  db: Db,
  { query, several, repository, item }: WorkQuery,
  offset: number,
  limit: number,
): Promise<{ ids: string[]; total: number }> {
  let works = db.selectFrom("cris.work").where("status", "=", "active");
  if (several)
    works = works.where(sql<boolean>`id in (select work from cris.work_item group by work having count(*) > 1)`);
  if (repository !== undefined || item !== undefined) {
    works = works.where(sql<boolean>`id in (select m.work from cris.work_item m join cris.item i on i.id = m.item
      where ${repository === undefined ? sql`true` : sql`i.repository = ${storable(repository)}`}
        and ${item === undefined ? sql`true` : sql`i.external_id = ${storable(item)}`})`);
  }
  if (query?.trim()) {
    const patterns = searchPatterns(query);
    if (patterns.length === 0) return { ids: [], total: 0 };
    works = works.where(sql<boolean>`id in (
      select work from cris.work_item join cris.item_search using (item) where search like all(${patterns}::text[]))`);
  }
  const { total } = await works.select(sql<number>`count(*)`.as("total")).executeTakeFirstOrThrow();
  const rows = await works.select("id").orderBy("founder", "desc").orderBy("id").offset(offset).limit(limit).execute();
  return { ids: rows.map(({ id }) => id), total };
}

/** Each pair of works with its best doubt, unless a curator has held any two of their items apart. */
const OPEN_DOUBTS = sql`(
  select distinct on (one, other) one, other, score, reason, a, b from (
    select least(x.work, y.work) as one, greatest(x.work, y.work) as other, d.*
    from cris.work_doubt d join cris.work_item x on x.item = d.a join cris.work_item y on y.item = d.b
    where x.work <> y.work
  ) pairs
  where (one, other) not in (
    select least(x.work, y.work), greatest(x.work, y.work)
    from cris.work_ruling r join cris.work_item x on x.item = r.a join cris.work_item y on y.item = r.b where not r.same)
  order by one, other, score desc, a, b
) open`;

/** The likeliest first. */
export async function readWorkDoubts(
  db: Db,
  offset: number,
  limit: number,
): Promise<{ doubts: { one: string; other: string; score: number; reason: string }[]; total: number }> {
  const counted = await sql<{ total: number }>`select count(*) as total from ${OPEN_DOUBTS}`.execute(db);
  const { rows } = await sql<{ one: string; other: string; score: number; reason: string }>`
    select one, other, score, reason from ${OPEN_DOUBTS} order by score desc, a, b offset ${offset} limit ${limit}`.execute(
    db,
  );
  return { doubts: rows, total: counted.rows[0]?.total ?? 0 };
}

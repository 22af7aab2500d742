// Gathers the open doubts into questions, and ranks those.
import { sql } from "kysely";
import type { Db } from "../../store/database.js";
import { weighed } from "./worth.js";

/**
 * A question is minor unless its answer is expected to move this many papers. A lone pair with two papers on each side
 * never reaches that. An institution cares most for its own people, so for them one paper at even odds is enough.
 */
const LEAST_WORTH = { trusted: 0.5, other: 2 } as const;

const RANK = sql`trusted desc, worth desc, entity`;

export interface QuestionFilter {
  readonly type: string | undefined;
  readonly staff: boolean;
  /** The entities of which a question must have one as a side. */
  readonly among: readonly string[] | undefined;
  readonly entity: string | undefined;
  readonly all: boolean;
}

interface RankedQuestion {
  readonly entity: string;
  readonly worth: number;
  readonly groups: readonly { readonly id: string; readonly score: number; readonly reason: string }[];
}

interface Ranking {
  readonly questions: readonly RankedQuestion[];
  readonly total: number;
  readonly minor: number;
}

export async function rankQuestions(db: Db, filter: QuestionFilter, offset: number, limit: number): Promise<Ranking> {
  const { type, staff, among, entity, all } = filter;
  // One entity's doubts are weighed afresh, since some are stored as belonging to their other side.
  const doubts = entity
    ? sql`(${weighed(sql`select * from cris.doubt where ${entity} in (a, b)`, entity)})`
    : sql`cris.doubt`;
  const isOpen = sql`d.entity is not null and not exists (select from cris.apart where a = d.a and b = d.b)`;
  const isAmong = among && sql`bool_or(a = any(${among}::uuid[]) or b = any(${among}::uuid[]))`;
  // With the default of 4 MB, a large queue would be grouped on disk.
  await sql`set local work_mem = '32MB'`.execute(db);
  const { rows } = await sql<Ranking>`
    with questions as materialized (
      select entity, bool_or(trusted) as trusted, sum(worth) as worth,
        ${all} or sum(worth) >= case when bool_or(trusted) then ${LEAST_WORTH.trusted}::real else ${LEAST_WORTH.other}::real end as listed
      from ${doubts} d
      where ${isOpen} and (trusted or not ${staff}) and ${type === undefined ? true : sql`type = ${type}`}
      group by entity having ${isAmong ?? true}
    ),
    page as (
      select q.*, (
        select jsonb_agg(
          jsonb_build_object('id', case when a = q.entity then b else a end, 'score', score, 'reason', reason)
          order by worth desc, a, b)
        from ${doubts} d where q.entity in (a, b) and d.entity = q.entity and ${isOpen}
      ) as groups
      from (select * from questions where listed order by ${RANK} offset ${offset} limit ${limit}) q
    )
    select count(*) filter (where listed) as total, count(*) filter (where not listed) as minor,
      (select coalesce(jsonb_agg(page order by ${RANK}), '[]') from page) as questions
    from questions`.execute(db);
  return rows[0] as Ranking;
}

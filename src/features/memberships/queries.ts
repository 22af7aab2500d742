import { type RawBuilder, sql } from "kysely";
import type { Db } from "../../store/database.js";

/**
 * A subquery with a row for each post: `researcher`, `unit`, `written`, `starts`, `ends`, `item`, and the `fill` that it
 * gives the researcher. Indexes find the rows of one unit or one researcher. Posts may overlap.
 */
export const POSTS: RawBuilder<unknown> = sql`(
  select person.entity as researcher, unit.entity as unit, post.value as written, post.item, fill,
    fill #>> '{period,from}' collate "C" as starts, fill #>> '{period,until}' collate "C" as ends
  from cris.link post
  left join cris.alias unit on unit.id = post.alias
  join cris.link own on own.item = post.item and own.field = 'self'
  join cris.alias person on person.id = own.alias
  cross join jsonb_array_elements(own.fills::jsonb -> 'values') fill
  where (post.root = 'self' or post.field = 'person.affiliation.name')
    and fill ->> 'property' = 'principalaffiliation' and fill -> 'link' = jsonb_build_array(post.field, post.place)
)`;

export interface PostRow {
  readonly researcher: string;
  readonly researcherName: string;
  readonly unit: string | null;
  readonly unitName: string;
  readonly starts: string | null;
  readonly ends: string | null;
  readonly source: string;
}

export interface PostFilter {
  readonly researcher?: string;
  readonly unit?: string;
}

export async function selectPosts(db: Db, { researcher, unit }: PostFilter): Promise<PostRow[]> {
  const { rows } = await sql<PostRow>`
    select researcher, r.name as "researcherName", unit, coalesce(u.name, written) as "unitName", starts, ends,
      i.kind || ':' || i.repository || '/' || i.external_id as source
    from ${POSTS} posts
    join cris.entity r on r.id = researcher and r.type = 'researcher'
    join cris.item i on i.id = posts.item
    left join cris.entity u on u.id = unit
    where ${researcher ? sql`researcher = ${researcher}` : sql`true`} and ${unit ? sql`unit = ${unit}` : sql`true`}
    order by r.search, r.id, starts desc nulls last, "unitName"`.execute(db);
  return rows;
}

// The stored evidence about researchers: how often each word and name occurs, and the clues of their links.

import { sql } from "kysely";
import { keyHash } from "../model/keys.js";
import type { Db } from "./database.js";
import { numberArray } from "./database.js";

/** How often each term occurs, in the order of the terms. */
export async function selectCounts(db: Db, terms: readonly string[]): Promise<number[]> {
  if (terms.length === 0) return [];
  const { rows } = await sql<{ counts: number[] }>`
    select array(
      select coalesce((select count from cris.term where hash = asked.hash), 0)
      from unnest(${numberArray(terms.map(keyHash))}::bigint[]) with ordinality as asked (hash, place) order by place
    ) as counts`.execute(db);
  return rows[0]?.counts ?? [];
}

export async function addToCounts(db: Db, changes: Iterable<readonly [term: string, added: number]>): Promise<void> {
  const added = new Map<number, number>();
  for (const [term, step] of changes) {
    const hash = keyHash(term);
    added.set(hash, (added.get(hash) ?? 0) + step);
  }
  if (added.size === 0) return;
  await sql`
    insert into cris.term as t select * from unnest(${numberArray(added.keys())}::bigint[], ${numberArray(added.values())}::integer[])
    on conflict (hash) do update set count = t.count + excluded.count`.execute(db);
  const lowered = [...added].filter(([, step]) => step < 0).map(([hash]) => hash);
  if (lowered.length > 0)
    await sql`delete from cris.term where hash = any(${numberArray(lowered)}::bigint[]) and count <= 0`.execute(db);
}

/**
 * The `most` latest links with clues of each alias, newest first. Links of the `changing` items are not counted towards
 * that limit, since the batch may remove them.
 */
export async function selectClues(
  db: Db,
  aliases: Iterable<number>,
  most: number,
  changing: readonly number[],
): Promise<{ alias: number; item: number; field: string; clues: string }[]> {
  const { rows } = await sql<{ alias: number; item: number; field: string; clues: string }>`
    with changing as (
      select alias, count(*) as links from cris.link where item = any(${numberArray(changing)}::bigint[]) group by alias
    )
    select asked.alias, l.item, l.field, l.clues
    from unnest(${numberArray(aliases)}::bigint[]) as asked (alias)
    left join changing using (alias)
    cross join lateral (
      select item, field, clues from cris.link where alias = asked.alias and clues is not null
      order by item desc limit ${most} + coalesce(changing.links, 0)
    ) l`.execute(db);
  return rows;
}

import { randomUUID } from "node:crypto";
import { sql } from "kysely";
import { disputedKey, keyHash } from "../model/keys.js";
import type { Block } from "../model/stored/entity.js";
import { type Db, numberArray } from "./database.js";

export interface StoredDoubt {
  readonly a: string;
  readonly b: string;
  readonly type: string;
  readonly score: number;
  readonly reason: string;
}

export interface TakenBlock extends Block {
  readonly hash: number;
  readonly taken: string;
}

/**
 * Marks blocks as due for the second pass, which is called touching them. With `due` null they are only listed, and
 * compared once an event touches them or a reprocess finds that they have never been.
 */
export async function touchBlocks(db: Db, blocks: readonly Block[], due: "all" | null = "all"): Promise<void> {
  if (blocks.length === 0) return;
  const byHash = new Map(blocks.map((block) => [keyHash(block.key), block]));
  const unique = [...byHash.values()];
  await sql`
    with asked as (
      select * from unnest(${numberArray(byHash.keys())}::bigint[], ${unique.map(({ type }) => type)}::text[], ${unique.map(({ key }) => key)}::text[]) as t (hash, type, key)
      -- Most names have no rival, and a block of one has nothing to compare. A disputed identifier has its
      -- rival under another key, and may have left a doubt behind.
      where ((select 1 from cris.entity_key k where k.hash = t.hash offset 1 limit 1) is not null
          or starts_with(t.key, ${disputedKey("")}) and (
            (select 1 from cris.entity_key k where k.hash = t.hash limit 1) is not null
            or (select 1 from cris.block where hash = t.hash) is not null))
        and (select due from cris.block where hash = t.hash) is distinct from 'all'
    )
    insert into cris.block (hash, type, key, due, conditions) select *, ${due}::text, '' from asked
    on conflict (hash) do update set due = 'all' where excluded.due is not null`.execute(db);
}

/**
 * Touches the blocks that were last compared under other conditions than these. Blocks that are being compared are
 * touched too, since that comparison may have begun under the earlier conditions.
 */
export async function touchStaleBlocks(db: Db, conditions: string): Promise<void> {
  await sql`update cris.block set due = 'all' where due = 'comparing' or conditions <> ${conditions} and due is distinct from 'all'`.execute(
    db,
  );
}

/** The blocks that are due, and those that `touchStaleBlocks` would touch if it were given these conditions. */
export function readDueBlocks(db: Db, conditions?: string): Promise<Block[]> {
  const isStale = conditions === undefined ? sql`false` : sql`conditions <> ${conditions}`;
  return db
    .selectFrom("cris.block")
    .select(["type", "key"])
    .where(sql<boolean>`due is not null or ${isStale}`)
    .execute();
}

export async function hasTouchedBlocks(db: Db, onlyUnreviewed: boolean): Promise<boolean> {
  const query = db.selectFrom("cris.block").select("hash").where("due", "is not", null).orderBy("hash").limit(1);
  return (await (onlyUnreviewed ? query.where("due", "<>", "joins") : query).executeTakeFirst()) !== undefined;
}

/** Marks the next due blocks after a hash as being compared. Their `taken` token lets `finishBlocks` spot a retake. */
export async function takeTouchedBlocks(
  db: Db,
  { after, limit, reviewOnly, type }: { after: number; limit: number; reviewOnly: boolean; type?: string | undefined },
): Promise<TakenBlock[]> {
  const { rows } = await sql<TakenBlock>`
    update cris.block set due = 'comparing', taken = case when due = 'comparing' then taken else ${randomUUID()} end
    where hash = any(array(
      select hash from cris.block where hash > ${after} and due is not null ${reviewOnly ? sql`and due <> 'joins'` : sql``}
      ${type === undefined ? sql`` : sql`and type = ${type}`} order by hash limit ${limit}
    ))
    returning hash, type, key, taken`.execute(db);
  return rows.sort((a, b) => a.hash - b.hash);
}

/** Marks blocks as compared and returns their hashes, except any touched meanwhile. `reviewOnly` leaves merges due. */
export async function finishBlocks(
  db: Db,
  blocks: readonly TakenBlock[],
  reviewOnly: boolean,
  conditions: string,
): Promise<Set<number>> {
  const { rows } = await sql<{ hash: number }>`
    update cris.block b set due = ${reviewOnly ? "joins" : null}, taken = null, conditions = ${conditions}
    from unnest(${numberArray(blocks.map(({ hash }) => hash))}::bigint[], ${blocks.map(({ taken }) => taken)}::uuid[]) as ours (hash, taken)
    where b.hash = ours.hash and b.taken = ours.taken and due = 'comparing' returning b.hash`.execute(db);
  return new Set(rows.map(({ hash }) => hash));
}

export async function replaceDoubts(
  db: Db,
  blocks: readonly number[],
  doubts: readonly (StoredDoubt & { readonly block: number })[],
): Promise<void> {
  await sql`delete from cris.doubt where block = any(${blocks}::bigint[])`.execute(db);
  if (doubts.length === 0) return;
  await sql`
    insert into cris.doubt (a, b, block, type, score, reason) select distinct on (a, b) *
    from json_to_recordset(${JSON.stringify(doubts)}) as d (a uuid, b uuid, block bigint, type text, score real, reason text)
    order by a, b, score desc
    on conflict (a, b) do update set block = excluded.block, score = excluded.score, reason = excluded.reason, weighed = false`.execute(
    db,
  );
}

/** Has the review queue weigh the doubts of these entities again, since their links or their standing have changed. */
export async function unweighDoubts(db: Db, entities: readonly string[]): Promise<void> {
  if (entities.length === 0) return;
  await sql`
    with changed as (select ${entities}::uuid[] as ids)
    update cris.doubt set weighed = false
    where weighed and (a = any((select ids from changed)::uuid[]) or b = any((select ids from changed)::uuid[]))`.execute(
    db,
  );
}

/** The doubts that are still open, best first. */
export async function readDoubts(
  db: Db,
  type: string | undefined,
  offset: number,
  limit: number,
): Promise<{ doubts: StoredDoubt[]; total: number }> {
  let query = db.selectFrom("cris.doubt as d").where(sql<boolean>`
    exists (select from cris.entity where id = d.a and status in ('active', 'draft'))
    and exists (select from cris.entity where id = d.b and status in ('active', 'draft'))
    and not exists (select from cris.apart where a = d.a and b = d.b)`);
  if (type !== undefined) query = query.where("type", "=", type);
  const { total } = await query.select(sql<number>`count(*)`.as("total")).executeTakeFirstOrThrow();
  const doubts = await query
    .select(["a", "b", "type", "score", "reason"])
    .orderBy("score", "desc")
    .orderBy("a")
    .orderBy("b")
    .offset(offset)
    .limit(limit)
    .execute();
  return { doubts, total };
}

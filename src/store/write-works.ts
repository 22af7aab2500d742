import { sql } from "kysely";
import type { EndedWork, PlannedWork, WorkMember, WorkPlan } from "../model/stored/work.js";
import { type Db, numberArray, type Transaction } from "./database.js";

export async function writeWorks(transaction: Transaction, { works, ended, items, doubts }: WorkPlan): Promise<void> {
  const { db, copy } = transaction;
  if (works.length + ended.length > 0) {
    await writeWorkRows(transaction, works, ended);
    await writeMembers(transaction, works, ended);
  }
  await sql`
    with asked as (select ${numberArray(items)}::bigint[] as items)
    delete from cris.work_doubt
    where a = any((select items from asked)::bigint[]) or b = any((select items from asked)::bigint[])`.execute(db);
  await copy("cris.work_doubt", doubts);
}

async function writeWorkRows(
  { db, copy }: Transaction,
  works: readonly PlannedWork[],
  ended: readonly EndedWork[],
): Promise<void> {
  const revision = await nextRevision(db);
  const replaced = works.filter(({ before }) => before).map(({ id }) => id);
  if (replaced.length > 0) await sql`delete from cris.work where id = any(${replaced}::uuid[])`.execute(db);
  await copy(
    "cris.work",
    works.map(({ members: _members, before: _before, ...row }) => ({ ...row, status: "active" as const, revision })),
  );
  if (ended.length === 0) return;
  await sql`
    update cris.work w set status = case when e.heir is null then 'gone' else 'merged' end, merged_into = e.heir,
      revision = ${revision}, changed_at = now()
    from unnest(${ended.map(({ before }) => before.id)}::uuid[], ${ended.map(({ mergedInto }) => mergedInto)}::uuid[]) as e (id, heir)
    where w.id = e.id`.execute(db);
}

async function nextRevision(db: Db): Promise<number> {
  const next = sql<number>`nextval('cris.work_revision')`.as("revision");
  return (await db.selectNoFrom(next).executeTakeFirstOrThrow()).revision;
}

async function writeMembers(
  { db, copy }: Transaction,
  works: readonly PlannedWork[],
  ended: readonly EndedWork[],
): Promise<void> {
  const old = [...works, ...ended].flatMap(({ before }) => before?.members ?? []);
  if (old.length > 0) {
    await sql`
      with gone as (delete from cris.work_item where item = any(${numberArray(old.map(({ item }) => item))}::bigint[]) returning item, keys)
      delete from cris.work_key k using gone, unnest(gone.keys) as old (hash) where k.hash = old.hash and k.item = gone.item`.execute(
      db,
    );
  }
  const rowOf = (work: string, { keys, ...member }: WorkMember) => ({ ...member, work, keys: numberArray(keys) });
  await copy(
    "cris.work_item",
    works.flatMap(({ id, members }) => members.map((member) => rowOf(id, member))),
  );
  await copy(
    "cris.work_key",
    works.flatMap(({ members }) => members.flatMap(({ item, keys }) => keys.map((hash) => ({ hash, item })))),
  );
}

import { type Selectable, sql } from "kysely";
import type { Decision } from "../model/decision.js";
import type { RecordedEdit } from "../model/stored/edits.js";
import type { Effect, NewDecision } from "../model/stored/effect.js";
import type { Db } from "./database.js";
import { family } from "./merges.js";
import type { Tables } from "./tables.js";
import { NOW } from "./time.js";

export async function nextDecisionId(db: Db): Promise<number> {
  const { id } = await db.selectNoFrom(sql<number>`nextval('cris.decision_id_seq')`.as("id")).executeTakeFirstOrThrow();
  return id;
}

export async function addDecisions(db: Db, decisions: readonly NewDecision[]): Promise<void> {
  if (decisions.length === 0) return;
  await sql`
    insert into cris.decision (id, kind, author, summary, entities, effect)
    select coalesce(id, nextval('cris.decision_id_seq')), kind, author, summary, entities, effect
    from jsonb_to_recordset(${JSON.stringify(decisions)}) as d (id integer, kind text, author text, summary text, entities uuid[], effect jsonb)`.execute(
    db,
  );
}

export async function readDecision(db: Db, id: number): Promise<{ decision: Decision; effect: Effect } | undefined> {
  const row = await db.selectFrom("cris.decision").selectAll().where("id", "=", id).executeTakeFirst();
  return row && { decision: asDecision(row), effect: row.effect };
}

/** Newest first. */
export async function readDecisions(db: Db, ids: readonly number[]): Promise<Decision[]> {
  const query = db.selectFrom("cris.decision").selectAll().where(sql<boolean>`id = any(${ids}::integer[])`);
  return (await query.orderBy("id", "desc").execute()).map(asDecision);
}

export async function markUndone(db: Db, id: number, author: string): Promise<void> {
  await db.updateTable("cris.decision").set({ undone_by: author, undone_at: NOW }).where("id", "=", id).execute();
}

/** Finds a later decision, not undone, that moved a link which this decision had set. */
export async function overridingDecision(db: Db, id: number): Promise<number | undefined> {
  const later = await db
    .selectFrom("cris.decision")
    .select("id")
    .where("id", ">", id)
    .where("kind", "in", ["split", "relink"])
    .where("undone_at", "is", null)
    .where(sql<boolean>`effect @> ${JSON.stringify({ links: [{ link: { decision: id } }] })}`)
    .orderBy("id", "desc")
    .limit(1)
    .executeTakeFirst();
  return later?.id;
}

/** Newest first. An entity's decisions include those on the entities merged into it, and those that hold it apart. */
export async function listDecisions(
  db: Db,
  entity: string | undefined,
  offset: number,
  limit: number,
): Promise<{ decisions: Decision[]; total: number }> {
  let query = db.selectFrom("cris.decision");
  if (entity !== undefined) {
    const members = sql`array(select member from ${family([entity])} f)`;
    query = query.where(sql<boolean>`(entities && ${members}
      or id = any(array(select decision from cris.apart where a = any(${members}) or b = any(${members}))))`);
  }
  const { total } = await query.select(sql<number>`count(*)`.as("total")).executeTakeFirstOrThrow();
  const rows = await query.selectAll().orderBy("id", "desc").offset(offset).limit(limit).execute();
  return { decisions: rows.map(asDecision), total };
}

/** Curators' edits of each entity's properties that have not been undone, oldest first. */
export async function readEdits(
  db: Db,
  ids: readonly string[],
): Promise<(RecordedEdit & { readonly entity: string })[]> {
  const { rows } = await sql<RecordedEdit & { entity: string }>`
    select f.root as entity, f.member as "madeOn", d.author, d.effect -> 'edit' as edit
    from ${family(ids)} f join cris.decision d on d.entities @> array[f.member]
    where d.kind in ('edit', 'hide', 'show') and d.undone_at is null order by d.id`.execute(db);
  return rows;
}

/** For each merged entity, the decision that merged it. */
export async function readMergeDecisions(
  db: Db,
  ids: readonly string[],
): Promise<Map<string, Pick<Decision, "id" | "author"> & Pick<Effect, "reason" | "certain">>> {
  if (ids.length === 0) return new Map();
  const { rows } = await sql<{ merged: string; id: number; author: string | null; reason?: string; certain?: boolean }>`
    select merged, d.id, d.author, d.effect ->> 'reason' as reason, d.effect -> 'certain' as certain
    from unnest(${ids}::uuid[]) as merged join cris.decision d on d.entities @> array[merged]
    where d.kind = 'merge' and d.undone_at is null and d.entities[1] <> merged`.execute(db);
  return new Map(rows.map((row) => [row.merged, row]));
}

function asDecision(row: Selectable<Tables["cris.decision"]>): Decision {
  const { effect: _, made_at, undone_by, undone_at, ...rest } = row;
  return { ...rest, madeAt: made_at.toISOString(), undoneBy: undone_by, undoneAt: undone_at?.toISOString() ?? null };
}

// Keeps what each item was before a load changed it. A rollback puts that back, and a receipt is counted from it.

import { type RawBuilder, sql } from "kysely";
import { groupBy } from "../../model/collections.js";
import type { EntityStatus } from "../../model/entity.js";
import type { LoadOutcome } from "../../model/reports.js";
import { stateOf } from "../../model/stored/item.js";
import type { ItemRef } from "../../model/stored/ref.js";
import { OutcomeCounter } from "../../pipeline/outcome.js";
import type { Plan } from "../../resolve/plan/planner.js";
import { changesBody, type Movements, movementsOf, type Step } from "../../resolve/plan/steps.js";
import { type Db, numberArray } from "../../store/database.js";
import { countRows } from "../../store/expressions.js";
import { daysAgo } from "../../store/time.js";

export const ROLLBACK_DAYS = 30;
const BODIES_AT_ONCE = 500;

export async function keepReplaced(db: Db, { steps, entities }: Pick<Plan, "steps" | "entities">): Promise<void> {
  let unclaimed = entities;
  for (const [run, own] of groupBy(steps, ({ change }) => change.run)) {
    if (run === null) continue;
    const changed = own.filter(changesBody);
    await keepItems(db, run, changed);
    await keepMovements(db, run, movementsOf(own, unclaimed));
    await forgetRestored(db, run, changed);
    // A plan does not say which step revived or orphaned an entity. When runs share a batch, the first one gets them.
    unclaimed = [];
  }
}

/** An item that a load changes twice keeps the state from before the first change. */
async function keepItems(db: Db, run: number, steps: readonly Step[]): Promise<void> {
  if (steps.length === 0) return;
  const rows = [...groupBy(steps, ({ after }) => after.id)].map(([item, own]) => {
    const { before, former } = own[0] as Step;
    const { body = null, modified = null, arrival = 0 } = before ?? {};
    const left_as = stateOf(own.at(-1)?.after.body);
    return { item, body, modified, arrival, former: former.length > 0 ? former : null, left_as };
  });
  await sql`
    insert into cris.load_item select ${run}, * from json_to_recordset(${JSON.stringify(rows)})
      as kept (item bigint, body text, modified bigint, arrival bigint, former jsonb, left_as text)
    where ${isLoad(run)}
    on conflict (run, item) do update set left_as = excluded.left_as`.execute(db);
}

async function keepMovements(db: Db, run: number, { created, revived, orphaned }: Movements): Promise<void> {
  const ids = [created, revived, orphaned].map((entities) => entities.map(({ id }) => id));
  if (ids.every(({ length }) => length === 0)) return;
  await sql`
    insert into cris.load_entities (run, created, revived, orphaned)
    select ${run}, ${ids[0]}::uuid[], ${ids[1]}::uuid[], ${ids[2]}::uuid[] where ${isLoad(run)}`.execute(db);
}

/** The states that are still kept after a load's rollback are then exactly those of the spared items. */
async function forgetRestored(db: Db, run: number, steps: readonly Step[]): Promise<void> {
  const restored = steps.flatMap(({ change, after }) => (change.isRollback ? after.id : []));
  if (restored.length === 0) return;
  await sql`
    delete from cris.load_item where run = (select (options ->> 'load')::integer from cris.run where id = ${run})
      and item = any(${numberArray(restored)}::bigint[])`.execute(db);
}

function isLoad(run: number): RawBuilder<boolean> {
  return sql`(select kind from cris.run where id = ${run}) in ('ingest', 'harvest', 'rollback')`;
}

export async function readOutcome(db: Db, run: number): Promise<LoadOutcome> {
  const counter = new OutcomeCounter();
  const entities = await sql<{ first: keyof Movements; type: string; status: EntityStatus; count: number }>`
    select first, type, status, count(*) from (
      select distinct on (entity) entity, first from cris.load_entities,
        lateral (values ('created', created), ('revived', revived), ('orphaned', orphaned)) as moved (first, ids),
        unnest(ids) as entity
      where run = ${run} order by entity, id
    ) moved join cris.entity e on e.id = entity group by 1, 2, 3 order by 4 desc, 2`.execute(db);
  for (const { first, type, status, count } of entities.rows) counter.addEntities(first, type, status, count);

  const ofRun = db.selectFrom("cris.load_item as k").where("run", "=", run);
  counter.addNewItems(await countRows(ofRun.where("body", "is", null).where("left_as", "is not", null)));
  for (let after: number | undefined = 0; after !== undefined; ) {
    const { rows }: { rows: (ItemRef & { id: number; before: string; now: string | null })[] } = await sql<never>`
      select i.id, kind, repository, external_id as "externalId", k.body as before, i.body::text as now
      from (select item, body from cris.load_item where run = ${run} and item > ${after} and body is not null
        order by item limit ${BODIES_AT_ONCE}) k
      join cris.item i on i.id = k.item order by i.id`.execute(db);
    for (const row of rows) counter.addStoredItem(row, row.before, row.now);
    after = rows[BODIES_AT_ONCE - 1]?.id;
  }
  return counter.outcome();
}

/** Forgets what loads replaced more than `ROLLBACK_DAYS` ago. Returns the number of items. */
export async function pruneKeptStates(db: Db): Promise<number> {
  const isOld = sql<boolean>`run < coalesce(
    (select min(id) from cris.run where started_at >= ${daysAgo(ROLLBACK_DAYS)}), 2147483647)`;
  await db.deleteFrom("cris.load_entities").where(isOld).execute();
  return Number((await db.deleteFrom("cris.load_item").where(isOld).executeTakeFirstOrThrow()).numDeletedRows);
}

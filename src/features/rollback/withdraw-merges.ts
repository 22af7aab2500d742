// A load may have given the evidence on which older entities were merged. Once its items are gone, those merges are
// undone and the pairs are left to the second pass, which merges again any that other items speak for.

import { sql } from "kysely";
import { identifiersOf } from "../../model/stored/entity.js";
import type { Installation } from "../../pipeline/installation.js";
import { sharingIdentifiers } from "../../resolve/plan/blocks.js";
import type { Db } from "../../store/database.js";
import { markUndone, readDecision } from "../../store/decisions.js";
import { type Desk, severalAtDesk } from "../curation/desk.js";
import { takeBack } from "../curation/undo.js";

/** Keeps each turn short, since live events wait for it. */
const MERGES_AT_ONCE = 50;

/** Does nothing for a run that is no rollback. */
export async function withdrawMerges(installation: Installation, rollback: number): Promise<void> {
  const merges = await mergesToWithdraw(installation.db, rollback);
  while (merges.length > 0) {
    const some = merges.splice(0, MERGES_AT_ONCE);
    await severalAtDesk(installation, async (desk) => {
      for (const id of some) await withdraw(desk, id);
      return [];
    });
  }
}

async function withdraw(desk: Desk, id: number): Promise<void> {
  const found = await readDecision(desk.db, id);
  // Another process may be ending the same rollback.
  if (!found || found.decision.undoneAt) return;
  await takeBack(desk, found.decision, found.effect);
  await markUndone(desk.db, id, "rollback");
  // The second pass goes by names, so an identifier that the two still share is acted on here.
  const { planner } = desk;
  const pair = found.decision.entities.flatMap((entity) => planner.known.follow(entity) ?? []);
  for (const likeness of sharingIdentifiers(new Set(pair.flatMap(identifiersOf)), planner.known))
    if (likeness.pair.every((entity) => pair.includes(entity))) planner.join(likeness, true);
}

/**
 * The automatic merges, newest first, that were made while the load or an earlier rollback of it ran, and that took
 * away an entity which was there before. One that a curator has built on since is left alone.
 */
async function mergesToWithdraw(db: Db, rollback: number): Promise<number[]> {
  const { rows } = await sql<{ id: number }>`
    with ours as (select (options ->> 'load')::integer as load, started_at from cris.run where id = ${rollback} and kind = 'rollback'),
    spans as (
      select r.started_at as since, least(r.ended_at, ours.started_at) as until from ours, cris.run r
      where r.id = ours.load or r.kind = 'rollback' and r.id < ${rollback} and (r.options ->> 'load')::integer = ours.load
    ),
    merges as (
      select id, entities from spans join cris.decision on made_at between since and until
      where kind = 'merge' and author is null and undone_at is null
    ),
    older as (select entities[2] from merges except select unnest(created) from ours join cris.load_entities on run = load)
    select id from merges m where entities[2] in (table older) and not exists (
      select from cris.decision where entities && m.entities and id > m.id and author is not null and undone_at is null
    ) order by id desc`.execute(db);
  return rows.map(({ id }) => id);
}

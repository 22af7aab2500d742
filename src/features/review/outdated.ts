// Finds answers to questions that have changed since they were shown.
import { sql } from "kysely";
import { InputError } from "../../model/errors.js";
import type { Answer } from "../../model/review.js";
import type { KnownEntity } from "../../model/stored/entity.js";
import type { Db } from "../../store/database.js";
import { selectApart } from "../../store/load-entities.js";
import type { Desk } from "../curation/desk.js";

/** The question has to be read again before it can be answered. HTTP answers 409. */
export class OutdatedError extends InputError {}

interface LaterDecision {
  readonly id: number;
  readonly author: string | null;
  readonly summary: string;
}

/** Decisions are numbered under the writer's lock, so any that a snapshot lacks has a higher number than this. */
export async function lastDecision(db: Db): Promise<number> {
  const last = await db.selectFrom("cris.decision").select("id").orderBy("id", "desc").limit(1).executeTakeFirst();
  return last?.id ?? 0;
}

/** Why an answer comes too late, if it does. `sides` are its entity and then its groups. */
export async function whyOutdated(
  { db, planner }: Desk,
  sides: readonly KnownEntity[],
  { asOf }: Answer,
): Promise<string | undefined> {
  const merged = sides.find(({ mergedInto }) => mergedInto);
  if (merged) {
    const survivor = planner.known.follow(merged.id);
    return `"${merged.name}" (${merged.id}) has since been merged into "${survivor?.name}" (${survivor?.id}).`;
  }
  const [entity, ...groups] = sides as [KnownEntity, ...KnownEntity[]];
  const held = new Set((await selectApart(db, [entity.id])).map(([, other]) => other));
  const answered = groups.find(({ id }) => held.has(id));
  if (answered)
    return `"${entity.name}" and "${answered.name}" (${answered.id}) have since been answered as different.`;

  const later = asOf === undefined ? undefined : await decisionAfter(db, asOf, sides);
  return (
    later &&
    `The question has changed since it was shown, by decision ${later.id} (${later.author ?? "automatic"}): ${later.summary}.`
  );
}

/** A later decision, not undone, that has moved papers to or from one of the entities, or told it from another. */
async function decisionAfter(db: Db, asOf: number, sides: readonly KnownEntity[]): Promise<LaterDecision | undefined> {
  const ids = sql`${sides.map(({ id }) => id)}::uuid[]`;
  const { rows } = await sql<LaterDecision>`
    select id, author, summary from cris.decision
    where id > ${asOf} and undone_at is null and kind in ('merge', 'distinct', 'split', 'relink')
      and (entities && ${ids} or id in (select decision from cris.apart where a = any(${ids}) or b = any(${ids})))
    order by id limit 1`.execute(db);
  return rows[0];
}

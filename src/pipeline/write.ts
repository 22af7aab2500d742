import { identifierOf, keyHash } from "../model/keys.js";
import { identifierChanges } from "../resolve/plan/identifier-changes.js";
import type { Plan } from "../resolve/plan/planner.js";
import { touchBlocks } from "../store/blocks.js";
import { recordChanges } from "../store/changes.js";
import type { Transaction } from "../store/database.js";
import { addDecisions } from "../store/decisions.js";
import { addToCounts } from "../store/evidence.js";
import { addToInbox, profileRef, type Ticket, wakeWaiting } from "../store/inbox.js";
import { addToRun } from "../store/runs.js";
import { addTasks, removeTasks } from "../store/tasks.js";
import { noteChangedItems } from "../store/works-due.js";
import { writeEntities } from "../store/write-entities.js";
import { writeItems } from "../store/write-items.js";
import type { Installation } from "./installation.js";

/** The inbox rows and tasks that a turn has added. `schedule` queues their jobs once it has committed. */
export interface FollowUps {
  readonly tickets: readonly Ticket[];
  readonly tasks: readonly number[];
}

/**
 * Writes a plan, and in the same transaction the inbox rows and tasks that it calls for, so that a crash loses neither.
 * `cause` is the run that these belong to when the plan comes from a curator's decision and not from inbox rows.
 */
export async function write(
  { fillers, hooks }: Installation,
  transaction: Transaction,
  plan: Plan,
  cause: number | null = null,
): Promise<FollowUps> {
  const { db } = transaction;
  await writeEntities(transaction, plan.entities);
  await writeItems(transaction, plan.items);
  await noteChangedItems(db, plan.items);
  await addToCounts(db, plan.counts);
  await addDecisions(db, plan.merges);
  await touchBlocks(db, plan.touched);
  await recordChanges(db, plan.visible);
  await hooks.keepReplaced(db, plan);
  let run = cause;
  for (const [id, tally] of plan.tallies) {
    run ??= id;
    if (id !== null) await addToRun(db, id, tally);
  }

  // Values that wait for an identifier which an entity has now got are decided again. So are the profiles of identifiers
  // that an entity has lost, since a profile is kept only while some entity has its identifier.
  const { gained, lost } = identifierChanges(plan.entities);
  const lostProfiles = [...new Set([...lost, ...plan.abandoned])]
    .map(identifierOf)
    .filter(({ scheme }) => fillers.fetches(scheme));
  const tickets = [
    ...(await wakeWaiting(db, gained.map(keyHash), run)),
    ...(await addToInbox(
      transaction,
      lostProfiles.map((identifier) => ({ ...profileRef(identifier), action: "relink", body: null })),
      "live",
      run,
    )),
  ];
  await removeTasks(
    db,
    "fill",
    plan.unwanted.map(({ scheme, id }) => ({ source: scheme, key: id })),
  );
  const wanted = plan.wanted.filter(({ scheme }) => fillers.fetches(scheme));
  const tasks = await addTasks(
    db,
    "fill",
    wanted.map(({ scheme, id, run }) => ({ source: scheme, key: id, run: run ?? cause })),
  );
  return { tickets, tasks: [...tasks, ...(await hooks.supplements.write(db, plan.items))] };
}

export async function schedule(installation: Installation, { tickets, tasks }: FollowUps): Promise<void> {
  if (tickets.length + tasks.length === 0) return;
  const queues = await installation.queues();
  await queues.scheduleRows(tickets);
  await queues.scheduleTasks(tasks);
}

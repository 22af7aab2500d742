import type { Planner } from "../resolve/plan/planner.js";
import type { Transaction } from "../store/database.js";
import { type InboxRow, takeFromInbox } from "../store/inbox.js";
import type { Lane } from "../store/work-tables.js";
import { asWriter } from "../store/writer.js";
import type { Installation } from "./installation.js";
import { joinByIdentifier } from "./join.js";
import { loadPrepared } from "./load.js";
import type { Prepared } from "./prepare.js";
import type { AppliedBatch } from "./report-batch.js";
import { type FollowUps, writePlan } from "./write.js";

export type WrittenBatch = FollowUps & AppliedBatch;

/** Loads, decides and writes in one turn. It applies only the rows that no other worker has. */
export function writeBatch(installation: Installation, lane: Lane, batch: readonly Prepared[]): Promise<WrittenBatch> {
  const rows = batch.map(({ row }) => row);
  return asWriter(installation.database, lane, async (transaction, turn) => {
    const ours = await takeFromInbox(transaction.db, rows);
    const taken = batch.filter(({ row }) => ours.has(row.id));
    const planner = installation.writerMemory.plannerFor(turn, lane);
    for (const change of await loadPrepared(installation, transaction.db, planner, taken)) planner.apply(change);
    return writeDecided(installation, transaction, planner, rows, ours);
  });
}

/** Writes what a planner has decided about rows that this turn has taken from the inbox. */
export async function writeDecided(
  installation: Installation,
  transaction: Transaction,
  planner: Planner,
  rows: readonly InboxRow[],
  acceptedAt: AppliedBatch["acceptedAt"],
): Promise<WrittenBatch> {
  await joinByIdentifier(transaction.db, planner);
  const plan = planner.takePlan();
  const followUps = await writePlan(installation, transaction, plan);
  return { ...followUps, rows, acceptedAt, tallies: [...plan.tallies.values()] };
}

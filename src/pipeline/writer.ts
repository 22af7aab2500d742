import type { Transaction } from "../store/database.js";
import type { Lane } from "../store/work-tables.js";
import type { Turn } from "../store/writer.js";
import { takeTurn } from "../store/writer.js";
import type { Installation } from "./installation.js";
import { isRebuildDue, rebuildIfDue } from "./rebuild.js";

/** Runs `work` as a turn, under the writer's lock. If a matcher has changed, the rebuild is finished first. */
export async function asWriter<Result>(
  installation: Installation,
  lane: Lane,
  work: (transaction: Transaction, turn: Turn) => Promise<Result>,
): Promise<Result> {
  for (;;) {
    const done = await takeTurn(installation.database, lane, async (transaction, turn) =>
      isRebuildDue(installation, turn.ledger) ? undefined : { result: await work(transaction, turn) },
    );
    if (done) return done.result;
    await rebuildIfDue(installation);
  }
}

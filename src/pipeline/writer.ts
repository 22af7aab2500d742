import type { Transaction } from "../store/database.js";
import type { Lane } from "../store/work-tables.js";
import type { Turn } from "../store/writer.js";
import { takeTurn } from "../store/writer.js";
import type { Installation } from "./installation.js";
import { isRebuildDue, rebuildIfDue } from "./rebuild.js";

/** Runs a transaction as the only writer. If this program's matchers are newer than the stored keys, it rebuilds first. */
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

import { InputError, NotFoundError } from "../../model/errors.js";
import type { WaitOptions } from "../../model/options.js";
import type { RollbackSummary } from "../../model/reports.js";
import type { Installation } from "../../pipeline/installation.js";
import { scheduleRun } from "../../pipeline/runs.js";
import { setRunTotal, startRun } from "../../store/runs.js";
import { betweenTurns } from "../../store/writer.js";
import { endLoad } from "../ingest/end-load.js";
import { ROLLBACK_DAYS } from "./kept-states.js";
import { cancelLoad, queueEarlierStates, readRunToTakeBack, readSpared } from "./queries.js";

/** Takes a load back and waits. It needs running workers. */
export async function rollBack(
  installation: Installation,
  load: number,
  options: WaitOptions = {},
): Promise<RollbackSummary> {
  const summary = await endLoad(installation, await startRollback(installation, load), options);
  return { load, ...summary, ...(await readSpared(installation.db, load)) };
}

/**
 * Queues all that takes a load back in one transaction, so that any worker can finish it. Returns the rollback's run.
 * One that was interrupted is resumed. Asking again after it has ended tries the spared items once more.
 */
export async function startRollback(installation: Installation, load: number): Promise<number> {
  // Under the writer's lock, so that each of the load's records has been applied or is still in the inbox.
  const run = await betweenTurns(installation.database, "bulk", async ({ db }) => {
    const found = await readRunToTakeBack(db, load);
    if (!found) throw new NotFoundError(`There is no run ${load}. A load can be taken back for ${ROLLBACK_DAYS} days.`);
    const { kind, isRecent, hasWork, rollback, isUnderWay } = found;
    if (rollback !== null && isUnderWay) return rollback;
    if (kind !== "ingest" && kind !== "harvest")
      throw new InputError(`Run ${load} is of the kind "${kind}". Only an ingest or a harvest can be taken back.`);
    if (!isRecent)
      throw new InputError(`Run ${load} is more than ${ROLLBACK_DAYS} days old, and can no longer be taken back.`);
    if (!hasWork && rollback !== null) throw new InputError(`Run ${load} has been taken back already.`);
    if (!hasWork)
      throw new InputError(`Run ${load} has nothing to take back: no change to an item is on record for it.`);
    const run = await startRun(db, "rollback", { load });
    await cancelLoad(db, load, run);
    await setRunTotal(db, run, await queueEarlierStates(db, load, run));
    return run;
  });
  await scheduleRun(installation, run);
  return run;
}

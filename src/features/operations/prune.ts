import type { Installation } from "../../pipeline/installation.js";
import { pruneKeptStates, ROLLBACK_DAYS } from "../rollback/kept-states.js";
import { pruneUploads } from "../suggestions/queries.js";
import { claimPruning, compactChanges, forgetEventIds, forgetReplies, forgetRuns } from "./prune-queries.js";

/** Far longer than any publisher goes on resending. */
const EVENT_ID_DAYS = 90;
/** The change feed is not compacted for this long, so a reader that keeps up sees every entry. */
const WHOLE_FEED_DAYS = 7;
/** Keeps each transaction short, and lets a shutdown in between. */
const ROWS_AT_ONCE = 50_000;

/** Removes what would otherwise grow without end, unless some service has done so within a day. */
export async function pruneIfDue({ db, log }: Installation, stopping: AbortSignal): Promise<void> {
  if (!(await claimPruning(db))) return;
  await pruneUploads(db);
  const inSteps = async (step: () => Promise<number>): Promise<number> => {
    let total = 0;
    for (let last = ROWS_AT_ONCE; last === ROWS_AT_ONCE && !stopping.aborted; total += last) last = await step();
    return total;
  };
  const pruned = {
    eventIds: await inSteps(() => forgetEventIds(db, EVENT_ID_DAYS, ROWS_AT_ONCE)),
    replacedItems: await pruneKeptStates(db),
    runs: await inSteps(() => forgetRuns(db, ROLLBACK_DAYS, ROWS_AT_ONCE)),
    replies: await inSteps(() => forgetReplies(db, ROWS_AT_ONCE)),
    feedEntries: stopping.aborted ? 0 : await compactChanges(db, WHOLE_FEED_DAYS),
  };
  if (Object.values(pruned).some((count) => count > 0)) log.info(pruned, "pruned");
}

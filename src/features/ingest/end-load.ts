import type { WaitOptions } from "../../model/options.js";
import type { LoadSummary } from "../../model/reports.js";
import type { Installation } from "../../pipeline/installation.js";
import { summaryOfRun, watchRun } from "../../pipeline/runs.js";
import { secondPass } from "../../pipeline/second-pass/second-pass.js";
import { hasTouchedBlocks } from "../../store/blocks.js";
import { countUntriedTasks, endRun, readRun, unendedLoads } from "../../store/runs.js";
import { pruneKeptStates, readOutcome } from "../rollback/kept-states.js";
import { withdrawMerges } from "../rollback/withdraw-merges.js";

/** How long the receipt waits for look-ups once linking is done: while none is answered, and in all. */
const SILENCE_MS = 4000;
const LONGEST_WAIT_MS = 15_000;
/** Live events can keep touching blocks for ever, so a load does not insist on finding none. */
const MOST_PASSES = 3;

/** Waits until a load is linked, makes the second pass, and records what then stands. It needs running workers. */
export async function endLoad(installation: Installation, run: number, options: WaitOptions): Promise<LoadSummary> {
  const { db, database } = installation;
  const { signal } = options;
  await watchRun(installation, run, options, ({ isApplied }) => isApplied);
  await waitForLookUps(installation, run, signal);
  await withdrawMerges(installation, run);
  // A service may be making the pass too. Its merges touch further blocks, which one pass of ours could miss.
  for (let pass = 0; pass < MOST_PASSES && (pass === 0 || (await hasTouchedBlocks(db, false))); pass++) {
    await secondPass(installation, { signal });
    signal?.throwIfAborted();
  }
  const outcome = await database.snapshot((snapshot) => readOutcome(snapshot, run));
  await endRun(db, run, outcome);
  // Also done here, since an installation that is only used through commands has no service to do it.
  await pruneKeptStates(db);
  return { ...outcome, ...(await summaryOfRun(installation, run)) };
}

/** Gives a source that answers promptly the time to do so. The look-ups that are left stay stored for later. */
async function waitForLookUps(installation: Installation, run: number, signal: AbortSignal | undefined): Promise<void> {
  const { db } = installation;
  const start = performance.now();
  let last = { untried: -1, at: start };
  await watchRun(installation, run, { signal }, async () => {
    const untried = await countUntriedTasks(db, run);
    const now = performance.now();
    if (untried !== last.untried) last = { untried, at: now };
    if (untried > 0 && now - last.at < SILENCE_MS && now - start < LONGEST_WAIT_MS) return false;
    // What a look-up has found comes through the inbox, and may call for further look-ups.
    return (await readRun(db, run))?.isApplied !== false && (untried > 0 || (await countUntriedTasks(db, run)) === 0);
  });
}

/** Ends the linked loads that no command may be waiting for: uploads, scheduled harvests, and those of killed commands. */
export async function endLinkedLoads(installation: Installation, stopping: AbortSignal): Promise<void> {
  try {
    for (const run of await unendedLoads(installation.db))
      if ((await readRun(installation.db, run))?.isApplied) await endLoad(installation, run, { signal: stopping });
  } catch (error) {
    if (!stopping.aborted) throw error;
  }
}

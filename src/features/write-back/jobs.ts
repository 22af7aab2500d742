import { isSourceError, messageOf } from "../../model/errors.js";
import { storable } from "../../model/storable.js";
import { backOffMs } from "../../pipeline/back-off.js";
import { secondPass } from "../../pipeline/second-pass/second-pass.js";
import { isOutage } from "../../store/database.js";
import { EntityItems, loadEntityWork } from "./entity-items.js";
import { loadItemWork, writeItemKeys } from "./item-keys.js";
import { createsItems, type Pass, settingsOf } from "./pass.js";
import { setEntityKey } from "./queries/entities.js";
import { dueJobs, endPass, finishJobs, followFeed, type Job, type Setback, setJobBack } from "./queries/jobs.js";

/** What is decided for these is read at once, so a link that changes meanwhile is written twice. */
export const JOBS_AT_ONCE = 100;
const FIRST_DELAY_MS = 30_000;
const LONGEST_DELAY_MS = 3_600_000;

/**
 * Does all the work that is due, and records how that ended. Gives the cause if the whole repository was at fault. The
 * caller holds the lock.
 */
export async function runJobs(pass: Pass): Promise<string | undefined> {
  const { db, name, signal } = pass;
  try {
    await writeAll(pass);
    await endPass(db, name);
    return undefined;
  } catch (error) {
    signal.throwIfAborted();
    if (!isSourceError(error)) throw error;
    const cause = storable(error.message);
    await endPass(db, name, { cause, firstMs: FIRST_DELAY_MS, longestMs: LONGEST_DELAY_MS });
    return cause;
  }
}

async function writeAll(pass: Pass): Promise<void> {
  const { installation, db, name, config, signal } = pass;
  const entityItems = new EntityItems(pass);
  // An item cannot be unmade, so none is made for an entity that is about to be merged.
  if (createsItems(config)) await secondPass(installation, { signal });
  for (;;) {
    await followFeed(installation.database, name, settingsOf(config));
    // Entities come first, since a value's key may be the id of an item that is yet to be made.
    const entities = await dueJobs(db, name, "entity", JOBS_AT_ONCE);
    const items = entities.length > 0 ? [] : await dueJobs(db, name, "item", JOBS_AT_ONCE);
    if (entities.length > 0) {
      await tryEach(pass, entities, loadEntityWork, async (work) => {
        const key = await entityItems.write(work);
        // Also when there is none, so that the feed's later news of a draft is heard.
        if (!work.standing.known || key !== work.standing.key) await setEntityKey(db, name, work.entity.id, key);
      });
    } else if (items.length > 0) await tryEach(pass, items, loadItemWork, (work) => writeItemKeys(pass, work));
    else return;
  }
}

/** A job that goes wrong holds up no other, unless DSpace turns out to be of no use for any. */
async function tryEach<Work>(
  pass: Pass,
  jobs: readonly Job[],
  load: (pass: Pass, subjects: readonly string[]) => Promise<ReadonlyMap<string, Work>>,
  write: (work: Work) => Promise<void>,
): Promise<void> {
  const { installation, db, name, signal } = pass;
  const works = await load(
    pass,
    jobs.map(({ subject }) => subject),
  );
  const done: Job[] = [];
  try {
    for (const job of jobs) {
      signal.throwIfAborted();
      const work = works.get(job.subject);
      try {
        if (work) await write(work);
        done.push(job);
      } catch (error) {
        if (signal.aborted || isOutage(error)) throw error;
        await pass.checkConnection();
        const setback = setbackOf(job, error);
        installation.log[setback.delayMs === null ? "error" : "info"](
          { repository: name, [job.kind]: job.subject },
          setback.cause,
        );
        await setJobBack(db, name, job, setback);
      }
    }
  } finally {
    await finishJobs(db, name, done);
  }
}

/** What may pass by itself is waited out. Anything else needs a person. */
function setbackOf({ attempts }: Job, error: unknown): Setback {
  const cause = storable(messageOf(error));
  if (!isSourceError(error) || error.failure !== "unavailable") return { cause, delayMs: null };
  return { cause, delayMs: error.retryAfterMs || backOffMs(attempts, FIRST_DELAY_MS, LONGEST_DELAY_MS) };
}

import { isSourceError } from "../../model/errors.js";
import { storable } from "../../model/storable.js";
import { secondPass } from "../../pipeline/second-pass/second-pass.js";
import { isOutage } from "../../store/database.js";
import { type BackOff, setbackOf } from "../../store/failures.js";
import { EntityItems, loadEntityWork } from "./entity-items.js";
import { loadItemWork, writeItemKeys } from "./item-keys.js";
import { createsItems, type Pass, settingsOf } from "./pass.js";
import { setEntityKey } from "./queries/entities.js";
import { dueJobs, endPass, failJob, finishJobs, followFeed, type Job } from "./queries/jobs.js";

/** The links of this many jobs are read together. One that changes before its turn is written, then corrected. */
export const JOBS_AT_ONCE = 100;
const BACK_OFF: BackOff = { firstMs: 30_000, longestMs: 3_600_000 };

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
    await endPass(db, name, { state: "waiting", cause, backOff: BACK_OFF });
    return cause;
  }
}

async function writeAll(pass: Pass): Promise<void> {
  const { installation, db, name, config, signal } = pass;
  const entityItems = new EntityItems(pass);
  // We never delete a DSpace item, so pending merges are made first, and a duplicate entity gets no item.
  if (createsItems(config)) await secondPass(installation, { signal });
  for (;;) {
    await followFeed(installation.database, name, settingsOf(config));
    // Entities come first, since a value's key may be the id of an item that is yet to be made.
    const entities = await dueJobs(db, name, "entity", JOBS_AT_ONCE);
    const items = entities.length > 0 ? [] : await dueJobs(db, name, "item", JOBS_AT_ONCE);
    if (entities.length > 0) {
      await tryEach(pass, entities, loadEntityWork, async (work) => {
        const key = await entityItems.write(work);
        // An entity without a key, such as a draft, is stored too: only stored entities get a job when they change.
        if (!work.standing.known || key !== work.standing.key)
          await installation.database.transaction(({ db }) => setEntityKey(db, name, work.entity.id, key));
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
  const done: number[] = [];
  try {
    for (const job of jobs) {
      signal.throwIfAborted();
      const work = works.get(job.subject);
      try {
        if (work) await write(work);
        done.push(job.id);
      } catch (error) {
        if (signal.aborted || isOutage(error)) throw error;
        await pass.checkConnection();
        const setback = setbackOf(error, BACK_OFF);
        installation.log[setback.state === "failed" ? "error" : "info"](
          { repository: name, [job.kind]: job.subject },
          setback.cause,
        );
        await failJob(db, job.id, setback);
      }
    }
  } finally {
    await finishJobs(db, done);
  }
}

import { chunksOf } from "../../model/collections.js";
import { isSourceError } from "../../model/errors.js";
import { EntityItems, loadEntityWork } from "./entity-items.js";
import { loadItemWork, writeItemKeys } from "./item-keys.js";
import { JOBS_AT_ONCE } from "./jobs.js";
import { type Pass, settingsOf } from "./pass.js";
import { itemsLinkingTo } from "./queries/entities.js";
import { outstanding } from "./queries/jobs.js";
import type { JobKind } from "./tables.js";

/** Takes the steps of a real pass, with the entities' keys in memory. It takes no lock. Counts what could not be read. */
export async function dryRun(pass: Pass, onWarning?: (message: string) => void): Promise<number> {
  const { installation, db, name, config, signal } = pass;
  await pass.dspace();
  const jobs = await installation.database.snapshot((db) => outstanding(db, name, settingsOf(config)));
  const subjects = (kind: JobKind): string[] => jobs.flatMap((job) => (job.kind === kind ? job.subject : []));
  let failed = 0;
  const attempt = async (subject: string, step: () => Promise<void>): Promise<void> => {
    signal.throwIfAborted();
    await step().catch(async (error: unknown) => {
      if (signal.aborted || !isSourceError(error)) throw error;
      await pass.checkConnection();
      onWarning?.(`${subject}: ${error.message}`);
      failed++;
    });
  };

  const entityItems = new EntityItems(pass);
  const keys = new Map<string, string | null>();
  const items = new Set(subjects("item"));
  for (const ids of chunksOf(subjects("entity"), JOBS_AT_ONCE)) {
    for (const [id, work] of await loadEntityWork(pass, ids)) {
      await attempt(id, async () => {
        const key = await entityItems.write(work);
        keys.set(id, key);
        if (key !== work.standing.key) for (const item of await itemsLinkingTo(db, name, id)) items.add(item);
      });
    }
  }
  for (const ids of chunksOf([...items], JOBS_AT_ONCE))
    for (const [id, work] of await loadItemWork(pass, ids, keys)) await attempt(id, () => writeItemKeys(pass, work));
  return failed;
}

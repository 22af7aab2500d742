// Brings the served records up to date. It works on one snapshot and commits once, so the records always show the
// installation as it stood at one moment, and no reference among them leads nowhere.
import { isDeepStrictEqual } from "node:util";
import type { Installation } from "../../pipeline/installation.js";
import { groupWorks } from "../../pipeline/works/group-works.js";
import type { Db } from "../../store/database.js";
import { dateEdition, nextEdition } from "./editions.js";
import {
  changedSubjects,
  embedding,
  type Progress,
  presentProgress,
  storedProgress,
  storeProgress,
} from "./progress.js";
import { inSteps, render } from "./render.js";
import { storeRecords, storeSubjects } from "./write-records.js";

// One process publishes at a time. Unlike a query, `lock table` takes no snapshot, so one that had to wait sees what the
// other has committed.
const BEGIN = `begin isolation level repeatable read; set local jit = off; set local enable_seqscan = off;
  lock table cris.oai_progress in exclusive mode`;

/** Publishes all that has changed since the last call, in this process or another. */
export async function publish(installation: Installation, stopping: AbortSignal): Promise<void> {
  const { database, db } = installation;
  await groupWorks(installation, stopping);
  stopping.throwIfAborted();
  if (isDeepStrictEqual(await storedProgress(db), await presentProgress(installation, db))) return;
  await database.transaction(async ({ db }) => {
    const [stored, present] = [await storedProgress(db), await presentProgress(installation, db)];
    const edition = await nextEdition(db);
    const hasChanged = await rewrite(installation, db, { stored, present, edition }, stopping);
    await storeProgress(db, present);
    if (hasChanged) await dateEdition(db, edition);
  }, BEGIN);
}

/** Writes again every record that may have changed, and says whether any has. */
async function rewrite(
  installation: Installation,
  db: Db,
  { stored, present, edition }: { stored: Progress; present: Progress; edition: number },
  stopping: AbortSignal,
): Promise<boolean> {
  const { fields } = await installation.configInForce(db);
  let changedRecords = 0;
  /** Returns the ids by which others embed the entities whose heads have changed. */
  const write = async (subjects: readonly string[]): Promise<string[]> => {
    const renamed: string[] = [];
    for await (const ids of inSteps(db, subjects)) {
      stopping.throwIfAborted();
      const rendered = await render(db, ids, fields);
      changedRecords += await storeRecords(db, rendered, edition);
      for (const { embeddedAs } of await storeSubjects(db, rendered)) renamed.push(...embeddedAs);
    }
    return renamed;
  };
  const changed = await changedSubjects(db, stored, present);
  const renamed = await write(changed);
  // A head repeats no other entity, so this second round cannot call for a third.
  const done = new Set(changed);
  if (stored.settings === present.settings) await write((await embedding(db, renamed)).filter((id) => !done.has(id)));
  return changedRecords > 0;
}

// An item with thousands of authors takes about a second, most of it to load and decide. That part is a draft, made
// while lone events go on being applied.
import { isDeepStrictEqual } from "node:util";
import type { StoredItem } from "../model/stored/item.js";
import type { ItemRef } from "../model/stored/ref.js";
import { KnownEntities, NO_IDS } from "../resolve/plan/known-entities.js";
import { Planner } from "../resolve/plan/planner.js";
import { entitiesChangedAfter, lastChangeSet } from "../store/changes.js";
import type { Db } from "../store/database.js";
import { isPending, takeFromInbox } from "../store/inbox.js";
import { loadEntities } from "../store/load-entities.js";
import { loadItems } from "../store/load-items.js";
import { asDraftingWriter, asReader, type Ids } from "../store/writer.js";
import type { Installation } from "./installation.js";
import { loadPrepared } from "./load.js";
import type { Prepared } from "./prepare.js";
import { type WrittenBatch, writeBatch, writeDecided } from "./write-batch.js";

/** After this many, it is decided under the lock, so that a stream of lone events cannot put it off for ever. */
const MOST_DRAFTS = 3;

interface Draft {
  readonly planner: Planner;
  /** The item and the end of the change feed, as they were when it was loaded. */
  readonly stored: StoredItem | undefined;
  readonly changeSet: number;
}

class Outdated extends Error {}

/** `giveWay` is awaited between the steps of deciding. */
export async function writeLargeItem(
  installation: Installation,
  prepared: Prepared,
  giveWay: () => Promise<void>,
): Promise<WrittenBatch> {
  const { row, change } = prepared;
  for (let drafts = 0; drafts < MOST_DRAFTS; drafts++) {
    try {
      return await asDraftingWriter(
        installation.database,
        // A sweep queues again a row that takes this long, so it has often been applied by now.
        async (ids) => (await isPending(installation.db, row.id)) && makeDraft(installation, prepared, ids, giveWay),
        async (transaction, draft) => {
          const ours = await takeFromInbox(transaction.db, draft ? [row] : []);
          if (!draft || ours.size === 0) return { rows: [row], acceptedAt: ours, tallies: [], tickets: [], tasks: [] };
          if (!(await stillHolds(transaction.db, change, draft))) throw new Outdated();
          return writeDecided(installation, transaction, draft.planner, [row], ours);
        },
      );
    } catch (error) {
      if (!(error instanceof Outdated)) throw error;
    }
  }
  return writeBatch(installation, "bulk", [prepared]);
}

async function makeDraft(
  installation: Installation,
  prepared: Prepared,
  ids: Ids,
  giveWay: () => Promise<void>,
): Promise<Draft> {
  const planner = new Planner(ids);
  const { changeSet, changes } = await asReader(installation.database, async (db) => ({
    changeSet: await lastChangeSet(db),
    changes: await loadPrepared(installation, db, planner, [prepared]),
  }));
  const stored = planner.item(prepared.change);
  for (const change of changes) for (const _ of planner.applyInSteps(change)) await giveWay();
  return { planner, stored, changeSet };
}

/**
 * Whether the item and its candidates are as the draft found them, but for links that others have added or removed.
 * Those are evidence that it has not weighed, as it would not have if it had come first.
 */
async function stillHolds(db: Db, item: ItemRef, { planner, stored, changeSet }: Draft): Promise<boolean> {
  const [present] = await loadItems(db, [item]);
  if (!isDeepStrictEqual(present, stored)) return false;
  const ids = [...(await entitiesChangedAfter(db, changeSet)), ...planner.known.losingLinks()];
  const now = new KnownEntities(NO_IDS);
  await loadEntities(db, now, { ids });
  return ids.every((id) => {
    const entity = now.get(id);
    return entity !== undefined && planner.known.agreesWith(entity);
  });
}

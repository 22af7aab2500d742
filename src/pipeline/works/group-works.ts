// Works follow from the items and from curators' rulings. A turn only notes which items it has changed, and grouping
// comes afterwards, a few hundred items at a time. Its result depends on what is stored and not on how that came about.

import { v7 as timeOrderedUuid } from "uuid";
import type { PlannedWork } from "../../model/stored/work.js";
import { blocksOf } from "../../resolve/plan/blocks.js";
import { KnownEntities, NO_IDS } from "../../resolve/plan/known-entities.js";
import type { Copy } from "../../resolve/works/copy.js";
import { WORK_MATCHER_VERSION } from "../../resolve/works/keys.js";
import { groupAround } from "../../resolve/works/neighbourhood.js";
import { planWorks } from "../../resolve/works/plan.js";
import { touchBlocks } from "../../store/blocks.js";
import type { Db, Transaction } from "../../store/database.js";
import { selectAuthorAliases } from "../../store/load-works.js";
import { isAnyDue, lastDue, markAllDueIfOutdated, takeDue } from "../../store/works-due.js";
import { writeWorks } from "../../store/write-works.js";
import { betweenTurns } from "../../store/writer.js";
import type { Installation } from "../installation.js";
import { loadEntities } from "../load-entities.js";
import { shelfOf } from "./shelf.js";

/** A live event waits for one step at most. */
const ITEMS_PER_STEP = 500;

/** Brings the works up to date with all that was applied before the call. A signal ends it after the step in hand. */
export async function groupWorks({ database, db }: Installation, signal?: AbortSignal): Promise<void> {
  if (!(await isAnyDue(db, WORK_MATCHER_VERSION))) return;
  let last: number | undefined;
  for (let more = true; more && !signal?.aborted; ) {
    more = await betweenTurns(database, "bulk", async (transaction) => {
      if (last === undefined) await markAllDueIfOutdated(transaction.db, WORK_MATCHER_VERSION, ITEMS_PER_STEP);
      last ??= await lastDue(transaction.db);
      const due = await takeDue(transaction.db, last, ITEMS_PER_STEP);
      if (due.length === 0) return false;
      const works = await regroup(
        transaction,
        due.map(({ item }) => item),
      );
      const news = new Set(due.flatMap(({ item, rebuild }) => (rebuild ? [] : item)));
      await touchAuthors(
        transaction.db,
        works.filter(({ members }) => members.some(({ item }) => news.has(item))),
      );
      return true;
    });
  }
}

/** Works out the works of these items again, under the writer's lock, and returns those that have changed. */
export async function regroup(transaction: Transaction, items: readonly number[]): Promise<readonly PlannedWork[]> {
  const shelf = shelfOf(transaction.db);
  const changed = new Map<number, Copy | null>(items.map((item) => [item, null]));
  for (const copy of await shelf.copies(items)) changed.set(copy.item, copy);
  const found = await groupAround(shelf, changed);
  const { works, ended } = planWorks(found.groups, found.works, () => timeOrderedUuid());
  await writeWorks(transaction, { works, ended, items: found.items, doubts: found.doubts });
  return works;
}

/** An author of two copies of a work is one person, so the second pass must look again at a work that has grown. */
export async function touchAuthors(db: Db, works: readonly PlannedWork[]): Promise<void> {
  const grown = works.filter(({ members, before }) => {
    const earlier = new Set(before?.members.map(({ item }) => item));
    return members.length > 1 && members.some(({ item }) => !earlier.has(item));
  });
  if (grown.length === 0) return;
  const aliases = await selectAuthorAliases(
    db,
    grown.flatMap(({ members }) => members.map(({ item }) => item)),
  );
  const known = new KnownEntities(NO_IDS);
  await loadEntities(db, known, { aliases });
  await touchBlocks(db, blocksOf(aliases.flatMap((id) => known.alias(id) ?? [])));
}

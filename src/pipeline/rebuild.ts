// After an upgrade that changes a matcher, the keys, clues and counts that it stored are made again. Each step is a turn
// that also stores how far it has come, so any worker can go on after a crash. Until the last step no other turn does
// anything, and events wait in the inbox. No link moves, and no entity is merged.

import { NIL as BEFORE_ANY_ENTITY } from "uuid";
import { messageOf } from "../model/errors.js";
import type { Policy } from "../model/policy.js";
import type { StoredItem } from "../model/stored/item.js";
import type { StoredLink } from "../model/stored/link.js";
import type { Rebuild } from "../model/stored/rebuild.js";
import { MATCHER_VERSIONS, matcherNameFor } from "../resolve/matching/versions.js";
import type { Mention } from "../resolve/mentions/mention.js";
import { withDescendants } from "../resolve/mentions/mention.js";
import { Corpus } from "../resolve/people/corpus.js";
import { termsOfValues } from "../resolve/people/terms.js";
import { blocksOf } from "../resolve/plan/blocks.js";
import { KnownEntities, NO_IDS } from "../resolve/plan/known-entities.js";
import { touchBlocks } from "../store/blocks.js";
import type { Db, Transaction } from "../store/database.js";
import { isOutage } from "../store/database.js";
import { addToCounts } from "../store/evidence.js";
import { selectItems } from "../store/load-items.js";
import {
  clearCounts,
  countEntitiesByType,
  entityIdsAfter,
  itemRefsAfter,
  replaceKeys,
  saveRebuild,
} from "../store/rebuild.js";
import { writeItems } from "../store/write-items.js";
import type { Ledger } from "../store/writer.js";
import { readLedger, takeTurn } from "../store/writer.js";
import { CannotWrite } from "./cannot-write.js";
import type { Installation } from "./installation.js";
import { loadCounts, loadEntities } from "./load-entities.js";
import { readStored } from "./prepare.js";

const ROWS_PER_STEP = 500;
const LOG_EVERY_MS = 5000;

/** Whether a rebuild must begin or go on. Throws on a newer database, whose keys this program cannot make or find. */
export function isRebuildDue(installation: Installation, { versions, rebuild, migrations }: Ledger): boolean {
  const newer = Object.keys(versions).find((name) => (versions[name] ?? 0) > (MATCHER_VERSIONS[name] ?? 0));
  if (newer || migrations > installation.migrations) {
    const sign = newer ? `version ${versions[newer]} of the ${newer} matcher` : "a later migration";
    const error = new CannotWrite(`The database is newer than this program: it has ${sign}. Upgrade cris-consumer.`);
    installation.stopping.abort(error);
    throw error;
  }
  return rebuild !== null || changedMatchers(versions).length > 0;
}

export async function rebuildIfDue(installation: Installation, rowsPerStep = ROWS_PER_STEP): Promise<void> {
  const { database, db, log, stopping } = installation;
  if (!isRebuildDue(installation, await readLedger(db))) return;
  const policy = await installation.policy();
  let loggedAt: number | undefined;
  for (;;) {
    const state = await takeTurn(database, "bulk", async (transaction, { ledger }) => {
      if (!isRebuildDue(installation, ledger)) return null;
      const next = await step(installation, transaction, ledger, policy, rowsPerStep);
      await saveRebuild(transaction.db, MATCHER_VERSIONS, next);
      return next;
    }).catch((cause: unknown) => {
      if (isOutage(cause) || cause instanceof CannotWrite) throw cause;
      throw new CannotWrite(`The rebuild of the index has stopped, and goes on at the next start: ${messageOf(cause)}`);
    });
    if (!state) break;
    installation.onRebuild?.(state.done / Math.max(state.total, 1));
    if (stopping.signal.aborted)
      throw new CannotWrite("The rebuild of the index was stopped, and goes on at the next start.");
    if (loggedAt !== undefined && performance.now() - loggedAt < LOG_EVERY_MS) continue;
    loggedAt = performance.now();
    log.info({ types: state.types, done: state.done, total: state.total }, "rebuilding the index; events wait");
  }
  // A new database has nothing to rebuild, and only gets today's versions.
  if (loggedAt !== undefined) log.info("rebuilt the index");
}

function changedMatchers(stored: Ledger["versions"]): string[] {
  return Object.keys(MATCHER_VERSIONS).filter((name) => stored[name] !== MATCHER_VERSIONS[name]);
}

/** Returns the state after one more step, or null when nothing is left. */
async function step(
  installation: Installation,
  transaction: Transaction,
  { versions, rebuild }: Ledger,
  policy: Policy,
  limit: number,
): Promise<Rebuild | null> {
  const { db } = transaction;
  const changed = changedMatchers(versions);
  if (!rebuild || changed.length > 0) return begin(db, [...changed, ...(rebuild?.types.map(matcherNameFor) ?? [])]);
  if (rebuild.afterEntity !== null) {
    const ids = await entityIdsAfter(db, rebuild.types, rebuild.afterEntity, limit);
    await rebuildKeys(transaction, ids);
    return { ...rebuild, afterEntity: ids.at(-1) ?? null, done: rebuild.done + ids.length };
  }
  if (rebuild.afterItem === null) return null;
  const items = await selectItems(db, await itemRefsAfter(db, rebuild.afterItem, limit));
  await rebuildClues(installation, transaction, items, policy);
  const afterItem = items.length > 0 ? Math.max(...items.map(({ id }) => id)) : null;
  return { ...rebuild, afterItem, done: rebuild.done + items.length };
}

async function begin(db: Db, matchers: readonly string[]): Promise<Rebuild | null> {
  const stored = (await countEntitiesByType(db)).filter(({ type }) => matchers.includes(matcherNameFor(type)));
  // Only researchers' links have clues.
  const items = matchers.includes("researcher") ? await clearCounts(db) : 0;
  const total = stored.reduce((sum, { count }) => sum + count, items);
  if (total === 0) return null;
  return {
    types: [...new Set([...stored.map(({ type }) => type), ...(items > 0 ? ["researcher"] : [])])],
    afterEntity: BEFORE_ANY_ENTITY,
    afterItem: items > 0 ? 0 : null,
    done: 0,
    total,
  };
}

async function rebuildKeys(transaction: Transaction, ids: readonly string[]): Promise<void> {
  const known = new KnownEntities(NO_IDS);
  await loadEntities(transaction.db, known, { ids });
  const entities = ids.flatMap((id) => known.get(id) ?? []);
  await replaceKeys(transaction, entities);
  // The blocks are listed but not due, since comparing them could merge entities. The next reprocess compares them.
  await touchBlocks(transaction.db, blocksOf(entities.flatMap(({ aliases }) => aliases)), null);
}

/** A link whose value today's settings no longer weigh, or whose item a filler cannot read, loses its clues. */
async function rebuildClues(
  installation: Installation,
  transaction: Transaction,
  items: readonly StoredItem[],
  policy: Policy,
): Promise<void> {
  const { db } = transaction;
  const contents = await readStored(installation, db, items, policy, ({ repository, externalId: item }, error) =>
    installation.log.warn({ repository, item }, messageOf(error)),
  );
  const changes = items.map((before, at) => {
    const today = new Map(withDescendants(contents[at]?.mentions ?? []).map((one) => [valueKey(one), one.clues]));
    const links = before.links.map((link) => ({ ...link, clues: link.clues && (today.get(valueKey(link)) ?? null) }));
    return { before, after: { ...before, links } };
  });
  await writeItems(transaction, changes);

  const corpus = new Corpus();
  await loadCounts(db, corpus, termsOfValues(changes.flatMap(({ after }) => after.links.filter(({ clues }) => clues))));
  for (const { after } of changes) corpus.count(after.links, 1);
  await addToCounts(db, corpus.takeChanges());
}

function valueKey({ field, place, part, value }: Mention | StoredLink): string {
  return `${field} ${place} ${part} ${value}`;
}

// An item's records are read before the writer's lock is taken, and may have changed by the time that it is granted.

import { type HeldRecords, readHeldRecords } from "../features/enrichment/records.js";
import { refKey } from "../model/stored/ref.js";
import type { Change } from "../resolve/plan/change.js";
import type { Planner } from "../resolve/plan/planner.js";
import type { Db } from "../store/database.js";
import type { InboxRow } from "../store/inbox.js";
import { loadBatch } from "../store/load-items.js";
import type { Installation } from "./installation.js";
import { type Prepared, prepare } from "./prepare.js";

type RecordsOf = (row: InboxRow) => HeldRecords | undefined;

/** The records to prepare these rows with. With enrichment off none are read: `loadPrepared` finds the few there are. */
export async function recordsBeforehand({ db, config }: Installation, rows: readonly InboxRow[]): Promise<RecordsOf> {
  return config.enrichment.mode === "off" ? () => undefined : recordsOf(db, rows);
}

/**
 * Gives the planner what a batch needs, and returns its changes. An item's row counts the changes to its records, so
 * one that was prepared with other records shows at no cost, and is prepared again.
 */
export async function loadPrepared(
  installation: Installation,
  db: Db,
  planner: Planner,
  batch: readonly Prepared[],
): Promise<Change[]> {
  const changes = batch.map(({ change }) => change);
  await loadBatch(db, planner, changes);
  const stale = batch.filter(({ change }) => (planner.item(change)?.enriched ?? undefined) !== change.enriched);
  if (stale.length === 0) return changes;
  const held = await recordsOf(
    db,
    stale.map(({ row }) => row),
  );
  const again = new Map(
    stale.map(({ row, policy, change }) => [change, prepare(row, policy, installation, held(row)).change]),
  );
  await loadBatch(db, planner, [...again.values()]);
  return changes.map((change) => again.get(change) ?? change);
}

async function recordsOf(db: Db, rows: readonly InboxRow[]): Promise<RecordsOf> {
  const refOf = ({ kind, repository, item }: InboxRow) => ({ kind, repository, externalId: item });
  const held = await readHeldRecords(db, rows.map(refOf));
  return (row) => held.get(refKey(refOf(row)));
}

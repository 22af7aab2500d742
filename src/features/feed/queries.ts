import { sql } from "kysely";
import type { Db } from "../../store/database.js";
import { fromNow } from "../../store/expressions.js";
import { clearFailures, isHeldBack, recordFailure, type Setback, type WorkKind } from "../../store/failures.js";

/** Dismissing a webhook's failure only ends its wait: its cursor never passes a change that was not delivered. */
export const WEBHOOKS: WorkKind = { name: "webhook" };

const IS_DUE = sql<boolean>`leased_until <= now() and not ${isHeldBack(WEBHOOKS, "webhook.name")}`;

/** Stores the configured webhooks. One that is no longer configured loses its failure, but keeps its cursor. */
export async function registerWebhooks(db: Db, names: readonly string[]): Promise<void> {
  const rows = names.map((name) => ({ name }));
  if (rows.length > 0)
    await db
      .insertInto("cris.webhook")
      .values(rows)
      .onConflict((row) => row.doNothing())
      .execute();
  const stored = await db.selectFrom("cris.webhook").select("name").execute();
  const removed = stored.map(({ name }) => name).filter((name) => !names.includes(name));
  await clearFailures(db, WEBHOOKS, removed);
}

/** A webhook's cursor, unless it is waiting after a failure or another worker has it. */
export function dueWebhook(db: Db, name: string): Promise<{ cursor: string } | undefined> {
  return db.selectFrom("cris.webhook").select("cursor").where("name", "=", name).where(IS_DUE).executeTakeFirst();
}

/** Takes a webhook for this worker, if it is due. */
export function leaseWebhook(db: Db, name: string, leaseMs: number): Promise<{ cursor: string } | undefined> {
  const leasing = db.updateTable("cris.webhook").set({ leased_until: fromNow(leaseMs) });
  return leasing.where("name", "=", name).where(IS_DUE).returning("cursor").executeTakeFirst();
}

/** Stores how far the receiver has come, and renews the lease. A lease of 0 hands the webhook back. */
export async function saveCursor(db: Db, name: string, cursor: string, leaseMs: number): Promise<void> {
  await db
    .updateTable("cris.webhook")
    .set({ cursor, leased_until: fromNow(leaseMs) })
    .where("name", "=", name)
    .execute();
  await clearFailures(db, WEBHOOKS, [name]);
}

export async function failWebhook(db: Db, name: string, setback: Setback): Promise<void> {
  const work = sql`update cris.webhook set leased_until = now() where name = ${name} returning name, 'webhook', name, null`;
  await recordFailure(db, WEBHOOKS, work, setback);
}

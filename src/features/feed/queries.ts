import { sql } from "kysely";
import type { Db } from "../../store/database.js";

/** Makes the stored webhooks those that are configured. One that is taken out keeps its place in case it comes back. */
export async function registerWebhooks(db: Db, names: readonly string[]): Promise<void> {
  await sql`insert into cris.webhook (name) select unnest(${names}::text[]) on conflict do nothing`.execute(db);
  await sql`update cris.webhook set cause = null, attempts = 0 where cause is not null and name <> all(${names}::text[])`.execute(
    db,
  );
}

/** Takes a webhook for this worker, unless it is not due or another worker has it. */
export async function leaseWebhook(
  db: Db,
  name: string,
  leaseMs: number,
): Promise<{ cursor: string; attempts: number } | undefined> {
  const { rows } = await sql<{ cursor: string; attempts: number }>`
    update cris.webhook set due_at = now() + ${leaseMs} * interval '1 millisecond' where name = ${name} and due_at <= now() returning cursor, attempts`.execute(
    db,
  );
  return rows[0];
}

export async function webhookCursor(db: Db, name: string): Promise<string | undefined> {
  const { rows } = await sql<{
    cursor: string;
  }>`select cursor from cris.webhook where name = ${name} and due_at <= now()`.execute(db);
  return rows[0]?.cursor;
}

export interface Delivery {
  readonly cursor: string;
  readonly attempts: number;
  readonly cause: string | null;
  readonly delayMs: number;
}

export async function recordDelivery(
  db: Db,
  name: string,
  { cursor, attempts, cause, delayMs }: Delivery,
): Promise<void> {
  await sql`
    update cris.webhook set cursor = ${cursor}, attempts = ${attempts}, cause = ${cause}, failed_at = now(),
      due_at = now() + ${delayMs} * interval '1 millisecond'
    where name = ${name}`.execute(db);
}

export async function hastenWebhooks(db: Db): Promise<void> {
  await sql`update cris.webhook set due_at = now() where cause is not null`.execute(db);
}

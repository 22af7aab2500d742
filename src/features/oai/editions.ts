// Datestamps. A harvester asks next time for what has changed `from` the date of a reply. So no record that a reply did
// not see may have an earlier datestamp than that reply. One lock ensures it: an edition holds it from reading the clock
// until it has committed, and a reply waits for it before it reads any record.
import { sql } from "kysely";
import type { Db } from "../../store/database.js";

export const DATING_LOCK = 0x63726973_23;

/** The number for the edition that this transaction may make. */
export async function nextEdition(db: Db): Promise<number> {
  const { rows } = await sql<{ id: number }>`
    select greatest(max(id) + 1, (extract(epoch from now()) * 1000)::bigint) as id from cris.oai_edition`.execute(db);
  return (rows[0] as { id: number }).id;
}

/** Must be the last thing that its transaction does. If the clock has been set back, datestamps stand still. */
export async function dateEdition(db: Db, id: number): Promise<void> {
  await sql`select pg_advisory_xact_lock(${DATING_LOCK})`.execute(db);
  await sql`
    insert into cris.oai_edition (id, datestamp)
    select ${id}, greatest(max(datestamp), date_trunc('second', clock_timestamp())) from cris.oai_edition`.execute(db);
}

/** The date for a reply. Call it outside a transaction, before reading the reply's records. */
export async function responseDate(db: Db): Promise<Date> {
  const { rows } = await sql<{ now: Date }>`select now(), pg_advisory_xact_lock_shared(${DATING_LOCK})`.execute(db);
  return (rows[0] as { now: Date }).now;
}

/** Null until the first record has been published. */
export function editionDates(db: Db): Promise<{ first: Date | null; last: Date | null }> {
  return db
    .selectFrom("cris.oai_edition")
    .select(({ fn }) => [fn.min("datestamp").as("first"), fn.max("datestamp").as("last")])
    .executeTakeFirstOrThrow();
}

import { sql } from "kysely";
import type { Db } from "../../store/database.js";

export interface Session {
  /** Who signed in, as they gave it. */
  readonly name: string | null;
}

export async function addSession(db: Db, digest: Buffer, { name }: Session, seconds: number): Promise<void> {
  await sql`
    with expired as (delete from cris.session where expires_at <= now())
    insert into cris.session values (${digest}, ${name}, now() + make_interval(secs => ${seconds}))`.execute(db);
}

export async function readSession(db: Db, digest: Buffer): Promise<Session | undefined> {
  const { rows } = await sql<Session>`
    select name from cris.session where digest = ${digest} and expires_at > now()`.execute(db);
  return rows[0];
}

export async function removeSession(db: Db, digest: Buffer): Promise<void> {
  await sql`delete from cris.session where digest = ${digest}`.execute(db);
}

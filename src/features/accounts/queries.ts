import type { Db } from "../../store/database.js";
import { NOW, secondsFromNow } from "../../store/time.js";

export interface Session {
  /** Who signed in, as they gave it. */
  readonly name: string | null;
}

export async function addSession(db: Db, digest: Buffer, { name }: Session, seconds: number): Promise<void> {
  await db.deleteFrom("cris.session").where("expires_at", "<=", NOW).execute();
  await db
    .insertInto("cris.session")
    .values({ digest, name, expires_at: secondsFromNow(seconds) })
    .execute();
}

export function readSession(db: Db, digest: Buffer): Promise<Session | undefined> {
  return db
    .selectFrom("cris.session")
    .select("name")
    .where("digest", "=", digest)
    .where("expires_at", ">", NOW)
    .executeTakeFirst();
}

export async function removeSession(db: Db, digest: Buffer): Promise<void> {
  await db.deleteFrom("cris.session").where("digest", "=", digest).execute();
}

import { sql } from "kysely";
import type { Db } from "../../store/database.js";

export interface StoredUpload {
  readonly name: string;
  readonly content: Buffer;
}

export function addUpload(db: Db, upload: StoredUpload, hours: number): Promise<{ id: string; expires_at: Date }> {
  return db
    .insertInto("cris.upload")
    .values({ ...upload, expires_at: sql`now() + ${hours} * interval '1 hour'` })
    .returning(["id", "expires_at"])
    .executeTakeFirstOrThrow();
}

export function readUpload(db: Db, id: string): Promise<StoredUpload | undefined> {
  return db
    .selectFrom("cris.upload")
    .select(["name", "content"])
    .where("id", "=", id)
    .where("expires_at", ">", sql<Date>`now()`)
    .executeTakeFirst();
}

/** Deletes the uploads that have expired. */
export async function pruneUploads(db: Db): Promise<void> {
  await db.deleteFrom("cris.upload").where("expires_at", "<=", sql<Date>`now()`).execute();
}

import type { Db } from "../../store/database.js";
import { NOW, secondsFromNow } from "../../store/time.js";

export interface StoredUpload {
  readonly name: string;
  readonly content: Buffer;
}

export function addUpload(db: Db, upload: StoredUpload, hours: number): Promise<{ id: string; expires_at: Date }> {
  return db
    .insertInto("cris.upload")
    .values({ ...upload, expires_at: secondsFromNow(hours * 3600) })
    .returning(["id", "expires_at"])
    .executeTakeFirstOrThrow();
}

export function readUpload(db: Db, id: string): Promise<StoredUpload | undefined> {
  return db
    .selectFrom("cris.upload")
    .select(["name", "content"])
    .where("id", "=", id)
    .where("expires_at", ">", NOW)
    .executeTakeFirst();
}

/** Deletes the uploads that have expired. */
export async function pruneUploads(db: Db): Promise<void> {
  await db.deleteFrom("cris.upload").where("expires_at", "<=", NOW).execute();
}

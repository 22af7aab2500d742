import { type Db, isOutage } from "../../store/database.js";
import { NOW, secondsFromNow } from "../../store/time.js";
import type { ReplyCache } from "./reply-cache.js";

/** Each new reply clears out up to this many expired ones, so that the table stays small without a service to prune it. */
const CLEARED_AT_ONCE = 20;

/** A cache that all workers on one database share. */
export function sharedReplyCache(db: Db): ReplyCache {
  return {
    async get(key, maxAgeSeconds) {
      const row = await db
        .selectFrom("cris.reply_cache")
        .select(["headers", "body"])
        .where("key", "=", key)
        .where("stored_at", ">", secondsFromNow(-maxAgeSeconds))
        .executeTakeFirst()
        .catch(ignoreOutage);
      return row && { headers: JSON.parse(row.headers), body: row.body };
    },
    async put(key, { headers, body }, seconds) {
      const reply = {
        headers: JSON.stringify(headers),
        body: Buffer.from(body),
        stored_at: NOW,
        expires_at: secondsFromNow(seconds),
      };
      await db
        .insertInto("cris.reply_cache")
        .values({ key, ...reply })
        .onConflict((conflict) => conflict.column("key").doUpdateSet(reply))
        .execute()
        .catch(ignoreOutage);
      const expired = db
        .selectFrom("cris.reply_cache")
        .select("key")
        .where("expires_at", "<", NOW)
        .limit(CLEARED_AT_ONCE)
        .forUpdate()
        .skipLocked();
      await db.deleteFrom("cris.reply_cache").where("key", "in", expired).execute().catch(ignoreOutage);
    },
  };
}

/** While the database is down the cache acts as empty. An error here would be blamed on the source. */
function ignoreOutage(error: unknown): undefined {
  if (!isOutage(error)) throw error;
}

import { sql } from "kysely";
import { type Db, isOutage } from "../../store/database.js";
import type { CachedReply, ReplyCache } from "./reply-cache.js";

/** Each new reply clears out up to this many expired ones, so that the table stays small without a service to prune it. */
const CLEARED_AT_ONCE = 20;

/** A cache that all workers on one database share. */
export function sharedReplyCache(db: Db): ReplyCache {
  return {
    async get(key, maxAgeSeconds) {
      const result = await sql<CachedReply>`
        select headers, body from cris.reply_cache
        where key = ${key} and stored_at > now() - make_interval(secs => ${maxAgeSeconds})`
        .execute(db)
        .catch(doWithout);
      return result?.rows[0];
    },
    async put(key, { headers, body }, seconds) {
      await sql`
        insert into cris.reply_cache
        values (${key}, ${JSON.stringify(headers)}, ${Buffer.from(body)}, now(), now() + make_interval(secs => ${seconds}))
        on conflict (key) do update set
          headers = excluded.headers, body = excluded.body, stored_at = excluded.stored_at, expires_at = excluded.expires_at`
        .execute(db)
        .catch(doWithout);
      await sql`
        delete from cris.reply_cache where key in (
          select key from cris.reply_cache where expires_at < now() limit ${CLEARED_AT_ONCE} for update skip locked)`
        .execute(db)
        .catch(doWithout);
    },
  };
}

/** An outage must not pass for a failure of the source, which would have to be retried by hand. */
function doWithout(error: unknown): undefined {
  if (!isOutage(error)) throw error;
}

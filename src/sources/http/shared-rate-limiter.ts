import { sql } from "kysely";
import { messageOf, SourceError } from "../../model/errors.js";
import { type Db, isOutage } from "../../store/database.js";
import type { RateLimiter } from "./rate-limiter.js";

/** A limiter that all workers on one database share. It goes by the database's clock, so theirs need not agree. */
export function sharedRateLimiter(db: Db): RateLimiter {
  const ms = sql`interval '1 millisecond'`;
  return {
    async reserve(source, intervalMs, maxWaitMs) {
      const step = sql`${intervalMs}::float8 * ${ms}`;
      const { rows } = await sql<{ wait: number | null; booked: boolean }>`
        with booked as (
          insert into cris.rate_limit as r values (${source}, now() + ${step})
          on conflict (source) do update set free_at = greatest(r.free_at, now()) + ${step}
          where r.free_at <= now() + ${maxWaitMs}::float8 * ${ms}
          returning free_at - ${step} as slot
        )
        select exists (select from booked) as booked, 1000 * extract(epoch from
          coalesce((select slot from booked), (select free_at from cris.rate_limit where source = ${source})) - now())::float8 as wait`
        .execute(db)
        .catch(asUnavailable);
      const wait = Math.max(Math.ceil(rows[0]?.wait ?? 0), 0);
      // Another worker's booking can refuse ours while this statement cannot yet see it. `wait` is then too short.
      return rows[0]?.booked ? Math.min(wait, maxWaitMs) : Math.max(wait, maxWaitMs + 1);
    },
    async pause(source, pauseMs) {
      await sql`
        insert into cris.rate_limit as r values (${source}, now() + ${pauseMs}::float8 * ${ms})
        on conflict (source) do update set free_at = greatest(r.free_at, excluded.free_at)`
        .execute(db)
        .catch(asUnavailable);
    },
  };
}

/** Makes an outage of the database a reason to try later. Any other error from a filler fails its work for good. */
function asUnavailable(error: unknown): never {
  throw isOutage(error)
    ? new SourceError("unavailable", `The rate limit could not be read: ${messageOf(error)}`)
    : error;
}

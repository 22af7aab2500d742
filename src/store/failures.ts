// The retry state of every kind of work. The work stays in its own table, and has a row here while its last try has not
// succeeded. A transaction that changes both must change the work first, so that no two of them deadlock.
import { type Expression, type RawBuilder, sql } from "kysely";
import { isSourceError, messageOf } from "../model/errors.js";
import type { Problem } from "../model/reports.js";
import { storable } from "../model/storable.js";
import type { Db } from "./database.js";

/** A kind of work that can fail. One that polls `isHeldBack` needs no more than a name to be retried. */
export interface WorkKind {
  /** Stored with each failure, so changing it takes a migration. */
  readonly name: string;
  /** Set if no retry can help: what a person should do instead. */
  readonly remedy?: string;
  /** Puts work that somebody has retried back in its queue, as part of a run. */
  resume?(db: Db, keys: readonly string[], run: number): Promise<unknown>;
  /** Gives up work whose failure somebody has dismissed. */
  drop?(db: Db, keys: readonly string[]): Promise<unknown>;
  /** Counts the work that is still to be done and needs no person, whether or not it has been tried. */
  countWaiting?(db: Db, run?: number): Promise<number>;
}

/** The wait before the next try starts at `firstMs` and doubles up to `longestMs`. It is never below `shortestMs`. */
export interface BackOff {
  readonly firstMs: number;
  readonly longestMs: number;
  readonly shortestMs?: number | undefined;
}

/** How a try ended, when it did not succeed. */
export type Setback =
  | { readonly state: "failed" | "not-found"; readonly cause: string; readonly backOff?: undefined }
  | { readonly state: "waiting"; readonly cause: string; readonly backOff: BackOff };

/** Waits for as long as the error asks, or else backs off. */
export function waitAfter(error: unknown, backOff: BackOff): Setback {
  const askedMs = isSourceError(error) && error.retryAfterMs;
  return { state: "waiting", cause: messageOf(error), backOff: askedMs ? fixedWait(askedMs) : backOff };
}

/** The usual rule: an outage is waited out however long it lasts, and any other error needs a person. */
export function setbackOf(error: unknown, backOff: BackOff): Setback {
  const isPassing = isSourceError(error) && error.failure === "unavailable";
  return isPassing ? waitAfter(error, backOff) : { state: "failed", cause: messageOf(error) };
}

export function fixedWait(ms: number): BackOff {
  return { firstMs: ms, longestMs: ms };
}

/**
 * Records a setback for each row of `work`, a query that gives `key`, `label`, `subject` and `run` in that order. It may
 * be an UPDATE or INSERT with RETURNING, which then takes effect together with the failure. `tries` is 0 for work that
 * is put off without being tried. Returns the wait in milliseconds, if there is one.
 */
export async function recordFailure(
  db: Db,
  kind: WorkKind,
  work: RawBuilder<unknown>,
  { state, cause, backOff }: Setback,
  tries = 1,
): Promise<number | undefined> {
  const retryAt = (earlierAttempts: RawBuilder<unknown>): RawBuilder<unknown> =>
    backOff
      ? sql`now() + interval '1 millisecond' * greatest(${backOff.shortestMs ?? 0},
          least(${backOff.firstMs} * 2 ^ least(${earlierAttempts}, 30), ${backOff.longestMs}))`
      : sql`null`;
  // "Not found" is an answer, so it ends a series of failed attempts.
  const [kept, added] = state === "not-found" ? [sql`0`, 0] : [sql`failure.attempts`, tries];
  const { rows } = await sql<{ ms: number | null }>`
    with work (key, label, subject, run) as (${work}), recorded as (
      insert into cris.failure (kind, key, label, subject, run, state, cause, attempts, retry_at)
      select ${kind.name}, key, label, subject, run::integer, ${state}, ${storable(cause)}, ${added}, ${retryAt(sql`0`)} from work
      on conflict (kind, key) do update set run = excluded.run, state = excluded.state, cause = excluded.cause,
        attempts = ${kept} + excluded.attempts, retry_at = ${retryAt(kept)}, failed_at = now()
      returning retry_at
    ) select date_part('epoch', max(retry_at) - now()) * 1000 as ms from recorded`.execute(db);
  return rows[0]?.ms ?? undefined;
}

export async function clearFailures(db: Db, kind: WorkKind, keys: readonly (string | number)[]): Promise<void> {
  if (keys.length > 0) await db.deleteFrom("cris.failure").where(among(kind, keys)).execute();
}

/** Lets work be tried now. Its attempts still count, so a further setback continues the back-off. */
export async function makeDue(db: Db, kind: WorkKind, keys: readonly (string | number)[], run?: number): Promise<void> {
  if (keys.length === 0) return;
  await db
    .updateTable("cris.failure")
    .set({ state: "waiting", retry_at: sql`now()`, run })
    .where(among(kind, keys))
    .execute();
}

/** SQL for whether the work whose key is in `column` has a failure that meets a condition. */
export function hasFailure(
  kind: WorkKind,
  column: string,
  condition: Expression<unknown> = sql`true`,
): RawBuilder<boolean> {
  // Not EXISTS: that may be planned as a join, which takes quadratic time when many failures have come at once.
  return sql<boolean>`((select ${condition} from cris.failure
    where failure.kind = ${kind.name} and failure.key = ${sql.ref(column)}::text) is true)`;
}

export function isInState(kind: WorkKind, column: string, state: Problem["state"]): RawBuilder<boolean> {
  return hasFailure(kind, column, sql`failure.state = ${state}`);
}

/** SQL for whether work must not be tried now, because it needs a person or its wait is not over. */
export function isHeldBack(kind: WorkKind, column: string): RawBuilder<boolean> {
  return hasFailure(kind, column, sql`(failure.retry_at is null or failure.retry_at > now())`);
}

function among(kind: WorkKind, keys: readonly (string | number)[]): RawBuilder<boolean> {
  return sql<boolean>`kind = ${kind.name} and key = any(${keys}::text[])`;
}

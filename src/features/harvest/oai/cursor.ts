// Times are milliseconds by the repository's clock, so ours need not agree with it.
import { z } from "zod";

const underWay = z.object({
  token: z.string(),
  /** The dates of the list's first reply and of the one that gave the token. */
  startedAt: z.number(),
  issuedAt: z.number(),
  /** The newest datestamp so far. */
  newest: z.number(),
});

const position = z.object({
  /** Empty for the whole repository. */
  set: z.string(),
  prefix: z.string(),
  /** Absent until the list has been read to its end once. */
  from: z.number().optional(),
  underWay: underWay.optional(),
});

const cursorSchema = z.object({
  positions: z.array(position),
  /** When our items were last compared with the repository's. */
  comparedAt: z.number().optional(),
});

/** How far one set has been harvested. */
export type Position = z.infer<typeof position>;
export type OaiCursor = z.infer<typeof cursorSchema>;

/** A cursor of an unknown shape starts the harvest afresh, which costs time and loses nothing. */
export function readCursor(stored: unknown): OaiCursor {
  return cursorSchema.safeParse(stored).data ?? { positions: [] };
}

export function withPosition(cursor: OaiCursor, moved: Position): OaiCursor {
  return { ...cursor, positions: [...cursor.positions.filter(({ set }) => set !== moved.set), moved] };
}

/** Allows for a feed that is indexed every night, and for one night that fails. */
const LONGEST_LAG_MS = 2 * 24 * 3_600_000;

/**
 * Where the next list starts. No order is promised, so whatever changed since this one began must come again. DSpace
 * feeds from an index that lags, and a change turns up there late under its true datestamp: so the list goes back to
 * the newest datestamp seen, but no further than an index may lag.
 */
export function nextFrom(startedAt: number, newest: number): number {
  return Math.min(startedAt - 1000, Math.max(newest, startedAt - LONGEST_LAG_MS));
}

export function datestampOf(time: number, hasSeconds: boolean): string {
  const iso = new Date(time).toISOString();
  return hasSeconds ? `${iso.slice(0, 19)}Z` : iso.slice(0, 10);
}

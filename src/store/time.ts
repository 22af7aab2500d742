// Times come from the database's clock, so that the workers' own clocks need not agree.
import { type RawBuilder, sql } from "kysely";

export const NOW: RawBuilder<Date> = sql`now()`;

/** A negative number gives a time in the past. */
export function secondsFromNow(seconds: number): RawBuilder<Date> {
  return sql`now() + make_interval(secs => ${seconds})`;
}

export function daysAgo(days: number): RawBuilder<Date> {
  return secondsFromNow(-days * 86_400);
}

import { type RawBuilder, type SelectQueryBuilder, sql } from "kysely";

/** Counts the rows of a query that selects no columns yet. */
export async function countRows<Schema, From extends keyof Schema>(
  query: SelectQueryBuilder<Schema, From, object>,
): Promise<number> {
  return (await query.select(sql<number>`count(*)`.as("count")).$castTo<{ count: number }>().executeTakeFirstOrThrow())
    .count;
}

/** A time by the database's clock, which all workers share. */
export function fromNow(ms: number): RawBuilder<Date> {
  return sql<Date>`now() + ${ms} * interval '1 millisecond'`;
}

import { sql } from "kysely";
import type { EntityStatus } from "../model/entity.js";
import { ACTIVITY_DAYS, type OutcomeCounts } from "../model/overview.js";
import type { Db } from "./database.js";
import { OUTCOME_COUNTS } from "./outcomes.js";
import { daysAgo } from "./time.js";

interface Counted {
  /** Null for everything older than `ACTIVITY_DAYS`. */
  readonly hour: Date | null;
  readonly count: number;
}

/** The columns of `Counted`. Grouping by them gives the totals and the recent activity in one scan of a table. */
function countByHour(column: string) {
  const hour = sql<Date | null>`case when ${sql.ref(column)} > ${daysAgo(ACTIVITY_DAYS)}
    then date_bin('1 hour', ${sql.ref(column)}, timestamptz 'epoch') end`;
  return [hour.as("hour"), sql<number>`count(*)`.as("count")] as const;
}

export function countEntities(db: Db): Promise<(Counted & { type: string; status: EntityStatus })[]> {
  return db
    .selectFrom("cris.entity")
    .select(["type", "status", ...countByHour("created_at")])
    .groupBy(["type", "status", "hour"])
    .execute();
}

export function countItems(db: Db): Promise<(Counted & { repository: string })[]> {
  return db
    .selectFrom("cris.item")
    .select(["repository", ...countByHour("stored_at")])
    .where("kind", "=", "item")
    .where("body", "is not", null)
    .groupBy(["repository", "hour"])
    .execute();
}

export async function countValues(db: Db): Promise<Map<string, OutcomeCounts>> {
  const { rows } = await sql<OutcomeCounts & { field: string }>`
    select field, ${OUTCOME_COUNTS} from cris.link group by field`.execute(db);
  return new Map(rows.map(({ field, ...counts }) => [field, counts]));
}

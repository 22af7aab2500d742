// The replies of the monitoring routes. The admin page takes its types from here too.
import { z } from "zod";
import { ACTIVITY_DAYS } from "../../model/overview.js";

const count = z.int();
const listOf = <Shape extends z.ZodRawShape>(shape: Shape) => z.array(z.object(shape)).readonly();

export const overviewSchema = z
  .object({
    entities: listOf({ type: z.string(), active: count, draft: count, orphan: count, merged: count }),
    repositories: listOf({ repository: z.string(), items: count }),
    /** The controlled fields, in the configuration's order. */
    fields: listOf({ field: z.string(), entity: z.string(), linked: count, waiting: count, skipped: count }),
    activity: listOf({ hour: z.string(), items: count, entities: count }).describe(
      `Items last changed and entities created, in each hour of the last ${ACTIVITY_DAYS} days that has any`,
    ),
  })
  .meta({ id: "Overview" });
export type Overview = z.infer<typeof overviewSchema>;
export type HourOfActivity = Overview["activity"][number];

export const SOURCE_STATES = ["failing", "unavailable", "ok", "unused", "needs-key"] as const;

export const sourcesSchema = z.object({
  offline: z.boolean().describe("Whether CRIS_OFFLINE is set"),
  sources: listOf({
    id: z.string(),
    name: z.string(),
    /** `failing`: some of its work was given up. `unavailable`: the latest request got no answer. */
    state: z.enum(SOURCE_STATES),
    /** Follow-ups that wait for it, and that were given up. */
    waiting: count,
    failed: count,
    answeredAt: z.string().nullable(),
    /** Why it is failing or unavailable. */
    cause: z.string().nullable(),
  }),
});
export type SourceHealth = z.infer<typeof sourcesSchema>["sources"][number];

export const schedulesSchema = z.object({
  schedules: listOf({ name: z.string(), task: z.string(), cron: z.string(), next: z.string() }),
});
export type ScheduledRun = z.infer<typeof schedulesSchema>["schedules"][number];

import { z } from "zod";
import { ACTIVITY_DAYS, SOURCE_STATES } from "../../model/overview.js";
import type { Installation } from "../../pipeline/installation.js";
import type { App } from "../common/routes/app.js";
import { replies } from "../common/routes/schemas.js";
import { readOverview, scheduledRuns } from "./overview.js";
import { sourcesHealth } from "./source-health.js";

const count = z.int();
const listOf = <Shape extends z.ZodRawShape>(shape: Shape) => z.array(z.object(shape)).readonly();

const overviewSchema = z
  .object({
    entities: listOf({ type: z.string(), active: count, draft: count, orphan: count, merged: count }),
    repositories: listOf({ repository: z.string(), items: count }),
    fields: listOf({ field: z.string(), entity: z.string(), linked: count, waiting: count, skipped: count }),
    activity: listOf({ hour: z.string(), items: count, entities: count }).describe(
      `Items last changed and entities created, in each hour of the last ${ACTIVITY_DAYS} days that has any`,
    ),
  })
  .meta({ id: "Overview" });

const sourcesSchema = z.object({
  offline: z.boolean().describe("Whether CRIS_OFFLINE is set"),
  sources: listOf({
    id: z.string(),
    name: z.string(),
    state: z.enum(SOURCE_STATES),
    waiting: count,
    failed: count,
    answeredAt: z.string().nullable(),
    cause: z.string().nullable(),
  }),
});

const schedulesSchema = z.object({
  schedules: listOf({ name: z.string(), task: z.string(), cron: z.string(), next: z.string() }),
});

export function addOverviewRoutes(app: App, installation: Installation): void {
  app.get(
    "/api/overview",
    { schema: { summary: "Counts of entities, items and values, and activity", response: replies(overviewSchema) } },
    () => readOverview(installation),
  );
  app.get(
    "/api/sources",
    { schema: { summary: "How each online source has been answering", response: replies(sourcesSchema) } },
    async () => ({ offline: installation.environment.offline, sources: await sourcesHealth(installation) }),
  );
  app.get(
    "/api/schedules",
    { schema: { summary: "The next run of each schedule", response: replies(schedulesSchema) } },
    async () => ({ schedules: scheduledRuns(installation) }),
  );
}

import type { Installation } from "../../pipeline/installation.js";
import type { App } from "../common/routes/app.js";
import { replies } from "../common/routes/schemas.js";
import { readOverview, scheduledRuns } from "./overview.js";
import { overviewSchema, schedulesSchema, sourcesSchema } from "./schemas.js";
import { sourcesHealth } from "./source-health.js";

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

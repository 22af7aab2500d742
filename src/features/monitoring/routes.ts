import type { Installation } from "../../pipeline/installation.js";
import { type App, route } from "../common/routes/app.js";
import { replies } from "../common/routes/schemas.js";
import { readOverview, scheduledRuns } from "./overview.js";
import { overviewSchema, schedulesSchema, sourcesSchema } from "./schemas.js";
import { sourcesHealth } from "./source-health.js";

export function addOverviewRoutes(app: App, installation: Installation): void {
  route(app, "GET", "/api/overview", {
    summary: "Counts of entities, items and values, and activity",
    response: replies(overviewSchema),
    handler: () => readOverview(installation),
  });
  route(app, "GET", "/api/sources", {
    summary: "How each online source has been answering",
    response: replies(sourcesSchema),
    handler: async () => ({ offline: installation.environment.offline, sources: await sourcesHealth(installation) }),
  });
  route(app, "GET", "/api/schedules", {
    summary: "The next run of each schedule",
    response: replies(schedulesSchema),
    handler: async () => ({ schedules: scheduledRuns(installation) }),
  });
}

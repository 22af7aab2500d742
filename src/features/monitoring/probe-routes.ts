import { z } from "zod";
import type { Installation } from "../../pipeline/installation.js";
import { OPEN } from "../common/routes/access.js";
import { type App, route } from "../common/routes/app.js";
import { replies } from "../common/routes/schemas.js";

const response = replies(z.object({ status: z.string() }));

export function addProbeRoutes(app: App, installation: Installation): void {
  route(app, "GET", "/healthz", {
    summary: "Whether the process answers",
    security: OPEN,
    response,
    handler: async () => ({ status: "ok" }),
  });
  // The queue is not asked: without it events are still accepted, and are applied when it is back.
  route(app, "GET", "/readyz", {
    summary: "Whether the database answers",
    security: OPEN,
    response,
    handler: async () => {
      await installation.policy();
      return { status: "ok" };
    },
  });
}

import { z } from "zod";
import type { Installation } from "../../pipeline/installation.js";
import { OPEN } from "../common/routes/access.js";
import type { App } from "../common/routes/app.js";
import { replies } from "../common/routes/schemas.js";

const response = replies(z.object({ status: z.string() }));

export function addProbeRoutes(app: App, installation: Installation): void {
  app.get("/healthz", { schema: { summary: "Whether the process answers", security: OPEN, response } }, async () => ({
    status: "ok",
  }));
  // The queue is not asked: without it events are still accepted, and are applied when it is back.
  app.get("/readyz", { schema: { summary: "Whether the database answers", security: OPEN, response } }, async () => {
    await installation.policy();
    return { status: "ok" };
  });
}

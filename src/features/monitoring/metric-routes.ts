import type { Installation } from "../../pipeline/installation.js";
import { type App, route } from "../common/routes/app.js";

export function addMetricRoutes(app: App, installation: Installation): void {
  route(app, "GET", "/metrics", {
    summary: "Lag, throughput and errors, for Prometheus",
    handler: async (_, reply) => {
      // Loaded on first use, so that a server that nobody scrapes does not watch its event loop.
      const { METRICS_TYPE, readMetrics } = await import("./read-metrics.js");
      const text = await readMetrics(installation);
      return reply.type(METRICS_TYPE).send(text);
    },
  });
}

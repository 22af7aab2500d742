import type { Installation } from "../../pipeline/installation.js";
import type { App } from "../common/routes/app.js";

export function addMetricRoutes(app: App, installation: Installation): void {
  app.get("/metrics", { schema: { summary: "Lag, throughput and errors, for Prometheus" } }, async (_, reply) => {
    // Loaded on first use, so that a server that nobody scrapes does not watch its event loop.
    const { METRICS_TYPE, readMetrics } = await import("./read-metrics.js");
    const text = await readMetrics(installation);
    return reply.type(METRICS_TYPE).send(text);
  });
}

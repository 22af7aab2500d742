import type { App } from "../features/common/routes/app.js";
import type { Installation } from "../pipeline/installation.js";

/** Logs and counts refused writes, so that an operator learns when events are being lost. Reads are not reported. */
export function reportRefusals(app: App, { log, meter }: Installation): void {
  // Not onResponse, which misses a sender who hangs up first.
  app.addHook("onSend", async (request, { statusCode: status }) => {
    const { method, repository } = request;
    if (status < 400 || status >= 500 || method === "GET" || method === "HEAD") return;
    // The URL and the reply's detail are left out: the one may hold a token, and the other quotes the body.
    const route = request.routeOptions.url ?? "unknown";
    meter.count("cris_requests_refused_total", { route, status: String(status) });
    log.warn({ method, route, status, address: request.ip, repository }, "refused a request");
  });
}

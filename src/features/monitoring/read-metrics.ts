import { AggregatorRegistry, Counter, collectDefaultMetrics, Gauge, Registry } from "prom-client";
import type { Installation } from "../../pipeline/installation.js";
import { COUNTERS, LAG, LAG_BUCKETS, type Labels } from "../../runtime/meter.js";
import { readBacklog } from "../../store/backlog.js";
import { type Count, readCounts, readLanes } from "../../store/counters.js";
import type { Lane } from "../../store/work-tables.js";
import { LISTED_WORK } from "../operations/status.js";

export const METRICS_TYPE: string = Registry.PROMETHEUS_CONTENT_TYPE;

/** These series are reported as 0 from the start. Prometheus's `rate` misses the first increase of a new series. */
const FROM_ZERO: Partial<Record<string, readonly Labels[]>> = {
  cris_events_received_total: ["accepted", "duplicate", "filtered"].map((outcome) => ({ outcome })),
  cris_requests_refused_total: ["400", "401", "403", "413", "415"].map((status) => ({ route: "/api/events", status })),
  cris_items_processed_total: ["applied", "late", "failed"].map((outcome) => ({ outcome })),
  cris_values_total: ["linked", "waiting", "skipped"].map((outcome) => ({ outcome })),
};
const LABEL_NAMES = ["outcome", "type", "source", "cause", "route", "status"];

let ofProcess: Registry | undefined;

/** The whole installation's figures and this process's own, in Prometheus's text format. */
export async function readMetrics({ database, meter }: Installation): Promise<string> {
  await meter.flush();
  const { counts, lanes, backlog } = await database.snapshot(async (db) => ({
    counts: await readCounts(db),
    lanes: await readLanes(db),
    backlog: await readBacklog(db, LISTED_WORK),
  }));

  const registry = new Registry();
  const registers = [registry];
  for (const [name, help] of Object.entries(COUNTERS)) {
    const counter = new Counter({ name, help, registers, labelNames: LABEL_NAMES });
    for (const labels of FROM_ZERO[name] ?? []) counter.inc(labels, 0);
    for (const count of counts) if (count.name === name) counter.inc(JSON.parse(count.labels), count.value);
  }
  const gauge = (name: string, help: string, ...labelNames: string[]): Gauge =>
    new Gauge({ name, help, labelNames, registers });
  const pending = gauge("cris_pending", "Events, and items being reprocessed, not yet applied", "lane");
  const oldest = gauge("cris_oldest_pending_seconds", "How long the oldest of them has waited", "lane");
  for (const row of lanes) {
    pending.set({ lane: row.lane }, row.pending);
    oldest.set({ lane: row.lane }, row.oldestSeconds);
  }
  gauge("cris_waiting", "Follow-ups not yet done").set(backlog.waiting);
  gauge("cris_failed", "Work given up until somebody retries it").set(backlog.failed);

  const lag = lagHistogram(
    counts,
    lanes.map(({ lane }) => lane),
  );
  return Registry.merge([registry, lag, processMetrics()]).metrics();
}

/** The lag is stored as bucket counts. prom-client's Histogram cannot be given those, but its aggregator can. */
function lagHistogram(counts: readonly Count[], lanes: readonly Lane[]): Registry {
  const stored = (suffix: string, labels: object): number =>
    counts.find((count) => count.name === LAG + suffix && count.labels === JSON.stringify(labels))?.value ?? 0;
  const sample = (suffix: string, labels: object, value = stored(suffix, labels)): object => ({
    metricName: LAG + suffix,
    labels,
    value,
  });
  const values = lanes.flatMap((lane) => [
    ...LAG_BUCKETS.map((limit) => sample("_bucket", { lane, le: String(limit) })),
    sample("_bucket", { lane, le: "+Inf" }, stored("_count", { lane })),
    sample("_sum", { lane }),
    sample("_count", { lane }),
  ]);
  const help = "Time from accepting an event to committing its links";
  return AggregatorRegistry.aggregate([[{ name: LAG, help, type: "histogram", aggregator: "sum", values }]]);
}

/** Made once, since its observers of the event loop cannot be stopped. */
function processMetrics(): Registry {
  if (!ofProcess) {
    ofProcess = new Registry();
    collectDefaultMetrics({ register: ofProcess });
  }
  return ofProcess;
}

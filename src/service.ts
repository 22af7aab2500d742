import { ScheduledWalks } from "./features/enrichment/catalogue.js";
import { acceptPublished } from "./features/events/published-events.js";
import { serveWebhooks } from "./features/feed/webhooks.js";
import { serveHarvests } from "./features/harvest/schedule.js";
import { endLinkedLoads } from "./features/ingest/end-load.js";
import { publish } from "./features/oai/publish.js";
import { pruneIfDue } from "./features/operations/prune.js";
import { startRefresh, startReprocess } from "./features/operations/reprocess.js";
import { updateRor } from "./features/registries/update.js";
import { serveWriteBacks } from "./features/write-back/write-back.js";
import type { Installation } from "./pipeline/installation.js";
import { secondPass } from "./pipeline/second-pass/second-pass.js";
import { drain, repeat, startWorkers, type Workers } from "./pipeline/workers.js";
import { groupWorks } from "./pipeline/works/group-works.js";
import { pendingTickets } from "./store/inbox.js";
import { unendedLoads } from "./store/runs.js";
import { hasHadLiveWork } from "./store/writer.js";

/** Schedules are set again this often, in case the queue has lost them. Loops that have failed restart as soon. */
const SCHEDULES_EVERY_MS = 60_000;
const PRUNING_CHECK_MS = 600_000;
const SECOND_PASS_EVERY_MS = 2000;
const LOADS_EVERY_MS = 500;
const WORKS_EVERY_MS = 500;
const PUBLISH_EVERY_MS = 5000;
const LULL_SECONDS = 1;
const LONGEST_WAIT_FOR_LULL_MS = 60_000;

/** Starts all that a long-running process does: workers, the publishers' queue, schedules, the second pass, webhooks. */
export async function startService(installation: Installation): Promise<Workers> {
  const queues = await installation.queues();
  const workers = await startWorkers(installation);
  const stopping = new AbortController();
  const walks = new ScheduledWalks(installation, stopping.signal);
  const listeners = [
    // One at a time, so that events enter the inbox in the order in which they were published.
    queues.work("events", 1, (job) => acceptPublished(installation, job)),
    queues.work("schedule", 1, (job) => runSchedule(installation, job.name, walks, stopping.signal)),
  ];
  const { signal } = stopping;
  const every = (ms: number, work: () => Promise<void>): Promise<void> => repeat(installation, ms, signal, work);
  const loops = [
    every(SCHEDULES_EVERY_MS, () => queues.setSchedules(installation.config.schedules)),
    every(SCHEDULES_EVERY_MS, () => serveWebhooks(installation, signal)),
    every(SCHEDULES_EVERY_MS, () => serveWriteBacks(installation, signal)),
    every(PRUNING_CHECK_MS, () => pruneIfDue(installation, signal)),
    every(LOADS_EVERY_MS, () => endLinkedLoads(installation, signal)),
    every(WORKS_EVERY_MS, () => groupWorks(installation, signal)),
    serveHarvests(installation, signal),
    compareWhenQuiet(installation, signal),
  ];
  if (installation.config.oai) loops.push(every(PUBLISH_EVERY_MS, () => publishBetweenLoads(installation, signal)));
  return {
    async stop() {
      stopping.abort();
      await Promise.all([drain(listeners, walks.ended(), ...loops), workers.stop()]);
    },
  };
}

function compareWhenQuiet(installation: Installation, stopping: AbortSignal): Promise<void> {
  const { db, log } = installation;
  let lastPass = performance.now();
  return repeat(installation, SECOND_PASS_EVERY_MS, stopping, async () => {
    // Events make the same blocks due over and over. So wait for bulk work to end, and up to a minute for a live lull.
    if ((await pendingTickets(db, "bulk", 0, 1)).length > 0) return;
    // A load makes the pass itself, in the order that its preview foretold.
    if ((await unendedLoads(db)).length > 0) return;
    if (performance.now() - lastPass < LONGEST_WAIT_FOR_LULL_MS && (await hasHadLiveWork(db, LULL_SECONDS))) return;
    const merged = await secondPass(installation, { signal: stopping, blocksAtOnce: 10 });
    lastPass = performance.now();
    if (merged > 0) log.info({ merged }, "merged entities on new evidence");
  });
}

/** Spares harvesters the wait. A load's entities are left until it has ended, since its second pass merges many away. */
async function publishBetweenLoads(installation: Installation, stopping: AbortSignal): Promise<void> {
  const { db } = installation;
  if ((await pendingTickets(db, "bulk", 0, 1)).length > 0 || (await unendedLoads(db)).length > 0) return;
  await publish(installation, stopping).catch((error: unknown) => {
    if (!stopping.aborted) throw error;
  });
}

async function runSchedule(
  installation: Installation,
  name: string,
  walks: ScheduledWalks,
  stopping: AbortSignal,
): Promise<void> {
  const schedule = installation.config.schedules[name];
  if (!schedule) return;
  if (schedule.task === "enrich") return walks.start(name);
  if (schedule.task === "update-registry") {
    const { release, changed } = await updateRor(installation, { signal: stopping });
    return installation.log.info(
      { schedule: name, release },
      changed ? "loaded a new release of ROR" : "ROR is up to date",
    );
  }
  const run =
    schedule.task === "refresh"
      ? await startRefresh(installation)
      : await startReprocess(installation, { field: schedule.field });
  installation.log.info({ schedule: name, run }, `started the scheduled ${schedule.task}`);
}

import { setTimeout as sleep } from "node:timers/promises";
import type { RowsJob } from "../runtime/queue/jobs.js";
import type { RunningWorker } from "../runtime/queue/queues.js";
import { Applier } from "./apply.js";
import { AtOnce } from "./at-once.js";
import { FollowUpRunner } from "./follow-ups.js";
import type { Installation } from "./installation.js";
import { rebuildIfDue } from "./rebuild.js";
import { Sweeper } from "./sweep.js";

export interface Workers {
  /** Takes no more work and finishes the batches in hand. What is left stays stored for the next worker. */
  stop(): Promise<void>;
}

const SWEEP_EVERY_MS = 2000;
const DRAIN_LIMIT_MS = 20_000;

/** Starts applying the inbox and running follow-ups in this process. */
export async function startWorkers(installation: Installation): Promise<Workers> {
  const queues = await installation.queues();
  const stopping = new AbortController();
  const live = new Applier(installation, "live");
  const bulk = new Applier(installation, "bulk");
  const followUps = new FollowUpRunner(installation, stopping.signal);
  const sweeper = new Sweeper(installation);
  const workers = [
    queues.work("live", 1, ({ data }) => live.apply((data as RowsJob).ids)),
    queues.work("bulk", 2, ({ data }) => bulk.apply((data as RowsJob).ids)),
    queues.work("followUp", 2, ({ data }) => followUps.run((data as RowsJob).ids)),
  ];
  const atOnce = new AtOnce(
    (ids) => live.apply(ids),
    (error) => void installation.recover(error),
  );
  installation.atOnce = atOnce;
  const sweeping = repeat(installation, SWEEP_EVERY_MS, stopping.signal, () => sweeper.sweep());
  return {
    async stop() {
      stopping.abort();
      if (installation.atOnce === atOnce) installation.atOnce = undefined;
      await drain(workers, sweeping, atOnce.finished());
    },
  };
}

/** Runs workers in this process while `work` lasts, so that a command needs no running service. */
export async function withWorkers<Result>(installation: Installation, work: () => Promise<Result>): Promise<Result> {
  await rebuildIfDue(installation);
  const workers = await startWorkers(installation);
  try {
    return await work();
  } finally {
    await workers.stop();
  }
}

/** Does something now and then again after each pause, whatever goes wrong, until told to stop. */
export async function repeat(
  installation: Installation,
  pauseMs: number,
  stopping: AbortSignal,
  work: () => Promise<void>,
): Promise<void> {
  while (!stopping.aborted) {
    await work().catch((error: unknown) => installation.recover(error));
    await sleep(pauseMs, undefined, { signal: stopping }).catch(() => {});
  }
}

/** Waits for workers to end, up to a limit: one that cannot reach its queue never would, and its work is stored. */
export async function drain(workers: readonly RunningWorker[], ...loops: Promise<void>[]): Promise<void> {
  const drained = Promise.allSettled([...workers.map((worker) => worker.close()), ...loops]);
  const deadline = new AbortController();
  await Promise.race([drained, sleep(DRAIN_LIMIT_MS, undefined, { signal: deadline.signal }).catch(() => {})]);
  deadline.abort();
}

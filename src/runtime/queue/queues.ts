import { setTimeout as sleep } from "node:timers/promises";
import type { Queue, Worker } from "bullmq";
import type { Logger } from "pino";
import { chunksOf, groupBy } from "../../model/collections.js";
import { messageOf } from "../../model/errors.js";
import type { Ticket } from "../../store/inbox.js";
import type { ScheduleConfig } from "../config/config.js";
import { type Backend, type Processor, postgresBackend, redisBackend } from "./backend.js";
import { inBatches, QUEUE_NAMES, type QueueName, TASKS_PER_JOB } from "./jobs.js";

export interface RunningWorker {
  /** Takes no more jobs, and waits for those in hand. */
  close(): Promise<void>;
}

const REOPEN_AFTER_MS = 1000;
/** A worker whose Redis is away stays unready for as long as that lasts. */
const LONGEST_START_MS = 10_000;

/** The BullMQ queues. They only schedule: whatever they lose is still in the database, where a sweep finds it. */
export class Queues {
  readonly #backend: Backend;
  readonly #log: Logger;
  readonly #queues = new Map<QueueName, Queue>();

  private constructor(backend: Backend, log: Logger) {
    this.#backend = backend;
    this.#log = log;
  }

  static async open(databaseUrl: string, redisUrl: string | undefined, log: Logger): Promise<Queues> {
    return new Queues(await (redisUrl ? redisBackend(redisUrl) : postgresBackend(databaseUrl)), log);
  }

  /** Never fails. */
  async scheduleRows(tickets: readonly Ticket[]): Promise<void> {
    for (const [lane, own] of groupBy(tickets, ({ lane }) => lane)) await this.#add(lane, inBatches(own));
  }

  /** Never fails. */
  scheduleTasks(ids: readonly number[]): Promise<void> {
    return this.#add("followUp", chunksOf(ids, TASKS_PER_JOB));
  }

  async hasWaitingJobs(name: QueueName): Promise<boolean> {
    return (await this.#queue(name).getWaitingCount()) > 0;
  }

  /** Makes BullMQ's job schedulers equal the configured ones. One that is unchanged keeps its next run. */
  async setSchedules(schedules: Readonly<Record<string, ScheduleConfig>>): Promise<void> {
    const queue = this.#queue("schedule");
    const existing = new Map((await queue.getJobSchedulers()).map((scheduler) => [scheduler.key, scheduler]));
    for (const [name, { cron, timezone }] of Object.entries(schedules)) {
      const current = existing.get(name);
      existing.delete(name);
      if (current?.pattern === cron && (current.tz ?? undefined) === timezone) continue;
      await queue.upsertJobScheduler(
        name,
        { pattern: cron, tz: timezone },
        { name, opts: { removeOnComplete: true, removeOnFail: true } },
      );
    }
    for (const name of existing.keys()) await queue.removeJobScheduler(name);
  }

  work(name: QueueName, concurrency: number, processor: Processor): RunningWorker {
    const closing = new AbortController();
    let worker = this.#worker(name, concurrency, processor);
    // A worker whose backend was away at its start would never take a job.
    const replaceUntilReady = async (): Promise<void> => {
      while (await fails(worker.waitUntilReady())) {
        void worker.close(true).catch(() => {});
        await sleep(REOPEN_AFTER_MS, undefined, { signal: closing.signal });
        worker = this.#worker(name, concurrency, processor);
      }
    };
    replaceUntilReady().catch(() => {});
    return {
      async close() {
        closing.abort();
        // Closed any earlier, BullMQ would still go on to open its listening connection, and the pool would never end.
        await Promise.race([fails(worker.waitUntilReady()), sleep(LONGEST_START_MS, undefined, { ref: false })]);
        return worker.close();
      },
    };
  }

  async close(): Promise<void> {
    await Promise.allSettled([...this.#queues.values()].map((queue) => queue.close()));
    await this.#backend.close();
  }

  async #add(name: QueueName, batches: readonly (readonly number[])[]): Promise<void> {
    const opts = { removeOnComplete: true, removeOnFail: true };
    try {
      for (const some of chunksOf(batches, 100))
        await this.#queue(name).addBulk(some.map((ids) => ({ name, data: { ids }, opts })));
    } catch (error) {
      this.#warn(name, error);
    }
  }

  #worker(name: QueueName, concurrency: number, processor: Processor): Worker {
    const worker = this.#backend.worker(QUEUE_NAMES[name], processor, {
      concurrency,
      // By default BullMQ gives a job up when a second worker dies holding it, and a publisher's job is the only copy.
      maxStalledCount: 100,
      // Publishers seldom set these, and their finished jobs would pile up for ever.
      removeOnComplete: { count: 1000 },
      removeOnFail: { count: 1000 },
    });
    worker.on("error", (error) => this.#warn(name, error));
    worker.on("failed", (_, error) => this.#warn(name, error));
    return worker;
  }

  #queue(name: QueueName): Queue {
    const known = this.#queues.get(name);
    if (known) return known;
    const queue = this.#backend.queue(QUEUE_NAMES[name]);
    queue.on("error", (error) => this.#warn(name, error));
    this.#queues.set(name, queue);
    // A queue that fails while it is being opened stays failed, so the next call gets a new one.
    queue.waitUntilReady().catch(() => {
      this.#queues.delete(name);
      return fails(queue.close());
    });
    return queue;
  }

  #warn(name: QueueName, error: unknown): void {
    this.#log.warn({ queue: QUEUE_NAMES[name] }, messageOf(error));
  }
}

function fails(work: Promise<unknown>): Promise<boolean> {
  return work.then(
    () => false,
    () => true,
  );
}

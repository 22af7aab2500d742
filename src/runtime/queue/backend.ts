import {
  createPostgresBackend,
  DEFAULT_SCHEMA,
  type Job,
  Queue,
  runMigrations,
  Worker,
  type WorkerOptions,
} from "bullmq";
import { ConfigError, messageOf } from "../../model/errors.js";
import { createPool } from "../../store/database.js";

export type Processor = (job: Job) => Promise<void>;
type WorkerTuning = Pick<WorkerOptions, "concurrency" | "maxStalledCount" | "removeOnComplete" | "removeOnFail">;

/** Where BullMQ keeps its jobs. */
export interface Backend {
  queue(name: string): Queue;
  worker(name: string, processor: Processor, tuning: WorkerTuning): Worker;
  close(): Promise<void>;
}

export async function postgresBackend(url: string): Promise<Backend> {
  // One pool for all queues. Each worker keeps one of its connections to listen on.
  const pool = createPool({ connectionString: withQueueSchema(url), max: 10 });
  try {
    const client = await pool.connect();
    await runMigrations(client).finally(() => client.release());
  } catch (error) {
    await pool.end();
    throw error;
  }
  // BullMQ's classes differ by backend in their types alone.
  return {
    queue: (name) => new Queue(name, { connection: pool }, createPostgresBackend) as unknown as Queue,
    worker: (name, processor, tuning) =>
      new Worker(name, processor, { ...tuning, connection: pool }, createPostgresBackend) as unknown as Worker,
    close: () => pool.end(),
  };
}

/** Sets the search path in the URL itself, because the driver lets a URL's `options` override its own `options` key. */
function withQueueSchema(url: string): string {
  const [server, ...query] = url.split("?");
  const parameters = new URLSearchParams(query.join("?"));
  const own = parameters.get("options") ?? process.env.PGOPTIONS ?? "";
  parameters.set("options", `${own} -c search_path=${DEFAULT_SCHEMA}`);
  return `${server}?${parameters}`;
}

/** A sender waits this long for a Redis server that hangs. */
const REDIS_TIMEOUT_MS = 5000;

export async function redisBackend(url: string): Promise<Backend> {
  const { Redis } = await import("ioredis");
  // Workers wait for Redis to come back. Adding a job fails at once instead, and a sweep makes up for it.
  const patient = new Redis(url, { lazyConnect: true, maxRetriesPerRequest: null });
  const prompt = new Redis(url, { lazyConnect: true, enableOfflineQueue: false, commandTimeout: REDIS_TIMEOUT_MS });
  let cause: unknown;
  const close = async (): Promise<void> => {
    patient.disconnect();
    prompt.disconnect();
  };
  for (const client of [patient, prompt]) {
    client.on("error", (error) => {
      cause = error;
    });
  }
  try {
    await Promise.all([patient.connect(), prompt.connect()]);
  } catch (error) {
    await close();
    throw new ConfigError(`Cannot use the Redis server that REDIS_URL names: ${messageOf(cause ?? error)}`);
  }
  return {
    queue: (name) => new Queue(name, { connection: prompt, skipWaitingForReady: true }),
    worker: (name, processor, tuning) => new Worker(name, processor, { ...tuning, connection: patient }),
    close,
  };
}

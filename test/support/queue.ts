import { onTestFinished } from "vitest";
import { postgresBackend, redisBackend } from "../../src/runtime/queue/backend.js";
import { QUEUE_NAMES, type QueueName } from "../../src/runtime/queue/jobs.js";

/** One of an installation's BullMQ queues, as another program would reach it. */
export async function testQueue(env: Record<string, string>, name: QueueName) {
  const backend = await (env.REDIS_URL ? redisBackend(env.REDIS_URL) : postgresBackend(env.DATABASE_URL));
  const queue = backend.queue(QUEUE_NAMES[name]);
  onTestFinished(() => queue.close().finally(() => backend.close()));
  return queue;
}

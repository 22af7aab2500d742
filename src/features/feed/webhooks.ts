import { chunksOf } from "../../model/collections.js";
import { messageOf, SourceError } from "../../model/errors.js";
import type { Installation } from "../../pipeline/installation.js";
import { repeat } from "../../pipeline/workers.js";
import type { WebhookConfig } from "../../runtime/config/webhooks.js";
import { createHttpClient } from "../../sources/http/http-client.js";
import { localRateLimiter } from "../../sources/http/rate-limiter.js";
import { type BackOff, waitAfter } from "../../store/failures.js";
import { readFeed } from "./changes.js";
import { webhookRequest } from "./deliver.js";
import { dueWebhook, failWebhook, leaseWebhook, registerWebhooks, saveCursor } from "./queries.js";

const POLL_MS = 500;
const BACK_OFF: BackOff = { firstMs: 1000, longestMs: 600_000 };
const TIMEOUT_SECONDS = 20;
/** Longer than a request can take. If a worker dies, another takes over after this. */
const LEASE_MS = 60_000;
const PAGE = 100;

/** Serves each webhook in a loop of its own, apart from the queues, so that a dead receiver holds nothing else up. */
export async function serveWebhooks(installation: Installation, stopping: AbortSignal): Promise<void> {
  const webhooks = Object.entries(installation.config.webhooks);
  await registerWebhooks(
    installation.db,
    webhooks.map(([name]) => name),
  );
  await Promise.all(
    webhooks.map(([name, webhook]) =>
      repeat(installation, POLL_MS, stopping, () => deliver(installation, name, webhook, stopping)),
    ),
  );
}

/** Delivers, in order, all that the receiver has not had. The cursor moves only past what it has accepted. */
async function deliver(
  installation: Installation,
  name: string,
  webhook: WebhookConfig,
  stopping: AbortSignal,
): Promise<void> {
  const { db, environment, log, meter } = installation;
  const due = await dueWebhook(db, name);
  if (!due || !(await readFeed(installation, { cursor: due.cursor, limit: 0 })).more) return;
  const lease = await leaseWebhook(db, name, LEASE_MS);
  if (!lease) return;

  const { url, secret, batchSize } = webhook;
  const settings = { timeoutSeconds: TIMEOUT_SECONDS };
  const http = createHttpClient({
    source: `the webhook ${name}`,
    isSource: false,
    settings,
    offline: environment.offline,
    limiter: localRateLimiter(),
    signal: stopping,
    attempts: 1,
    onExchange: meter.onExchange,
  });
  let { cursor } = lease;
  try {
    for (let more = true; more; ) {
      const feed = await readFeed(
        installation,
        { cursor, limit: Math.max(PAGE, batchSize) },
        webhook.private ? "administrator" : "public",
      );
      for (const changes of chunksOf(feed.changes, batchSize)) {
        const { status } = await http.request(webhookRequest(url, secret, changes, batchSize > 1, new Date()));
        if (status >= 300) throw new SourceError("unavailable", `the webhook ${name} answered ${status}`);
        cursor = changes.at(-1)?.cursor ?? cursor;
        await saveCursor(db, name, cursor, LEASE_MS);
      }
      ({ cursor, more } = feed);
    }
    await saveCursor(db, name, cursor, 0);
  } catch (error) {
    if (stopping.aborted) return saveCursor(db, name, cursor, 0);
    log.warn({ webhook: name }, messageOf(error));
    await failWebhook(db, name, waitAfter(error, BACK_OFF));
  }
}

import { chunksOf } from "../../model/collections.js";
import { isSourceError, messageOf, SourceError } from "../../model/errors.js";
import { backOffMs } from "../../pipeline/back-off.js";
import type { Installation } from "../../pipeline/installation.js";
import { repeat } from "../../pipeline/workers.js";
import type { WebhookConfig } from "../../runtime/config/webhooks.js";
import { createHttpClient } from "../../sources/http/http-client.js";
import { localRateLimiter } from "../../sources/http/rate-limiter.js";
import { readFeed } from "./changes.js";
import { webhookRequest } from "./deliver.js";
import { leaseWebhook, recordDelivery, registerWebhooks, webhookCursor } from "./queries.js";

const POLL_MS = 500;
const FIRST_DELAY_MS = 1000;
const LONGEST_DELAY_MS = 600_000;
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
  const known = await webhookCursor(db, name);
  if (known === undefined || (await readFeed(installation, { cursor: known, limit: 0 })).more === false) return;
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
  let { cursor, attempts } = lease;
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
        [cursor, attempts] = [changes.at(-1)?.cursor ?? cursor, 0];
        await recordDelivery(db, name, { cursor, attempts, cause: null, delayMs: LEASE_MS });
      }
      ({ cursor, more } = feed);
    }
    await recordDelivery(db, name, { cursor, attempts: 0, cause: null, delayMs: 0 });
  } catch (error) {
    if (stopping.aborted) return recordDelivery(db, name, { cursor, attempts, cause: null, delayMs: 0 });
    const backOff = backOffMs(attempts, FIRST_DELAY_MS, LONGEST_DELAY_MS);
    log.warn({ webhook: name }, messageOf(error));
    await recordDelivery(db, name, {
      cursor,
      attempts: attempts + 1,
      cause: messageOf(error),
      delayMs: (isSourceError(error) && error.retryAfterMs) || backOff,
    });
  }
}

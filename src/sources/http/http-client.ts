import { setTimeout as sleep } from "node:timers/promises";
import pRetry from "p-retry";
import { SourceError } from "../../model/errors.js";
import type { HttpClient, HttpReply, HttpRequest, SourceSettings } from "../../plugin/source-context.js";
import { firstHop, type Hop, isIdempotent, nextHop, peerOf } from "./hop.js";
import { isLoopback } from "./loopback.js";
import type { RateLimiter } from "./rate-limiter.js";
import { retryAfterMs } from "./retry-after.js";

/** Told of each request that was sent, with the status of its reply if it got one. */
export type ExchangeListener = (source: string, status: number | undefined) => void;

interface ClientOptions {
  /** Names the source in messages, and is the key of its rate limit. */
  source: string;
  settings: SourceSettings;
  /** False for a peer that has no section under `sources`, so that no message sends the user there. */
  isSource?: boolean;
  /** True lets nothing leave loopback. */
  offline: boolean;
  limiter: RateLimiter;
  /** Ends waits and requests under way with `unavailable`, so that the work is taken up again. */
  signal?: AbortSignal;
  /**
   * How often a request is tried. By default three times, with no try begun after ten seconds, since the queue retries
   * work after a longer outage.
   */
  attempts?: number;
  onExchange?: ExchangeListener | undefined;
}

interface SendOptions extends ClientOptions {
  /** Whether the client has had a reply before, so that this request may be the next step of one piece of work. */
  underWay: boolean;
}

const DEFAULT_ATTEMPTS = 3;
const DEFAULT_TIMEOUT_SECONDS = 20;
const DEFAULT_MAX_REPLY_BYTES = 32 * 1024 * 1024;
const FIRST_RETRY_MS = 100;
const MAX_REDIRECTS = 5;
/** The longest that a request waits here. A longer wait is left to the caller, so that it occupies no worker. */
const PATIENCE_MS = 10_000;

/** A failure after which the same hop may be sent again straight away. */
class PassingFailure extends SourceError {}

/** Creates the client that every outgoing HTTP request goes through. */
export function createHttpClient(options: ClientOptions): HttpClient {
  let underWay = false;
  return {
    async request(request) {
      try {
        const reply = await followRedirects(request, { ...options, underWay });
        underWay = true;
        return reply;
      } catch (error) {
        if (!options.signal?.aborted) throw error;
        throw new SourceError("unavailable", `The request to ${options.source} was interrupted`);
      }
    },
  };
}

async function followRedirects(request: HttpRequest, options: SendOptions): Promise<HttpReply> {
  let hop = firstHop(options.source, options.settings.url, request);
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    if (options.offline && !isLoopback(hop.url)) {
      throw new SourceError("unavailable", `${peerOf(hop)} is not asked while CRIS_OFFLINE is set`);
    }
    const reply = await sendWithRetries(hop, redirects > 0 ? { ...options, underWay: true } : options);
    const next = nextHop(hop, reply);
    if (!next) return reply;
    hop = next;
  }
  throw new SourceError("bad-request", `${peerOf(hop)} redirected more than ${MAX_REDIRECTS} times`);
}

// Retried hop by hop, so that a failure behind a redirect never repeats the POST that led to it.
function sendWithRetries(hop: Hop, options: SendOptions): Promise<HttpReply> {
  return pRetry(() => send(hop, options), {
    retries: Math.max((options.attempts ?? DEFAULT_ATTEMPTS) - 1, 0),
    maxRetryTime: options.attempts === undefined ? PATIENCE_MS : Number.POSITIVE_INFINITY,
    minTimeout: FIRST_RETRY_MS,
    maxTimeout: PATIENCE_MS,
    randomize: true,
    shouldRetry: ({ error }) => error instanceof PassingFailure,
    signal: options.signal,
  });
}

async function send(hop: Hop, options: SendOptions): Promise<HttpReply> {
  const { settings, limiter, signal, isSource = true } = options;
  // Loaded on first use: most commands send nothing, and axios is slow to load.
  const { exchange } = await import("./transport.js");
  await waitForSlot(hop, options);
  const reply = await exchange(hop, {
    timeoutSeconds: settings.timeoutSeconds ?? DEFAULT_TIMEOUT_SECONDS,
    maxReplyBytes: settings.maxReplyBytes ?? DEFAULT_MAX_REPLY_BYTES,
    sizeSetting: isSource ? `sources.${hop.source}.maxReplyBytes` : undefined,
    signal,
  });
  options.onExchange?.(hop.source, "problem" in reply ? undefined : reply.status);
  if ("problem" in reply) throw unavailable(hop, reply.problem, isIdempotent(hop) || !reply.maybeReceived);

  // With 408 and 429 the server says that it did nothing, so any request may be repeated. After a 5xx it may have
  // acted.
  const turnedAway = reply.status === 408 || reply.status === 429;
  if (!turnedAway && reply.status < 500) return reply;
  const repeatable = turnedAway || isIdempotent(hop);
  const waitMs = retryAfterMs(reply.headers);
  if (!waitMs) throw unavailable(hop, `answered ${reply.status}`, repeatable);

  // Pauses the source for all workers. Our own next try waits for that in waitForSlot.
  await limiter.pause(hop.source, waitMs);
  const problem = `answered ${reply.status} and asked for a pause of ${Math.ceil(waitMs / 1000)} s`;
  throw unavailable(hop, problem, repeatable && waitMs <= PATIENCE_MS, waitMs);
}

async function waitForSlot(hop: Hop, { settings, limiter, signal, underWay }: SendOptions): Promise<void> {
  const intervalMs = settings.requestsPerSecond ? 1000 / settings.requestsPerSecond : 0;
  // Work that is under way waits for its next slot however low the rate limit, or it could never finish. New work waits
  // only briefly, so that it does not occupy a worker.
  const maxWaitMs = Math.max(PATIENCE_MS, underWay ? intervalMs : 0);
  const waitMs = await limiter.reserve(hop.source, intervalMs, maxWaitMs);
  if (waitMs > maxWaitMs) {
    throw unavailable(hop, `takes no requests for another ${Math.ceil(waitMs / 1000)} s`, false, waitMs);
  }
  if (waitMs > 0) await sleep(waitMs, undefined, { signal });
}

function unavailable(hop: Hop, problem: string, retryNow: boolean, waitMs?: number): SourceError {
  const Failure = retryNow ? PassingFailure : SourceError;
  return new Failure("unavailable", `${peerOf(hop)} ${problem}`, { retryAfterMs: waitMs });
}

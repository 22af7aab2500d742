import { setTimeout as sleep } from "node:timers/promises";
import { isSourceError } from "../../model/errors.js";
import type { Installation } from "../../pipeline/installation.js";
import type { HttpClient } from "../../plugin/source-context.js";
import type { OnlineRepository, RepositoryConfig } from "../../runtime/config/repositories.js";
import { createHttpClient } from "../../sources/http/http-client.js";
import { sharedRateLimiter } from "../../sources/http/shared-rate-limiter.js";

export interface NamedRepository<Config = RepositoryConfig> {
  readonly name: string;
  readonly config: Config;
}

/** Repositories build a page when it is asked for, and the first one can take them a minute. */
const DEFAULT_TIMEOUT_SECONDS = 120;
/** One record with thousands of authors is megabytes long, and a page may hold a hundred. */
const MAX_REPLY_BYTES = 256 * 1024 * 1024;
const LONGEST_PAUSE_MS = 600_000;
const MOST_PAUSES = 5;

/** Talks to a repository. Unlike a source's client it waits when asked to pause, since a harvest blocks no queue. */
export function repositoryClient(
  { db, environment, meter }: Installation,
  { name, config }: NamedRepository<OnlineRepository>,
  signal: AbortSignal,
  onPause?: (message: string) => void,
): HttpClient {
  const { url, requestsPerSecond, timeoutSeconds = DEFAULT_TIMEOUT_SECONDS } = config;
  const http = createHttpClient({
    source: `the repository ${name}`,
    isSource: false,
    settings: { url, requestsPerSecond, timeoutSeconds, maxReplyBytes: MAX_REPLY_BYTES },
    offline: environment.offline,
    limiter: sharedRateLimiter(db),
    onExchange: meter.onExchange,
    signal,
  });
  return {
    async request(request) {
      for (let pauses = 0; ; pauses++) {
        try {
          return await http.request(request);
        } catch (error) {
          if (!isSourceError(error) || (request.method ?? "GET") !== "GET" || pauses === MOST_PAUSES) throw error;
          if (!error.retryAfterMs || error.retryAfterMs > LONGEST_PAUSE_MS) throw error;
          onPause?.(`${error.message}; waiting`);
          await sleep(error.retryAfterMs, undefined, { signal });
        }
      }
    },
  };
}

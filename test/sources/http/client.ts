import { SourceError, type SourceSettings } from "../../../src/plugin/index.js";
import { createHttpClient } from "../../../src/sources/http/http-client.js";
import { localRateLimiter, type RateLimiter } from "../../../src/sources/http/rate-limiter.js";

type Options = Partial<Parameters<typeof createHttpClient>[0]>;

export function clientFor(settings: SourceSettings, options: Options = {}) {
  return createHttpClient({ source: "atlas", settings, offline: true, limiter: localRateLimiter(), ...options });
}

/** Lets everything through at once, and remembers what it was told. */
export function recordingLimiter() {
  const intervals: number[] = [];
  const pauses: number[] = [];
  const limiter: RateLimiter = {
    async reserve(_source, intervalMs) {
      intervals.push(intervalMs);
      return 0;
    },
    async pause(_source, ms) {
      pauses.push(ms);
    },
  };
  return { limiter, intervals, pauses };
}

export async function failureOf(work: Promise<unknown> | undefined): Promise<SourceError> {
  try {
    await work;
  } catch (error) {
    if (error instanceof SourceError) return error;
    throw error;
  }
  throw new Error("Expected a SourceError");
}

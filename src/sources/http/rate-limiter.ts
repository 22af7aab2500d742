export interface RateLimiter {
  /** Books the source's next free slot and says how many ms away it is. Books nothing when that is more than maxWaitMs. */
  reserve(source: string, intervalMs: number, maxWaitMs: number): Promise<number>;
  /** Holds back all requests to the source for a while, as a Retry-After header asks. */
  pause(source: string, ms: number): Promise<void>;
}

/** A limiter for one process, for commands that have no database. */
export function localRateLimiter(): RateLimiter {
  const freeAt = new Map<string, number>();
  return {
    async reserve(source, intervalMs, maxWaitMs) {
      const now = performance.now();
      const slot = Math.max(now, freeAt.get(source) ?? 0);
      const waitMs = Math.ceil(slot - now);
      if (waitMs <= maxWaitMs) freeAt.set(source, slot + intervalMs);
      return waitMs;
    },
    async pause(source, ms) {
      freeAt.set(source, Math.max(performance.now() + ms, freeAt.get(source) ?? 0));
    },
  };
}

import { setTimeout as sleep } from "node:timers/promises";
import type { Installation } from "../../pipeline/installation.js";
import { publish } from "./publish.js";

/** Publishes on behalf of requests. However many arrive, one round runs and one waits, so they share one connection. */
export class CatchUp {
  readonly #installation: Installation;
  readonly #stopping = new AbortController();
  #last: Promise<void> = Promise.resolve();
  #waiting: Promise<void> | undefined;

  constructor(installation: Installation) {
    this.#installation = installation;
  }

  /** Whether all that had changed before the call was published in time. If not, the work goes on. */
  async within(ms: number): Promise<boolean> {
    const timer = new AbortController();
    try {
      return await Promise.race([this.#nextRound().then(() => true), sleep(ms, false, { signal: timer.signal })]);
    } catch (error) {
      if (this.#stopping.signal.aborted) return false;
      throw error;
    } finally {
      timer.abort();
    }
  }

  stop(): Promise<void> {
    this.#stopping.abort();
    return this.#last;
  }

  /** A round that is under way will not do, since its snapshot may be older than the caller's request. */
  #nextRound(): Promise<void> {
    if (this.#waiting) return this.#waiting;
    const round = this.#last.then(() => {
      this.#waiting = undefined;
      return publish(this.#installation, this.#stopping.signal);
    });
    this.#waiting = round;
    this.#last = round.catch((error: unknown) =>
      this.#stopping.signal.aborted ? undefined : this.#installation.recover(error),
    );
    return round;
  }
}

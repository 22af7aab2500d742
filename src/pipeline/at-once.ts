import { BATCH_ROWS } from "../runtime/queue/jobs.js";
import type { Ticket } from "../store/inbox.js";

/**
 * Applies the live events that this process has accepted without a queue job, which would cost as much as the event.
 * Events that arrive meanwhile form the next batch. If a batch throws or the process dies, sweep.ts finds its rows.
 */
export class AtOnce {
  readonly #apply: (ids: readonly number[]) => Promise<void>;
  readonly #onError: (error: unknown) => void;
  readonly #waiting: number[] = [];
  #running: Promise<void> | undefined;

  constructor(apply: (ids: readonly number[]) => Promise<void>, onError: (error: unknown) => void) {
    this.#apply = apply;
    this.#onError = onError;
  }

  take(tickets: readonly Ticket[]): void {
    for (const { id } of tickets) this.#waiting.push(id);
    if (this.#waiting.length > 0) this.#running ??= this.#run();
  }

  async finished(): Promise<void> {
    await this.#running;
  }

  async #run(): Promise<void> {
    while (this.#waiting.length > 0) await this.#apply(this.#waiting.splice(0, BATCH_ROWS)).catch(this.#onError);
    this.#running = undefined;
  }
}

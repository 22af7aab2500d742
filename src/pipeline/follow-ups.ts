import { identifierKey } from "../model/keys.js";
import type { ProfileContext } from "../plugin/filler.js";
import { createHttpClient } from "../sources/http/http-client.js";
import { sharedRateLimiter } from "../sources/http/shared-rate-limiter.js";
import { isOutage, type Transaction } from "../store/database.js";
import { type BackOff, setbackOf } from "../store/failures.js";
import { addToInbox, type Ticket } from "../store/inbox.js";
import { forgetDigestsOf } from "../store/reprocess.js";
import { deferSource, failTask, finishTask, leaseTask, removeTasks, setLease, type Task } from "../store/tasks.js";
import { betweenTurns } from "../store/writer.js";
import { type Findings, fill } from "./fill.js";
import type { Installation } from "./installation.js";
import { whileLeased } from "./lease.js";
import { sourceSettings } from "./plugins.js";

const TASKS_AT_ONCE = 4;
const BACK_OFF: BackOff = { firstMs: 30_000, longestMs: 6 * 3_600_000 };
/** After this many temporary failures in a row, a source is taken to be down, and all its tasks are postponed. */
const OUTAGES_IN_A_ROW = 12;

/** Runs tasks, such as fetching an ORCID profile, outside any transaction, and stores each result or failure. */
export class FollowUpRunner {
  readonly #installation: Installation;
  readonly #stopping: AbortSignal;
  readonly #contexts = new Map<string, ProfileContext>();
  readonly #outages = new Map<string, number>();

  /** Once `stopping` is aborted, requests under way are dropped and their tasks handed back. */
  constructor(installation: Installation, stopping: AbortSignal) {
    this.#installation = installation;
    this.#stopping = stopping;
  }

  async run(ids: readonly number[]): Promise<void> {
    const remaining = ids.values();
    const runRemaining = async (): Promise<void> => {
      for (const id of remaining) {
        if (this.#stopping.aborted) return;
        const task = await leaseTask(this.#installation.db, id);
        if (task) await this.#try(task);
      }
    };
    const results = await Promise.allSettled(Array.from({ length: TASKS_AT_ONCE }, runRemaining));
    for (const result of results) if (result.status === "rejected") throw result.reason;
  }

  async #try(task: Task): Promise<void> {
    const { config, database, db, fillers, hooks, meter } = this.#installation;
    if (task.kind === "fill" && config.fillers[task.source] === false) return this.#drop(task);
    let findings: Findings;
    try {
      findings = await whileLeased(
        db,
        task.id,
        () => hooks.tasks[task.kind]?.(task, this.#stopping) ?? fill(task, fillers, this.#contextOf(task.source)),
      );
    } catch (error) {
      return this.#stopping.aborted ? setLease(db, task.id, 0) : this.#fail(task, error);
    }
    this.#outages.delete(task.source);
    const end = async (transaction: Transaction): Promise<Ticket[]> => {
      const run = await finishTask(transaction.db, task.id, findings.note);
      const kept = (await findings.keep?.(transaction.db, run)) ?? [];
      return [...kept, ...(await addToInbox(transaction, findings.rows, "live", run))];
    };
    let tickets: Ticket[];
    try {
      tickets = await (findings.keep ? betweenTurns(database, "live", end) : database.transaction(end));
    } catch (error) {
      // Data that the database refuses would be refused at every later try too, so the task fails and its run can end.
      if (isOutage(error)) throw error;
      return this.#fail(task, error);
    }
    meter.count("cris_follow_ups_total", { source: task.source, outcome: "done" });
    await (await this.#installation.queues()).scheduleRows(tickets);
  }

  /** Removes a fill whose filler has been switched off. A reprocess adds it again once the filler is back on. */
  #drop(task: Task): Promise<void> {
    return betweenTurns(this.#installation.database, "bulk", async ({ db }) => {
      await removeTasks(db, task.kind, [task]);
      await forgetDigestsOf(db, identifierKey({ scheme: task.source, id: task.key }));
    });
  }

  async #fail(task: Task, error: unknown): Promise<void> {
    const { db, log, meter } = this.#installation;
    const setback = setbackOf(error, BACK_OFF);
    log[setback.state === "failed" ? "error" : "info"]({ source: task.source, key: task.key }, setback.cause);
    const waitMs = await failTask(db, task.id, setback);
    meter.count("cris_follow_ups_total", { source: task.source, outcome: setback.state });
    if (waitMs === undefined) return;
    const outages = (this.#outages.get(task.source) ?? 0) + 1;
    this.#outages.set(task.source, outages % OUTAGES_IN_A_ROW);
    if (outages === OUTAGES_IN_A_ROW) await deferSource(db, task.source, setback.cause, waitMs);
  }

  #contextOf(source: string): ProfileContext {
    let context = this.#contexts.get(source);
    if (!context) {
      const { config, db, environment, meter } = this.#installation;
      const settings = sourceSettings(config, source);
      const limiter = sharedRateLimiter(db);
      context = {
        settings,
        http: createHttpClient({
          source,
          settings,
          offline: environment.offline,
          limiter,
          signal: this.#stopping,
          onExchange: meter.onExchange,
        }),
        getRecord: async (from, id) => (await this.#installation.imports()).get(from, id, { signal: this.#stopping }),
      };
      this.#contexts.set(source, context);
    }
    return context;
  }
}

import { BATCH_ROWS, TASKS_PER_JOB } from "../runtime/queue/jobs.js";
import { pendingTickets } from "../store/inbox.js";
import { dueTasks } from "../store/tasks.js";
import type { Lane } from "../store/work-tables.js";
import type { Installation } from "./installation.js";

const JOBS_PER_SWEEP = 100;

/** Queues the inbox rows and tasks that have no job, because the queue lost it or the worker that held it died. */
export class Sweeper {
  readonly #installation: Installation;
  readonly #oldest = new Map<Lane, number | undefined>();

  constructor(installation: Installation) {
    this.#installation = installation;
  }

  async sweep(): Promise<void> {
    await this.#sweepLane("live");
    await this.#sweepLane("bulk");
    const tasks = await dueTasks(this.#installation.db, JOBS_PER_SWEEP * TASKS_PER_JOB);
    const queues = await this.#installation.queues();
    if (tasks.length > 0 && !(await queues.hasWaitingJobs("followUp"))) await queues.scheduleTasks(tasks);
  }

  /** Rows are applied oldest first. So if two sweeps in a row find the same oldest row, its job has probably been lost. */
  async #sweepLane(lane: Lane): Promise<void> {
    const { db } = this.#installation;
    const [oldest] = await pendingTickets(db, lane, 0, 1);
    const stuck = !this.#oldest.has(lane) || this.#oldest.get(lane) === oldest?.id;
    this.#oldest.set(lane, oldest?.id);
    if (!oldest || !stuck) return;
    const queues = await this.#installation.queues();
    // Jobs that are waiting mean that the workers are busy, and more of them would not help.
    if (!(await queues.hasWaitingJobs(lane)))
      await queues.scheduleRows(await pendingTickets(db, lane, 0, JOBS_PER_SWEEP * BATCH_ROWS));
  }
}

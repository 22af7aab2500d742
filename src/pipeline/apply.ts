// The path of an event. accept.ts has stored it in the inbox, and a job has brought its row here, among others:
//
//   prepare   reads each row into mentions, with no lock            prepare.ts
//   load      reads the entities that those could link to           load.ts
//   decide    links, creates and merges, in memory                  resolve/plan/planner.ts
//   write     stores the result, and the work that follows from it  write.ts
//
// The last three are one transaction under the writer's lock, which also deletes the inbox rows. So a job that runs
// twice finds nothing to do, and one that dies leaves its rows for the next. Whatever needs the network comes
// afterwards, in follow-ups.ts.

import { messageOf } from "../model/errors.js";
import { storable } from "../model/storable.js";
import { isOutage } from "../store/database.js";
import type { InboxRow } from "../store/inbox.js";
import { failInboxRow, readPending, takeFromInbox } from "../store/inbox.js";
import type { Lane } from "../store/work-tables.js";
import { partsOf } from "./batch-size.js";
import { CannotWrite } from "./cannot-write.js";
import type { Installation } from "./installation.js";
import { load } from "./load.js";
import type { Prepared } from "./prepare.js";
import { prepare } from "./prepare.js";
import type { AppliedBatch } from "./report-batch.js";
import { logContext, reportBatch } from "./report-batch.js";
import type { FollowUps } from "./write.js";
import { schedule, write } from "./write.js";
import { asWriter } from "./writer.js";

/** Applies the batches of one lane, in the order in which they were handed in. */
export class Applier {
  readonly #installation: Installation;
  readonly #lane: Lane;
  #previous: Promise<unknown> = Promise.resolve();

  constructor(installation: Installation, lane: Lane) {
    this.#installation = installation;
    this.#lane = lane;
  }

  /** Applies the rows that are still pending. A bad event is marked failed. Other errors throw; rows stay pending. */
  apply(ids: readonly number[]): Promise<void> {
    // A batch is prepared while the one before it is being written.
    const previous = this.#previous;
    const applied = Promise.all([this.#prepare(ids), previous]).then(async ([batch]) => {
      for (const part of await partsOf(this.#installation.db, this.#lane, batch)) await this.#commit(part);
    });
    this.#previous = applied.catch(() => previous);
    return applied;
  }

  async #prepare(ids: readonly number[]): Promise<Prepared[]> {
    const installation = this.#installation;
    const [rows, policy] = await Promise.all([readPending(installation.db, ids, this.#lane), installation.policy()]);
    return prepare(installation, rows, policy, (row, cause) => this.#fail(row, cause));
  }

  #loadDecideAndWrite(batch: readonly Prepared[]): Promise<FollowUps & AppliedBatch> {
    const installation = this.#installation;
    const rows = batch.map(({ row }) => row);
    return asWriter(installation, this.#lane, async (transaction, turn) => {
      // Another worker may have applied some of the rows since they were read.
      const acceptedAt = await takeFromInbox(transaction.db, rows);
      const ours = batch.filter(({ row }) => acceptedAt.has(row.id));
      const planner = installation.writerMemory.plannerFor(turn, this.#lane);

      const changes = await load(installation, transaction.db, planner, ours);
      const plan = planner.decide(changes);
      const followUps = await write(installation, transaction, plan);

      return { ...followUps, rows, acceptedAt, tallies: [...plan.tallies.values()] };
    });
  }

  /** Applies a batch in one turn. If that fails, each half is tried, and so on, until only the bad event fails. */
  async #commit(batch: readonly Prepared[]): Promise<void> {
    const [first] = batch;
    if (!first) return;
    let written: FollowUps & AppliedBatch;
    try {
      written = await this.#loadDecideAndWrite(batch);
    } catch (error) {
      if (isOutage(error) || error instanceof CannotWrite) throw error;
      if (batch.length === 1) return this.#fail(first.row, messageOf(error));
      const middle = batch.length >> 1;
      await this.#commit(batch.slice(0, middle));
      return this.#commit(batch.slice(middle));
    }
    reportBatch(this.#installation, this.#lane, written);
    await schedule(this.#installation, written);
  }

  async #fail(row: InboxRow, cause: string): Promise<void> {
    this.#installation.log.error(logContext(row), cause);
    await failInboxRow(this.#installation.db, row.id, storable(cause));
    this.#installation.meter.count("cris_items_processed_total", { outcome: "failed" });
  }
}

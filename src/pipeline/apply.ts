import { setImmediate as nextTurn } from "node:timers/promises";
import { withoutEchoes } from "../features/write-back/echoes.js";
import { chunksByWeight } from "../model/collections.js";
import { messageOf } from "../model/errors.js";
import { storable } from "../model/storable.js";
import { isOutage } from "../store/database.js";
import { failInboxRow, type InboxRow, MOST_LIVE_VALUES, readPending } from "../store/inbox.js";
import type { Lane } from "../store/work-tables.js";
import { hasHadLiveWork } from "../store/writer.js";
import type { Installation } from "./installation.js";
import { recordsBeforehand } from "./load.js";
import { type Prepared, prepare } from "./prepare.js";
import { logContext, reportBatch } from "./report-batch.js";
import { schedule } from "./write.js";
import { type WrittenBatch, writeBatch } from "./write-batch.js";
import { writeLargeItem } from "./write-large-item.js";

/** Preparing gives way this often, so that it fills the writer's waits for the database and prolongs none of them. */
const SLICE_MS = 1;
const LIVE_EXPECTED_SECONDS = 600;
/** A lone event waits no longer for a part of a bulk batch than it may for another live event. */
const VALUES_PER_PART = MOST_LIVE_VALUES;

/** Applies the batches of one lane. One batch can be prepared while the one before it is written; their order holds. */
export class Applier {
  readonly #installation: Installation;
  readonly #lane: Lane;
  readonly #live: Applier | undefined;
  #previous: Promise<unknown> = Promise.resolve();

  /** `live` is the applier to which this one gives way. */
  constructor(installation: Installation, lane: Lane, live?: Applier) {
    this.#installation = installation;
    this.#lane = lane;
    this.#live = live;
  }

  /** Applies those of the rows that are still pending. It throws only when the database is away. */
  apply(ids: readonly number[]): Promise<void> {
    const applied = Promise.all([this.#prepare(ids), this.#previous]).then(([batch]) => this.#commitInParts(batch));
    this.#previous = applied.catch(() => {});
    return applied;
  }

  async #prepare(ids: readonly number[]): Promise<Prepared[]> {
    const { db } = this.#installation;
    const [pending, policy] = await Promise.all([readPending(db, ids, this.#lane), this.#installation.policy()]);
    const rows = await withoutEchoes(this.#installation, pending);
    const held = await recordsBeforehand(this.#installation, rows);
    const batch: Prepared[] = [];
    let sliceEnd = performance.now() + SLICE_MS;
    for (const row of rows) {
      if (performance.now() > sliceEnd) {
        await nextTurn();
        sliceEnd = performance.now() + SLICE_MS;
      }
      try {
        batch.push(prepare(row, policy, this.#installation, held(row)));
      } catch (error) {
        await this.#fail(row, `a filler failed: ${messageOf(error)}`);
      }
    }
    return batch;
  }

  /** Large transactions are cheaper, but a lone event has to wait for one. So they are for when none is expected. */
  async #commitInParts(batch: readonly Prepared[]): Promise<void> {
    if (this.#lane === "live") return this.#commit(batch);
    const isLiveExpected = batch.length > 1 && (await hasHadLiveWork(this.#installation.db, LIVE_EXPECTED_SECONDS));
    const isCut = isLiveExpected || batch.some(isLarge);
    for (const part of isCut ? chunksByWeight(batch, VALUES_PER_PART, weightOf) : [batch]) await this.#commit(part);
  }

  /** A batch that fails is halved until the change at fault stands alone. */
  async #commit(batch: readonly Prepared[]): Promise<void> {
    const [first] = batch;
    if (!first) return;
    let written: WrittenBatch;
    try {
      written = await this.#write(batch);
    } catch (error) {
      if (isOutage(error)) throw error;
      if (batch.length === 1) return this.#fail(first.row, messageOf(error));
      const middle = batch.length >> 1;
      await this.#commit(batch.slice(0, middle));
      return this.#commit(batch.slice(middle));
    }
    reportBatch(this.#installation, this.#lane, written);
    await schedule(this.#installation, written);
  }

  #write(batch: readonly Prepared[]): Promise<WrittenBatch> {
    const [only] = batch;
    if (this.#lane === "bulk" && only && batch.length === 1 && isLarge(only))
      return writeLargeItem(this.#installation, only, () => this.#giveWay());
    return writeBatch(this.#installation, this.#lane, batch);
  }

  /** A lone event makes a dozen round trips, and would otherwise wait for a step at each. */
  async #giveWay(): Promise<void> {
    await nextTurn();
    if (this.#live) await this.#live.#previous;
  }

  async #fail(row: InboxRow, cause: string): Promise<void> {
    this.#installation.log.error(logContext(row), cause);
    await failInboxRow(this.#installation.db, row.id, storable(cause));
    this.#installation.meter.count("cris_items_processed_total", { outcome: "failed" });
  }
}

function weightOf({ change }: Prepared): number {
  return 1 + (change.isRepeat ? 0 : (change.content?.mentions.length ?? 0));
}

/** Such an item is a part by itself. */
function isLarge(prepared: Prepared): boolean {
  return weightOf(prepared) > VALUES_PER_PART;
}

import { digest } from "../../model/digest.js";
import type { Policy } from "../../model/policy.js";
import { VERSION } from "../../package-root.js";
import { MATCHER_VERSIONS } from "../../resolve/matching/versions.js";
import { ITEMS } from "../../resolve/people/corpus.js";
import {
  finishBlocks,
  hasTouchedBlocks,
  replaceDoubts,
  type TakenBlock,
  takeTouchedBlocks,
  touchStaleBlocks,
} from "../../store/blocks.js";
import type { Db, Transaction } from "../../store/database.js";
import { selectCounts } from "../../store/evidence.js";
import { asReader, betweenTurns, readLedger } from "../../store/writer.js";
import type { Installation } from "../installation.js";
import { rebuildIfDue } from "../rebuild.js";
import { groupWorks } from "../works/group-works.js";
import { type FollowUps, schedule, write } from "../write.js";
import { asWriter } from "../writer.js";
import { type Comparisons, compareBlocks } from "./comparer.js";

export const BLOCKS_AT_ONCE = 100;

export interface PassOptions {
  /** Only brings the review queue up to date, and lists there what it would have merged. */
  readonly reviewOnly?: boolean;
  /** Only the entities of this type. The other blocks stay due. */
  readonly type?: string | undefined;
  /** Fewer make the pass slower, and hold up the rest of the process for less long at a time. */
  readonly blocksAtOnce?: number;
  /** Ends the pass after the blocks in hand. The others stay due. */
  readonly signal?: AbortSignal | undefined;
}

/** Compares the entities in each due block, merges sure pairs, and stores doubts. Returns the number of merges. */
export async function secondPass(
  installation: Installation,
  { reviewOnly = false, blocksAtOnce = BLOCKS_AT_ONCE, type, signal }: PassOptions = {},
): Promise<number> {
  await rebuildIfDue(installation);
  // Two copies of one work are evidence about their authors.
  await groupWorks(installation, signal);
  let merged = 0;
  // A merge makes the surviving entity's other blocks due, so rounds are repeated until one merges nothing.
  for (let again = true; again && (await hasTouchedBlocks(installation.db, reviewOnly)); ) {
    const policy = await installation.policy();
    const round = new Round(installation, policy, await conditionsOf(installation.db, policy), reviewOnly);
    while (!signal?.aborted && (await round.compareNext(blocksAtOnce, type)));
    merged += round.merged;
    again = round.merged > 0 && !signal?.aborted;
  }
  return merged;
}

/** Marks as due the blocks that were last compared under another release, policy or size of repository. */
export async function reconsiderBlocks(installation: Installation): Promise<void> {
  const conditions = await conditionsOf(installation.db, await installation.policy());
  await betweenTurns(installation.database, "bulk", ({ db }) => touchStaleBlocks(db, conditions));
}

/** A digest of what a comparison depends on besides its entities. Size counts in steps of 5%: rarity moves slowly. */
export async function conditionsOf(db: Db, policy: Policy): Promise<string> {
  const [items = 0] = await selectCounts(db, [ITEMS]);
  const size = Math.round(Math.log1p(items) / Math.log(1.05));
  return digest(JSON.stringify([VERSION, MATCHER_VERSIONS, size, ...policy]));
}

type Written = FollowUps & { readonly merged: number };

/** Goes once through the touched blocks, in the order of their hashes. */
class Round {
  merged = 0;
  readonly #installation: Installation;
  readonly #policy: Policy;
  readonly #conditions: string;
  readonly #reviewOnly: boolean;
  #after = -1;

  constructor(installation: Installation, policy: Policy, conditions: string, reviewOnly: boolean) {
    this.#installation = installation;
    this.#policy = policy;
    this.#conditions = conditions;
    this.#reviewOnly = reviewOnly;
  }

  /** Compares on a snapshot, so that live events need not wait, and locks only to write. True if more may be due. */
  async compareNext(limit: number, type: string | undefined): Promise<boolean> {
    const { database } = this.#installation;
    const blocks = await betweenTurns(database, "bulk", ({ db }) =>
      takeTouchedBlocks(db, { after: this.#after, limit, reviewOnly: this.#reviewOnly, type }),
    );
    if (blocks.length === 0) return false;
    const { lastTurn, found } = await asReader(database, async (db) => ({
      lastTurn: (await readLedger(db)).lastTurn,
      found: await this.#compare(db, blocks),
    }));
    if (found.joined.size === 0 || !(await this.#mergeAsFound(blocks, found, lastTurn))) {
      const unmerged = blocks.filter((block) => !found.joined.has(block));
      await betweenTurns(database, "bulk", ({ db }) => this.#keepDoubts(db, unmerged, found));
      for (const block of blocks) if (found.joined.has(block)) await this.#mergeAfresh(block);
    }
    this.#after = blocks.at(-1)?.hash ?? this.#after;
    return blocks.length === limit;
  }

  #compare(db: Db, blocks: readonly TakenBlock[]): Promise<Comparisons> {
    return compareBlocks(db, this.#policy, blocks, this.#reviewOnly);
  }

  /** False, with nothing written, if another turn has come since the comparison. */
  async #mergeAsFound(blocks: readonly TakenBlock[], found: Comparisons, lastTurn: string): Promise<boolean> {
    const written = await asWriter(this.#installation, "bulk", async (transaction, turn) =>
      turn.ledger.lastTurn === lastTurn ? this.#write(transaction, blocks, found) : undefined,
    );
    if (written) await this.#committed(written);
    return written !== undefined;
  }

  async #mergeAfresh(block: TakenBlock): Promise<void> {
    const written = await asWriter(this.#installation, "bulk", async (transaction) =>
      this.#write(transaction, [block], await this.#compare(transaction.db, [block])),
    );
    await this.#committed(written);
  }

  async #write(transaction: Transaction, blocks: readonly TakenBlock[], found: Comparisons): Promise<Written> {
    await this.#keepDoubts(transaction.db, blocks, found);
    const followUps = await write(this.#installation, transaction, found.plan);
    return { ...followUps, merged: found.plan.merges.length };
  }

  async #committed(written: Written): Promise<void> {
    this.merged += written.merged;
    await schedule(this.#installation, written);
  }

  /** A block that has been touched again since it was taken stays due, and gets its doubts next time. */
  async #keepDoubts(db: Db, blocks: readonly TakenBlock[], { doubts }: Comparisons): Promise<void> {
    const finished = await finishBlocks(db, blocks, this.#reviewOnly, this.#conditions);
    await replaceDoubts(
      db,
      [...finished],
      doubts.filter(({ block }) => finished.has(block)),
    );
  }
}

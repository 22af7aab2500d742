import { chunksByWeight } from "../model/collections.js";
import type { Db } from "../store/database.js";
import { MOST_LIVE_VALUES } from "../store/inbox.js";
import type { Lane } from "../store/work-tables.js";
import { hasHadLiveWork } from "../store/writer.js";
import type { Prepared } from "./prepare.js";

const LIVE_EXPECTED_SECONDS = 600;

/**
 * Cuts a batch into the parts that each get a transaction. Large transactions load a repository much faster, but a live
 * event has to wait for the one in hand. So bulk batches stay whole unless there has been a live event lately.
 */
export async function partsOf(db: Db, lane: Lane, batch: readonly Prepared[]): Promise<Iterable<readonly Prepared[]>> {
  const isCut = lane === "bulk" && batch.length > 1 && (await hasHadLiveWork(db, LIVE_EXPECTED_SECONDS));
  return isCut ? chunksByWeight(batch, MOST_LIVE_VALUES, weightOf) : [batch];
}

function weightOf({ change }: Prepared): number {
  return 1 + (change.isRepeat ? 0 : (change.content?.mentions.length ?? 0));
}

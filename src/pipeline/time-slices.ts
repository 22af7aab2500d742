import { setImmediate as yieldToEventLoop } from "node:timers/promises";

/** Work on a batch yields to the event loop this often, or it would delay the queries of the batch that holds the lock. */
const SLICE_MS = 1;

/** Calls `work` for each entry in turn, and lets other work run in between. */
export async function inTimeSlices<Entry>(entries: Iterable<Entry>, work: (entry: Entry) => void): Promise<void> {
  let sliceEnd = performance.now() + SLICE_MS;
  for (const entry of entries) {
    if (performance.now() > sliceEnd) {
      await yieldToEventLoop();
      sliceEnd = performance.now() + SLICE_MS;
    }
    work(entry);
  }
}

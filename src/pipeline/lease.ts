import type { Db } from "../store/database.js";
import { LEASE_MS, renewLease } from "../store/tasks.js";

/** Keeps a task from other workers for as long as its try lasts, however slow the source is. */
export async function whileLeased<Result>(db: Db, task: number, work: () => Promise<Result>): Promise<Result> {
  let renewed = Promise.resolve();
  // A renewal that fails risks no more than a second try of the task.
  const timer = setInterval(() => {
    renewed = renewed.then(() => renewLease(db, task)).catch(() => {});
  }, LEASE_MS / 3).unref();
  try {
    return await work();
  } finally {
    clearInterval(timer);
    // A late renewal would overwrite the time at which the task's ending makes it due.
    await renewed;
  }
}

import type { Db } from "../store/database.js";
import { LEASE_MS, setLease } from "../store/tasks.js";

/** Renews a task's lease while `work` runs, so that no other worker takes the task, however slow the source is. */
export async function whileLeased<Result>(db: Db, task: number, work: () => Promise<Result>): Promise<Result> {
  let renewed = Promise.resolve();
  // A failed renewal is ignored: at worst, another worker tries the task too.
  const timer = setInterval(() => {
    renewed = renewed.then(() => setLease(db, task, LEASE_MS)).catch(() => {});
  }, LEASE_MS / 3).unref();
  try {
    return await work();
  } finally {
    clearInterval(timer);
    // A renewal still under way would lease the task again after its try has ended.
    await renewed;
  }
}

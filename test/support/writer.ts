import { expect, onTestFinished } from "vitest";
import { Applier } from "../../src/pipeline/apply.js";
import { asWriter } from "../../src/pipeline/writer.js";
import { pendingTickets } from "../../src/store/inbox.js";
import type { Lane } from "../../src/store/work-tables.js";
import type { TestCris } from "./installation.js";

/**
 * Takes the writer's turn, so that every batch waits in line until `release`. Any rebuild that is due comes first, so
 * that a service which starts afterwards has none to queue for.
 */
export async function holdWriter(cris: TestCris) {
  let release = () => {};
  let held: Promise<void> | undefined;
  await new Promise<void>((taken, fail) => {
    held = asWriter(cris.installation, "live", () => {
      taken();
      return new Promise<void>((resolve) => {
        release = resolve;
      });
    }).catch(fail);
  });
  const letGo = () => {
    release();
    return held;
  };
  onTestFinished(letGo);
  return { release: letGo };
}

/**
 * Waits until so many turns of a lane stand in line for the writer's lock. A service's own background work, such as
 * the second pass, is in the bulk lane, so it is never taken for a live batch.
 */
export async function inLine(cris: TestCris, lane: Lane, count = 1) {
  // A bulk turn asks for two locks as it begins, and a live one for one.
  const waiting = `select from pg_stat_activity where datname = current_database() and wait_event = 'advisory'
    and (query like '%advisory%advisory%') = $1`;
  await expect.poll(() => cris.sql(waiting, lane === "bulk")).toHaveLength(count);
}

/** Applies the inbox, and what follows from it, without waiting for a queue. */
export async function applyInbox({ installation }: TestCris) {
  for (;;) {
    const tickets = await pendingTickets(installation.db, "live", 0, 1000);
    if (tickets.length === 0) return;
    await new Applier(installation, "live").apply(tickets.map(({ id }) => id));
  }
}

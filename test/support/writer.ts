import { onTestFinished } from "vitest";
import { Applier } from "../../src/pipeline/apply.js";
import { pendingTickets } from "../../src/store/inbox.js";
import { takeTurn } from "../../src/store/writer.js";
import type { TestCris } from "./installation.js";

/** Takes the writer's turn, so that every batch waits in line until `release`. */
export async function holdWriter(cris: TestCris) {
  let release = () => {};
  let held: Promise<void> | undefined;
  await new Promise<void>((taken, fail) => {
    held = takeTurn(cris.installation.database, "live", () => {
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
  const inLine = `select from pg_stat_activity where datname = current_database() and wait_event = 'advisory'`;
  return { release: letGo, waiting: async () => (await cris.sql(inLine)).length };
}

/** Applies the inbox, and what follows from it, without waiting for a queue. */
export async function applyInbox({ installation }: TestCris) {
  for (;;) {
    const tickets = await pendingTickets(installation.db, "live", 0, 1000);
    if (tickets.length === 0) return;
    await new Applier(installation, "live").apply(tickets.map(({ id }) => id));
  }
}

import { randomBytes } from "node:crypto";
import { chmodSync, mkdirSync, readdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { DataFolder } from "./data-folder.js";
import { announce, isPresent, type Presence, watch } from "./presence.js";
import { hasCode } from "./system-error.js";

/** Longer than the holder itself waits for the server to start or stop. */
const PATIENCE_MS = 6 * 60_000;

/**
 * Runs `work` while no other process creates, starts, joins, leaves or stops this server.
 *
 * Node has no flock, and a lock file that expires by age would delay every start after a crash. So the lock is the
 * folder lock/, with the holder's socket in it. A process takes it by renaming its own folder to that name, which works
 * only while lock/ is empty or missing. A dead holder's socket has a random name, so removing it cannot remove the next.
 */
export async function withLock<T>(folder: DataFolder, work: () => Promise<T>): Promise<T> {
  const deadline = performance.now() + PATIENCE_MS;
  while (performance.now() < deadline) {
    const held = await tryLock(folder);
    if (held) {
      try {
        return await work();
      } finally {
        held.end();
      }
    }
    await waitForHolder(folder, deadline);
  }
  throw new Error(
    `Another cris process has been starting or stopping the database in ${folder.home} for minutes. ` +
      "If it is suspended, resume or end it.",
  );
}

async function tryLock({ home, shortHome }: DataFolder): Promise<Presence | undefined> {
  const name = randomBytes(4).toString("hex");
  const claim = `claim-${name}`;
  let presence: Presence | undefined;
  mkdirSync(join(home, claim));
  try {
    // Lets the data folder's owner clear a lock that root left behind. Other users cannot enter `home`.
    chmodSync(join(home, claim), 0o777);
    presence = await announce(join(shortHome, claim, name));
    renameSync(join(home, claim), join(home, "lock"));
  } catch (error) {
    presence?.end();
    rmSync(join(home, claim), { recursive: true, force: true });
    if (hasCode(error, "ENOTEMPTY", "EEXIST")) return undefined;
    throw error;
  }
  return {
    end(): void {
      rmSync(join(home, "lock", name), { force: true });
      presence.end();
    },
  };
}

async function waitForHolder({ home, shortHome }: DataFolder, deadline: number): Promise<void> {
  for (const name of readdirSync(join(home, "lock"))) {
    const holder = join(shortHome, "lock", name);
    if (await isPresent(holder))
      await Promise.all([watch(holder, Math.max(1, deadline - performance.now())), sleep(5)]);
    else rmSync(holder, { force: true });
  }
}

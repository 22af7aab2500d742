import { rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { ConfigError, messageOf } from "../../model/errors.js";
import { findBinaries } from "./binaries.js";
import { majorOf } from "./cluster.js";
import { refusal, SOCKET_NAME } from "./connection.js";
import type { DataFolder } from "./data-folder.js";
import { type Launched, launch } from "./launch.js";
import { clusterName, isServerOf, type PidFile, readPidFile } from "./pid-file.js";
import { isPresent } from "./presence.js";
import { FIXED_SETTINGS } from "./settings.js";
import { hasCode } from "./system-error.js";

/** Enough to replay a full write-ahead log, or to write the last checkpoint, on a slow disk. */
const PATIENCE_MS = 5 * 60_000;

/** Worth another try: a killed server's backends are still ending, or a killed process had just started a server. */
const TEMPORARY_FAILURE = /pre-existing shared memory block|lock file "[^"]*" (already exists|is empty)/;

/** Returns once the server takes connections, and starts it unless it is already starting. Needs the lock. */
export async function startPostmaster(folder: DataFolder, url: string): Promise<void> {
  const began = performance.now();
  let ours: Launched | undefined;
  let obstacle = "it is still starting";
  while (performance.now() - began < PATIENCE_MS) {
    const pidFile = readPidFile(folder.cluster);
    if (pidFile?.ready) {
      const refused = await refusal(folder, url);
      if (!refused) return;
      obstacle = messageOf(refused);
    }
    if (!ours) {
      if (!(await isAlive(folder, pidFile))) ours = await launchPostmaster(folder, pidFile);
    } else if (ours.child.exitCode !== null || ours.child.signalCode !== null) {
      obstacle = ours.output() || `postgres ended with ${ours.child.exitCode ?? ours.child.signalCode}`;
      if (!TEMPORARY_FAILURE.test(obstacle)) {
        throw new ConfigError(`The embedded database did not start. Its log, ${folder.logFile}, says:\n${obstacle}`);
      }
      ours = undefined;
      await sleep(100);
    }
    await pause(began);
  }
  throw new Error(`The embedded database took no connection for minutes (${obstacle}). See ${folder.logFile}.`);
}

/** Ends open connections, writes a checkpoint and returns once the server has gone. Needs the lock. */
export async function stopPostmaster({ cluster, logFile }: DataFolder): Promise<void> {
  const pid = readPidFile(cluster)?.pid;
  if (!isServerOf(cluster, pid)) return;
  try {
    process.kill(pid, "SIGINT");
  } catch (error) {
    if (!hasCode(error, "ESRCH")) throw error;
  }
  const began = performance.now();
  while (readPidFile(cluster) && isServerOf(cluster, pid)) {
    if (performance.now() - began > PATIENCE_MS) {
      throw new Error(`The embedded database (process ${pid}) has been stopping for minutes. See ${logFile}.`);
    }
    await pause(began);
  }
}

/** Checks the process, since a starting server has no socket yet, and the socket, since it may be in another container. */
async function isAlive(folder: DataFolder, pidFile: PidFile | undefined): Promise<boolean> {
  return isServerOf(folder.cluster, pidFile?.pid) || isPresent(join(folder.shortHome, "cluster", SOCKET_NAME));
}

async function launchPostmaster(folder: DataFolder, stale: PidFile | undefined): Promise<Launched> {
  const { cluster } = folder;
  const { bin } = findBinaries(cluster, folder.postgresBin, majorOf(folder));
  rmSync(join(cluster, `${SOCKET_NAME}.lock`), { force: true });
  if (stale && !stale.pid) rmSync(stale.path, { force: true });
  const launched = await launch(folder, {
    program: join(bin, "postgres"),
    cluster,
    args: [...FIXED_SETTINGS, `cluster_name=${clusterName(cluster)}`].flatMap((setting) => ["-c", setting]),
    // After a crash another program may have the old process id, and PostgreSQL would take it for a running server.
    // This variable tells it not to. Deleting the pid file would also skip its check for surviving backends.
    env: stale?.pid ? { PG_GRANDPARENT_PID: String(stale.pid) } : {},
  });
  launched.child.unref();
  return launched;
}

/** A usual start or stop takes tens of milliseconds, so polling begins fast and slows down for a recovery. */
function pause(began: number): Promise<void> {
  return sleep(Math.min(200, 2 + (performance.now() - began) / 20));
}

import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, constants, fchownSync, fstatSync, openSync, readFileSync, renameSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { ConfigError, messageOf } from "../../model/errors.js";
import { asOwnerOf, canBypassParentFolders, isOpenToAll, isRoot } from "./account.js";
import type { DataFolder } from "./data-folder.js";
import { SERVER_ENVIRONMENT } from "./settings.js";
import { hasCode } from "./system-error.js";

/** A longer log is renamed to server.log.old at the next start. */
const LOG_LIMIT_BYTES = 8 * 1024 * 1024;

export interface Launch {
  readonly program: string;
  readonly cluster: string;
  readonly args: readonly string[];
  readonly env?: Readonly<Record<string, string>>;
}

export interface Launched {
  readonly child: ChildProcess;
  /** The last lines that it wrote to the log. */
  output(): string;
}

/** Starts a PostgreSQL program on a cluster; for root, under the account that owns the cluster. */
export async function launch(folder: DataFolder, { program, cluster, args, env }: Launch): Promise<Launched> {
  const path = pathForServer(folder, cluster);
  const log = openLog(folder);
  const opened = openSync(cluster, "r");
  const logStart = fstatSync(log).size;
  try {
    const child = spawn(program, ["-D", path, ...args], {
      // PostgreSQL 15 changes folder while it starts, and fails to return to one that its account cannot reach.
      cwd: "/",
      env: { ...SERVER_ENVIRONMENT, ...env },
      // Detached, so that Ctrl-C in our terminal does not stop the server.
      detached: true,
      stdio: ["ignore", log, log, opened],
      ...asOwnerOf(cluster),
    });
    await once(child, "spawn");
    const output = (): string => readFileSync(folder.logFile).subarray(logStart).toString().trim();
    return { child, output: () => output().split("\n").slice(-10).join("\n") };
  } catch (error) {
    throw new ConfigError(`Cannot run ${program} (${messageOf(error)}). ${remedyFor(error)}`, { cause: error });
  } finally {
    closeSync(log);
    closeSync(opened);
  }
}

function remedyFor(error: unknown): string {
  // The program itself exists, so ENOENT means that its dynamic loader is missing.
  if (hasCode(error, "ENOENT")) return "It needs glibc. Install your system's PostgreSQL, or set DATABASE_URL.";
  return isRoot() ? "Run cris as an ordinary user, or set DATABASE_URL." : "Set DATABASE_URL to use another server.";
}

/** The path by which a launched program reaches the cluster. */
export function pathForServer(folder: DataFolder, cluster: string): string {
  if (!isRoot()) return cluster;
  if (canBypassParentFolders()) return "/proc/self/fd/3";
  if (isOpenToAll(folder.home)) return cluster;
  throw new ConfigError(
    `PostgreSQL does not run as root, and other accounts cannot reach ${dirname(folder.home)}. Run cris as an ` +
      "ordinary user, set CRIS_DATA_DIR to a folder that all accounts may pass through, or set DATABASE_URL.",
  );
}

function openLog({ home, logFile }: DataFolder): number {
  const size = statSync(logFile, { throwIfNoEntry: false })?.size ?? 0;
  if (size > LOG_LIMIT_BYTES) renameSync(logFile, `${logFile}.old`);
  const log = openSync(
    logFile,
    constants.O_WRONLY | constants.O_APPEND | constants.O_CREAT | constants.O_NOFOLLOW,
    0o600,
  );
  // A command run with sudo must not leave a log that the folder's owner cannot open.
  const { uid, gid } = statSync(home);
  if (isRoot() && fstatSync(log).uid !== uid) fchownSync(log, uid, gid);
  return log;
}

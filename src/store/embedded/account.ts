import { spawnSync } from "node:child_process";
import { existsSync, lchownSync, readdirSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { ConfigError, messageOf } from "../../model/errors.js";

export interface Account {
  readonly uid: number;
  readonly gid: number;
}

/** Node cannot start a process under a higher id, and `nobody` has one on macOS. */
const HIGHEST_ID = 2 ** 31 - 1;

export function isRoot(): boolean {
  return process.geteuid?.() === 0;
}

/** PostgreSQL refuses to run as root, so root runs it as the owner of the cluster. Other users run it as themselves. */
export function asOwnerOf(cluster: string): Account | undefined {
  const { uid, gid } = statSync(cluster);
  return isRoot() ? { uid, gid } : undefined;
}

function unprivilegedAccount(): Account {
  for (const name of ["nobody", "daemon"]) {
    const [uid, gid] = [idOf("-u", name), idOf("-g", name)];
    if (uid && gid) return { uid, gid };
  }
  throw new ConfigError(
    "PostgreSQL does not run as root, and this system has no account named nobody or daemon to run it under. " +
      "Run cris as an ordinary user, or set DATABASE_URL.",
  );
}

function idOf(flag: "-u" | "-g", name: string): number | undefined {
  const id = Number(spawnSync("/usr/bin/id", [flag, name], { encoding: "utf8" }).stdout);
  return id > 0 && id <= HIGHEST_ID ? id : undefined;
}

/** Gives a folder of root's, and all that it holds, to an account that may run PostgreSQL. */
export function handOver(folder: string): void {
  const account = unprivilegedAccount();
  try {
    const entries = readdirSync(folder, { recursive: true, encoding: "utf8" });
    // The folder goes last: its owner is what tells a later start that the hand-over is complete.
    for (const entry of [...entries, "."]) lchownSync(join(folder, entry), account.uid, account.gid);
  } catch (error) {
    throw new ConfigError(
      `PostgreSQL does not run as root, and ${folder} cannot be given to user ${account.uid} (${messageOf(error)}). ` +
        "Run cris as an ordinary user, or set DATABASE_URL.",
      { cause: error },
    );
  }
}

/** Whether every account may enter or run this real path. Access through a group or an ACL does not count. */
export function isOpenToAll(path: string): boolean {
  if ((statSync(path).mode & 0o001) === 0) return false;
  return dirname(path) === path || isOpenToAll(dirname(path));
}

/**
 * On Linux, /proc/self/fd/N leads straight to a folder that a process has open, whatever the modes of the folders
 * above it. Root opens the cluster for the server, which so reaches its own files and nothing else.
 */
export function canBypassParentFolders(): boolean {
  return process.platform === "linux" && existsSync("/proc/self/fd");
}

import { createHash } from "node:crypto";
import {
  accessSync,
  chmodSync,
  constants,
  mkdirSync,
  readlinkSync,
  realpathSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { join, resolve } from "node:path";
import { ConfigError, messageOf } from "../../model/errors.js";
import { canBypassParentFolders, isRoot } from "./account.js";
import { inScratchFolder } from "./scratch.js";
import { hasCode, unlessMissing } from "./system-error.js";

/** The embedded server's part of the data folder. */
export interface DataFolder {
  /** `postgres/` in the data folder. It holds the paths below, and the sockets in lock/ and members/. */
  readonly home: string;
  /** PostgreSQL's own files and its socket. */
  readonly cluster: string;
  readonly passwordFile: string;
  readonly logFile: string;
  /** A path to `home` that is short enough to address the sockets in it. */
  readonly shortHome: string;
  /** CRIS_POSTGRES_BIN: the binaries that the user has chosen to run it with. */
  readonly postgresBin: string | undefined;
}

const HOME = "postgres";
const CLUSTER = "cluster";
/** A socket's address holds 103 bytes on macOS and 107 on Linux, and our longest takes 25 below `home`. */
const LONGEST_HOME = 103 - 25;

export function openDataFolder(dataDir: string, postgresBin: string | undefined): DataFolder {
  const home = makeHome(resolve(dataDir));
  return {
    home,
    cluster: join(home, CLUSTER),
    passwordFile: join(home, "password"),
    logFile: join(home, "server.log"),
    shortHome: isShort(home) ? home : makeShortcut(home),
    postgresBin,
  };
}

/** Whether an embedded database has been created in a data folder. Unlike opening the folder, this makes nothing. */
export function hasCluster(dataDir: string): boolean {
  try {
    return unlessMissing(() => statSync(join(dataDir, HOME, CLUSTER))) !== undefined;
  } catch (error) {
    throw unusableFolder(dataDir, error);
  }
}

/** Puts the short path back if the system has cleaned it out of the temporary folder. */
export function restoreShortcut({ home, shortHome }: DataFolder): void {
  if (shortHome !== home) makeShortcut(home);
}

function makeHome(dataDir: string): string {
  const home = join(dataDir, HOME);
  const mode = isRoot() && !canBypassParentFolders() ? 0o711 : 0o700;
  try {
    if (mkdirSync(home, { recursive: true, mode })) chmodSync(home, mode);
    // A folder restored from a copy may be more open than it was made.
    const found = statSync(home).mode & 0o777;
    if (found & ~mode) chmodSync(home, found & mode);
    mkdirSync(join(home, "members"), { recursive: true, mode: 0o700 });
    accessSync(home, constants.R_OK | constants.W_OK);
    return realpathSync(home);
  } catch (error) {
    throw unusableFolder(dataDir, error);
  }
}

export function unusableFolder(dataDir: string, cause: unknown): ConfigError {
  return new ConfigError(
    `The data folder ${resolve(dataDir)} cannot be used (${messageOf(cause)}). ` +
      "Run cris as the user who owns all of it, or set CRIS_DATA_DIR to a folder that this user can write to.",
    { cause },
  );
}

function isShort(path: string): boolean {
  return Buffer.byteLength(path) <= LONGEST_HOME;
}

function makeShortcut(home: string): string {
  return inScratchFolder(`a short path to the sockets in ${home}`, (scratch) => {
    const shortcut = join(scratch, createHash("sha256").update(home).digest("hex").slice(0, 12));
    if (!isShort(shortcut)) throw new Error("its own path is too long");
    try {
      symlinkSync(home, shortcut);
    } catch (error) {
      if (!hasCode(error, "EEXIST") || readlinkSync(shortcut) !== home) throw error;
    }
    return shortcut;
  });
}

import { randomBytes } from "node:crypto";
import { once } from "node:events";
import {
  chmodSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { open } from "node:fs/promises";
import { dirname, join } from "node:path";
import { ConfigError } from "../../model/errors.js";
import { handOver, isRoot } from "./account.js";
import { findBinaries } from "./binaries.js";
import type { DataFolder } from "./data-folder.js";
import { launch, pathForServer } from "./launch.js";
import { initdbOptions, withInitialSettings } from "./settings.js";
import { hasCode, unlessMissing } from "./system-error.js";

const STAGING_PREFIX = "initdb-";

/** Creates the cluster, or checks the one that is there, and returns the superuser's password. Needs the lock. */
export async function prepareCluster(folder: DataFolder): Promise<string> {
  removeUnfinishedClusters(folder);
  if (!existsSync(folder.cluster)) await createCluster(folder);
  majorOf(folder);
  // A folder restored from a copy often comes with the copier's ownership and modes, which PostgreSQL refuses.
  if (isRoot() && statSync(folder.cluster).uid === 0) handOver(folder.cluster);
  closeToOthers(folder.cluster, 0o700);
  return readPassword(folder);
}

/** Builds the cluster in a staging folder and then renames it, so that a crash never leaves half a cluster. */
async function createCluster(folder: DataFolder): Promise<void> {
  const password = randomBytes(24).toString("hex");
  const staging = mkdtempSync(join(folder.home, STAGING_PREFIX));
  const cluster = join(staging, "cluster");
  try {
    mkdirSync(cluster, { mode: 0o700 });
    writeFileSync(join(staging, "password"), password, { mode: 0o600 });
    if (isRoot()) handOver(staging);
    await runInitdb(folder, cluster);
    const conf = join(cluster, "postgresql.conf");
    writeFileSync(conf, withInitialSettings(readFileSync(conf, "utf8")));
    rmSync(folder.passwordFile, { force: true });
    writeFileSync(folder.passwordFile, password, { mode: 0o600, flag: "wx" });
    const entries = readdirSync(cluster, { recursive: true, encoding: "utf8" }).map((entry) => join(cluster, entry));
    await flush([...entries, cluster, folder.passwordFile, folder.home]);
    renameSync(cluster, folder.cluster);
    await flush([folder.home, dirname(folder.home)]);
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

async function runInitdb(folder: DataFolder, cluster: string): Promise<void> {
  const { bin, major } = findBinaries(cluster, folder.postgresBin);
  const args = [...initdbOptions(major), `--pwfile=${pathForServer(folder, cluster)}/../password`];
  const { child, output } = await launch(folder, { program: join(bin, "initdb"), cluster, args });
  const [code] = await once(child, "exit");
  if (code === 0) return;
  throw new ConfigError(
    `The embedded database could not be created in ${folder.home} with the PostgreSQL in ${bin}. ` +
      "Mend the cause below, or set CRIS_POSTGRES_BIN or DATABASE_URL.\n" +
      (output() || `initdb ended with ${code ?? child.signalCode}`),
  );
}

/** Syncs files to disk, 16 at a time. That is much faster than initdb, which syncs its thousand files one by one. */
async function flush(paths: readonly string[]): Promise<void> {
  const queue = paths.values();
  const drain = async (): Promise<void> => {
    for (const path of queue) {
      const file = await open(path, "r");
      try {
        await file.sync();
      } catch (error) {
        // Some file systems cannot flush a folder.
        if (!hasCode(error, "EINVAL", "EBADF")) throw error;
      } finally {
        await file.close();
      }
    }
  };
  await Promise.all(Array.from({ length: 16 }, drain));
}

function removeUnfinishedClusters({ home }: DataFolder): void {
  for (const name of readdirSync(home).filter((entry) => entry.startsWith(STAGING_PREFIX))) {
    try {
      rmSync(join(home, name), { recursive: true, force: true });
    } catch {
      // The initdb of a killed process may still be writing there. A later start removes what is left.
    }
  }
}

/** The major version of PostgreSQL that wrote the cluster. */
export function majorOf({ home, cluster }: DataFolder): number {
  const major = Number(unlessMissing(() => readFileSync(join(cluster, "PG_VERSION"), "utf8")));
  if (major) return major;
  throw new ConfigError(
    `${cluster} is damaged: it has no valid PG_VERSION file. Restore ${home} from a copy, or move it away to start empty.`,
  );
}

function readPassword({ home, passwordFile }: DataFolder): string {
  const password = unlessMissing(() => readFileSync(passwordFile, "utf8").trim());
  if (!password) {
    throw new ConfigError(
      `The embedded database's password, ${passwordFile}, is missing. ` +
        `Restore that file from a copy, or move ${home} away to start empty.`,
    );
  }
  closeToOthers(passwordFile, 0o600);
  return password;
}

function closeToOthers(path: string, mode: number): void {
  if (statSync(path).mode & 0o077) chmodSync(path, mode);
}

import { randomBytes } from "node:crypto";
import { open, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { ConfigError, InputError, messageOf } from "../../model/errors.js";
import type { Environment } from "../../runtime/config/environment.js";
import { dump } from "../../store/backup/dump.js";
import type { BackupSummary } from "../../store/backup/format.js";
import { type RestoreSummary, restore } from "../../store/backup/restore.js";
import { Database, unusableDatabase } from "../../store/database.js";
import { hasCluster } from "../../store/embedded/data-folder.js";
import { joinEmbeddedServer } from "../../store/embedded/server.js";
import { appliedMigrations, readMigrations, refuseNewer } from "../../store/migrate.js";

type Write = (chunks: AsyncIterable<Buffer>) => Promise<void>;

/**
 * Backs up to a file's path, or through a function. It does not migrate, so a backup can be made just before an
 * upgrade. It does not create a missing database either, whose empty backup would replace a good one.
 */
export async function backUp(
  environment: Environment,
  to: string | Write,
  signal?: AbortSignal,
): Promise<BackupSummary> {
  if (!environment.databaseUrl && !hasCluster(environment.dataDir)) throw noInstallation(environment);
  return withDatabase(environment, async (database) => {
    const applied = await appliedMigrations(database.db);
    if (applied.length === 0) throw noInstallation(environment);
    // Checksums are not compared: a database whose migration files were edited is most in need of a backup.
    refuseNewer("database", applied, await readMigrations());
    return dump(database, typeof to === "string" ? (chunks) => writeWhole(to, chunks) : to, signal);
  });
}

function noInstallation({ databaseUrl, dataDir }: Environment): ConfigError {
  return new ConfigError(
    databaseUrl
      ? "There is no installation to back up in the database that DATABASE_URL names. Check that it is the right one."
      : `There is no installation to back up in ${dataDir}. Run this in the installation's folder, or set CRIS_DATA_DIR or DATABASE_URL.`,
  );
}

/** Restores all of a backup or nothing, into a database that holds no data. `name` is for messages. */
export async function restoreBackup(
  environment: Environment,
  name: string,
  file: AsyncIterable<Buffer>,
  signal?: AbortSignal,
): Promise<RestoreSummary> {
  try {
    return await withDatabase(environment, (database) => restore(database, file, { signal }));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${name}: ${error.message}. Nothing was restored.`, { cause: error });
  }
}

/** Opens the database without migrating it, and without the configuration file, which may have been lost too. */
async function withDatabase<Result>(
  { databaseUrl, dataDir, postgresBin }: Environment,
  work: (database: Database) => Promise<Result>,
): Promise<Result> {
  const embedded = databaseUrl ? undefined : await joinEmbeddedServer(dataDir, postgresBin);
  const database = new Database(databaseUrl ?? embedded?.url ?? "");
  try {
    await appliedMigrations(database.db).catch((error: unknown) => {
      throw embedded ? error : unusableDatabase(error);
    });
    return await work(database);
  } finally {
    await database.close().finally(() => embedded?.leave());
  }
}

/** The file gets its name only once all of it is on disk, so that a failure leaves the last backup in place. */
async function writeWhole(path: string, chunks: AsyncIterable<Buffer>): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  if (existing?.isDirectory()) throw new ConfigError(`${path} is a folder. Name a file.`);
  // A pipe or a device must not be replaced.
  if (existing && !existing.isFile()) return writeFile(path, chunks);
  const target = existing ? await realpath(path) : path;
  const draft = `${target}.${randomBytes(4).toString("hex")}.partial`;
  const file = await open(draft, "wx", 0o600).catch((error: unknown) => {
    throw new ConfigError(`Cannot write ${path}: ${messageOf(error)}`, { cause: error });
  });
  try {
    await writeFile(file, chunks);
    await file.sync();
    await rename(draft, target);
  } finally {
    await file.close();
    await rm(draft, { force: true });
  }
}

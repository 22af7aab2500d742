import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import { sql } from "kysely";
import pg from "pg";
import { from as copyFrom } from "pg-copy-streams";
import { ConfigError, InputError, messageOf } from "../../model/errors.js";
import type { Database, Db } from "../database.js";
import {
  appliedMigrations,
  applyMigrations,
  BEGIN_MIGRATING,
  missingMigrations,
  readMigrations,
  refuseNewer,
} from "../migrate.js";
import { copyTarget, emptySchema, listForeignKeys, listTables, qualified, tablesWithData } from "./catalogue.js";
import { BackupReader, type BackupSummary, type Header, NOT_A_BACKUP, SESSION_SETTINGS } from "./format.js";

export interface RestoreSummary extends BackupSummary {
  /** The migrations that the backup lacked. */
  readonly migrated: readonly string[];
  /** Tables that somebody had added to the schema. No migration makes them, so they stay in the file. */
  readonly leftOut: readonly string[];
}

/**
 * Builds the schema as the backup knew it, fills it, and migrates it. All of that is one transaction, which commits
 * only once the file's checksum has been read. Throws an InputError for a file that cannot be restored.
 */
export function restore(
  database: Database,
  file: AsyncIterable<Buffer>,
  { signal, folder }: { signal?: AbortSignal; folder?: string } = {},
): Promise<RestoreSummary> {
  return database.withConnection(async (client, db) => {
    const reader = new BackupReader(unpack(file, signal));
    const header = await reader.header();
    const known = await readMigrations(folder);
    const applied = header.migrations.map((name) => ({ name, checksum: header.checksums?.[name] }));
    const missing = missingMigrations("backup", applied, known);
    const present = known.filter((migration) => !missing.includes(migration));

    await client.query(`${BEGIN_MIGRATING}; ${SESSION_SETTINGS}`);
    refuseNewer("database", await appliedMigrations(db), known);
    await requireNoData(db);
    await emptySchema(db);
    await applyMigrations(db, present);
    const filled = await fill(client, db, header, reader);
    await reader.finish();
    await applyMigrations(db, missing);
    // Without fresh statistics, queries would be planned as if the tables were empty.
    await client.query(`analyze ${(await listTables(db)).map(({ name }) => qualified(name)).join(", ")}`);
    signal?.throwIfAborted();
    await client.query("commit");
    return {
      madeAt: header.madeAt,
      registries: header.registries ?? {},
      ...filled,
      migrated: missing.map(({ name }) => name),
    };
  });
}

async function* unpack(file: AsyncIterable<Buffer>, signal: AbortSignal | undefined): AsyncIterable<Buffer> {
  const gunzip = createGunzip();
  // A failure on either side reaches the reader through `gunzip`.
  pipeline(file, gunzip, { signal }).catch(() => {});
  try {
    yield* gunzip;
  } catch (error) {
    const { code = "" } = error as NodeJS.ErrnoException;
    if (!code.startsWith("Z_")) throw error;
    if (code === "Z_BUF_ERROR") throw new InputError("it is cut off");
    throw new InputError(/header check/.test(messageOf(error)) ? NOT_A_BACKUP : `it is damaged (${messageOf(error)})`);
  }
}

async function requireNoData(db: Db): Promise<void> {
  const tables = await listTables(db);
  // Check first without a lock, which would stall an installation that is in use. If it is empty, lock and check
  // again, so that no event can arrive and be dropped with the tables.
  let used = await tablesWithData(db, tables);
  if (used.length === 0 && tables.length > 0) {
    await sql.raw(`lock ${tables.map(({ name }) => qualified(name)).join(", ")}`).execute(db);
    used = await tablesWithData(db, tables);
  }
  if (used.length > 0) {
    throw new ConfigError(
      `The database already holds data (in ${used.join(", ")}). Restore into a new database, or a new CRIS_DATA_DIR.`,
    );
  }
}

async function fill(
  client: pg.ClientBase,
  db: Db,
  header: Header,
  reader: BackupReader,
): Promise<Pick<RestoreSummary, "tables" | "rows" | "leftOut">> {
  const built = (await listTables(db)).map(({ name }) => name);
  const given = header.tables.map(({ name }) => name);
  const lacking = built.find((name) => !given.includes(name));
  if (lacking) throw new InputError(`it lacks the table ${lacking}`);

  // Without foreign keys the tables can come in any order. Adding them again checks every row.
  const keys = await listForeignKeys(db);
  for (const { table, name } of keys)
    await client.query(`alter table ${table} drop constraint ${pg.escapeIdentifier(name)}`);
  let rows = 0;
  for (const table of header.tables) {
    if (!built.includes(table.name)) {
      for await (const _rows of reader.rows());
      continue;
    }
    await client.query(`truncate ${qualified(table.name)}`);
    const copy = client.query(copyFrom(`copy ${copyTarget(table)} from stdin`));
    await pipeline(reader.rows(), copy).catch((error: unknown) => {
      // Error classes 22 and 23 are invalid values and broken constraints, so the file is at fault.
      if (!(error instanceof pg.DatabaseError) || !/^2[23]/.test(error.code ?? "")) throw error;
      throw new InputError(`it is damaged (in the table ${table.name}: ${error.message})`, { cause: error });
    });
    rows += copy.rowCount;
  }
  for (const { table, name, definition } of keys)
    await client.query(`alter table ${table} add constraint ${pg.escapeIdentifier(name)} ${definition}`);
  for (const [name, last] of Object.entries(header.sequences))
    await client.query("select setval(to_regclass($1), $2)", [qualified(name), last]);
  return { tables: built.length, rows, leftOut: given.filter((name) => !built.includes(name)) };
}

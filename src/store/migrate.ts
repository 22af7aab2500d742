import { createHash } from "node:crypto";
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { type Generated, sql } from "kysely";
import { ConfigError } from "../model/errors.js";
import { packagePath } from "../package-root.js";
import type { Database, Db } from "./database.js";

declare module "./tables.js" {
  interface Tables {
    "cris.migration": { name: string; applied_at: Generated<Date>; checksum: string | null };
  }
}

export interface Migration {
  readonly name: string;
  readonly text: string;
  readonly checksum: string;
}

/** What a database or a backup says of a migration that it has had. Format 1 recorded no checksum. */
export interface AppliedMigration {
  readonly name: string;
  readonly checksum?: string | null;
}

const MIGRATION_LOCK = 0x63726973_01;

export const MIGRATIONS: string = packagePath("migrations");
export const BEGIN_MIGRATING = `begin; select pg_advisory_xact_lock(${MIGRATION_LOCK})`;

/** Applies the migrations that the database lacks, all or none, and returns their names. */
export async function migrate(database: Database, folder = MIGRATIONS): Promise<string[]> {
  const known = await readMigrations(folder);
  const applied = await appliedMigrations(database.db);
  if (missingMigrations("database", applied, known).length === 0 && applied.every((one) => one.checksum)) return [];

  return database.transaction(async ({ db }) => {
    // Read again under the lock, since another process may have migrated meanwhile.
    const applied = await appliedMigrations(db);
    const missing = missingMigrations("database", applied, known);
    await applyMigrations(db, missing);
    // What format 1 applied is taken to be what our files say, and is held to that from now on.
    for (const { name, checksum } of known)
      await db
        .updateTable("cris.migration")
        .set({ checksum })
        .where("name", "=", name)
        .where("checksum", "is", null)
        .execute();
    return missing.map(({ name }) => name);
  }, BEGIN_MIGRATING);
}

/** In order. A byte order mark and CRLF line ends, which an editor or git may add, are dropped. */
export async function readMigrations(folder = MIGRATIONS): Promise<Migration[]> {
  const names = (await readdir(folder)).filter((name) => /^\d{4}-.*\.sql$/.test(name)).sort();
  return Promise.all(
    names.map(async (name) => {
      const text = (await readFile(join(folder, name), "utf8")).replace(/^\uFEFF|\r(?=\n)/g, "");
      return { name, text, checksum: createHash("sha256").update(text).digest("hex") };
    }),
  );
}

export async function appliedMigrations(db: Db): Promise<AppliedMigration[]> {
  // to_regclass() could answer from a cache that was filled before we got the lock. pg_tables is always current.
  const table = await sql`select from pg_tables where schemaname = 'cris' and tablename = 'migration'`.execute(db);
  if (table.rows.length === 0) return [];
  // The checksum is read through JSON because format 1's table has no such column.
  const { rows } = await sql<AppliedMigration>`
    select name, to_jsonb(m) ->> 'checksum' as checksum from cris.migration m order by name collate "C"`.execute(db);
  return rows;
}

export function refuseNewer(subject: string, applied: readonly AppliedMigration[], known: readonly Migration[]): void {
  const unknown = applied.find(({ name }) => !known.some((one) => one.name === name));
  if (unknown) {
    throw new ConfigError(
      `The ${subject} is newer than this program: it has the migration ${unknown.name}. Upgrade cris-consumer.`,
    );
  }
}

/** The known migrations that are not applied. Throws a ConfigError when an applied one is unknown or differs. */
export function missingMigrations(
  subject: string,
  applied: readonly AppliedMigration[],
  known: readonly Migration[],
): Migration[] {
  refuseNewer(subject, applied, known);
  return known.filter(({ name, checksum }) => {
    const had = applied.find((one) => one.name === name);
    if (had?.checksum && had.checksum !== checksum) {
      throw new ConfigError(
        `The migration ${name} differs from the one that the ${subject} was built with: its checksum is ${checksum}, ` +
          `and was ${had.checksum}. Put the original file back, or install cris-consumer again. ` +
          "To change the schema, add a new migration.",
      );
    }
    return !had;
  });
}

/** Call it in a transaction that began with BEGIN_MIGRATING. */
export async function applyMigrations(db: Db, migrations: readonly Migration[]): Promise<void> {
  await requireUtf8(db);
  // ALTER TABLE locks the table even when the column is there, so it also waits for backups that are under way.
  await sql`do $$ begin
    if to_regnamespace('cris') is null then create schema cris; end if;
    create table if not exists cris.migration (name text primary key, applied_at timestamptz not null default now());
    alter table cris.migration add column if not exists checksum text;
  end $$`.execute(db);
  for (const { name, text, checksum } of migrations) {
    await sql.raw(text).execute(db);
    await db.insertInto("cris.migration").values({ name, checksum }).execute();
  }
}

async function requireUtf8(db: Db): Promise<void> {
  const { rows } = await sql<{ server_encoding: string }>`show server_encoding`.execute(db);
  const encoding = rows[0]?.server_encoding;
  if (encoding !== "UTF8") {
    throw new ConfigError(
      `The database's encoding is ${encoding}, which cannot hold every name. Create it with ENCODING 'UTF8'.`,
    );
  }
}

// Reads the schema from PostgreSQL's catalogue, so that a backup covers new tables without a list to keep up.
import { sql } from "kysely";
import pg from "pg";
import type { Db } from "../database.js";

export interface Table {
  readonly name: string;
  /** Without generated columns, which PostgreSQL computes again. */
  readonly columns: readonly string[];
}

export interface ForeignKey {
  readonly table: string;
  readonly name: string;
  readonly definition: string;
}

/**
 * Tables that have rows even in an unused installation. They only track the progress of work, so a restore may
 * overwrite them when all other tables are empty.
 */
const BOOKKEEPING: readonly string[] = [
  "counter",
  "failure",
  "ledger",
  "oai_progress",
  "pruning",
  "repository",
  "run",
  "webhook",
  "write_back",
];

export function qualified(name: string): string {
  return `cris.${pg.escapeIdentifier(name)}`;
}

export function copyTarget({ name, columns }: Table): string {
  return `${qualified(name)} (${columns.map(pg.escapeIdentifier).join(", ")})`;
}

/** Unlogged tables are left out: they hold what may be lost, and any crash empties them. */
export async function listTables(db: Db): Promise<Table[]> {
  const { rows } = await sql<Table>`
    select relname as name, array(
      select attname::text from pg_attribute
      where attrelid = c.oid and attnum > 0 and not attisdropped and attgenerated = '' order by attnum) as columns
    from pg_class c
    where relnamespace = to_regnamespace('cris') and relkind = 'r' and relpersistence = 'p' and relname <> 'migration'
    order by relname`.execute(db);
  return rows;
}

/** The last value of each sequence that has given one, as text. */
export async function readSequences(db: Db): Promise<Record<string, string>> {
  const sequences = await sql<{ name: string }>`
    select relname as name from pg_class where relnamespace = to_regnamespace('cris') and relkind = 'S'`.execute(db);
  const values: Record<string, string> = {};
  // pg_sequences would report a sequence that we may not read as unused. Reading it directly fails instead.
  for (const { name } of sequences.rows) {
    const { rows } = await sql<{ last: string }>`
      select last_value::text as last from ${sql.id("cris", name)} where is_called`.execute(db);
    if (rows[0]) values[name] = rows[0].last;
  }
  return values;
}

export async function listForeignKeys(db: Db): Promise<ForeignKey[]> {
  const { rows } = await sql<ForeignKey>`
    select conrelid::regclass::text as table, conname as name, pg_get_constraintdef(oid) as definition
    from pg_constraint where connamespace = to_regnamespace('cris') and contype = 'f'`.execute(db);
  return rows;
}

/** The names of the tables that hold data, as opposed to bookkeeping. */
export async function tablesWithData(db: Db, tables: readonly Table[]): Promise<string[]> {
  const names: string[] = [];
  for (const { name } of tables) {
    if (BOOKKEEPING.includes(name)) continue;
    const { rows } = await sql.raw(`select from ${qualified(name)} limit 1`).execute(db);
    if (rows.length > 0) names.push(name);
  }
  return names;
}

/**
 * Drops all that is in the schema. The schema stays, with its owner and grants. There is no CASCADE: if someone has
 * built a view on our tables elsewhere, this fails and the view survives.
 */
export async function emptySchema(db: Db): Promise<void> {
  const { rows } = await sql<{ type: string; names: string }>`
    select type, string_agg(identity, ', ') as names
    from pg_depend, pg_identify_object(classid, objid, 0)
    where refclassid = 'pg_namespace'::regclass and refobjid = to_regnamespace('cris') and deptype = 'n'
    group by type order by array_position(array['view', 'table', 'function'], type)`.execute(db);
  for (const { type, names } of rows) await sql.raw(`drop ${type} if exists ${names}`).execute(db);
}

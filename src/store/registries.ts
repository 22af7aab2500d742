import { type Generated, sql } from "kysely";
import { KeyFilter } from "../model/key-filter.js";
import { copyRows } from "./copy.js";
import { type Database, type Db, numberArray } from "./database.js";

declare module "./tables.js" {
  interface Tables {
    "cris.registry_copy": {
      id: Generated<number>;
      registry: string;
      list: string;
      release: string;
      records: number;
      keys_version: number;
      filter: Buffer | null;
      loaded_at: Generated<Date>;
    };
    "cris.registry_record": { copy: number; number: number; body: string };
    "cris.registry_key": { copy: number; hash: number; count: number; records: number[] };
  }
}

/** The local copy of one of a registry's lists. Its rows never change: a new copy has a new id. */
export interface Copy {
  readonly id: number;
  readonly registry: string;
  readonly list: string;
  readonly release: string;
  readonly records: number;
  readonly keysVersion: number;
  readonly loadedAt: Date;
}

export interface KeyedRecord {
  /** The record as JSON. */
  readonly body: string;
  readonly hashes: ReadonlySet<number>;
}

export interface NewCopy extends Omit<Copy, "id" | "records"> {
  readonly mostPerKey: number;
  readonly records: AsyncIterable<readonly KeyedRecord[]>;
}

const REGISTRY_LOCK = 0x63726973_04;

export function readCopies(db: Db): Promise<Copy[]> {
  return db
    .selectFrom("cris.registry_copy")
    .select(["id", "registry", "list", "release", "records", "keys_version as keysVersion", "loaded_at as loadedAt"])
    .orderBy("registry")
    .orderBy("list")
    .execute();
}

/**
 * Puts a new copy in the place of the old one, in one transaction: readers see the old one until it ends, and an error
 * changes nothing. Callers take turns. `describe` runs in its turn, and may find that nothing is left to do.
 */
export function replaceCopy(
  database: Database,
  describe: (db: Db) => Promise<NewCopy | undefined> | NewCopy,
  signal?: AbortSignal,
): Promise<void> {
  return database.withConnection(async (client, db) => {
    await client.query(`begin; set local work_mem = '32MB'; select pg_advisory_xact_lock(${REGISTRY_LOCK})`);
    const fresh = await describe(db);
    if (!fresh) return;
    const { registry, list, release, keysVersion, loadedAt, mostPerKey } = fresh;
    const { rows: old } = await sql<{ id: number }>`
      delete from cris.registry_copy where registry = ${registry} and list = ${list} returning id`.execute(db);
    const { id: copy } = await db
      .insertInto("cris.registry_copy")
      .values({ registry, list, release, records: 0, keys_version: keysVersion, loaded_at: loadedAt })
      .returning("id")
      .executeTakeFirstOrThrow();

    // The index is grouped by the server, so that this process never holds more than one chunk of records.
    await client.query("create temporary table keyed (number integer, hashes bigint[]) on commit drop");
    const filter = new KeyFilter();
    let records = 0;
    for await (const chunk of fresh.records) {
      const first = records;
      records += chunk.length;
      const bodies = chunk.map(({ body }, at) => ({ copy, number: first + at, body }));
      const keyed = chunk.map(({ hashes }, at) => ({ number: first + at, hashes: numberArray(hashes) }));
      for (const { hashes } of chunk) for (const hash of hashes) filter.add(hash);
      await copyRows(client, "cris.registry_record", bodies);
      await copyRows(client, "keyed", keyed);
    }
    await sql`
      insert into cris.registry_key (copy, hash, count, records)
      select ${copy}, hash, count(*), case when count(*) <= ${mostPerKey} then array_agg(number order by number) else '{}' end
      from keyed, unnest(hashes) hash group by hash order by hash`.execute(db);
    await db
      .updateTable("cris.registry_copy")
      .set({ records, filter: Buffer.from(filter.toBytes()) })
      .where("id", "=", copy)
      .execute();

    for (const { id } of old) {
      await db.deleteFrom("cris.registry_key").where("copy", "=", id).execute();
      await db.deleteFrom("cris.registry_record").where("copy", "=", id).execute();
    }
    await client.query("analyze cris.registry_key, cris.registry_record");
    signal?.throwIfAborted();
    await client.query("commit");
  });
}

/** The filter of a copy that has gone denies every key. */
export async function readFilter(db: Db, copy: number): Promise<KeyFilter> {
  const row = await db.selectFrom("cris.registry_copy").select("filter").where("id", "=", copy).executeTakeFirst();
  return new KeyFilter(row?.filter ?? new Uint8Array(1));
}

export async function selectKeys(
  db: Db,
  copy: number,
  hashes: Iterable<number>,
): Promise<{ hash: number; count: number; records: number[] }[]> {
  const { rows } = await sql<{ hash: number; count: number; records: number[] }>`
    select hash, count, records from cris.registry_key
    where copy = ${copy} and hash = any(${numberArray(hashes)}::bigint[])`.execute(db);
  return rows;
}

export async function selectRecords(
  db: Db,
  copy: number,
  numbers: Iterable<number>,
): Promise<{ number: number; body: string }[]> {
  const { rows } = await sql<{ number: number; body: string }>`
    select number, body from cris.registry_record
    where copy = ${copy} and number = any(${numberArray(numbers)}::integer[]) order by number`.execute(db);
  return rows;
}

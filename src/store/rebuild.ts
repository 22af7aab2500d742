// The queries of a rebuild (pipeline/rebuild.ts). All of them run in a turn.

import { sql } from "kysely";
import type { KnownEntity } from "../model/stored/entity.js";
import type { Rebuild } from "../model/stored/rebuild.js";
import type { ItemRef } from "../model/stored/ref.js";
import type { Db, Transaction } from "./database.js";
import { countRows } from "./expressions.js";
import { hashesOf } from "./write-entities.js";
import type { Ledger } from "./writer.js";

export async function saveRebuild(db: Db, versions: Ledger["versions"], rebuild: Rebuild | null): Promise<void> {
  const state = { versions: JSON.stringify(versions), rebuild: rebuild && JSON.stringify(rebuild) };
  await db.updateTable("cris.ledger").set(state).execute();
  if (!rebuild) await sql`drop index if exists cris.entity_key_rebuild`.execute(db);
}

export function countEntitiesByType(db: Db): Promise<{ type: string; count: number }[]> {
  return db
    .selectFrom("cris.entity")
    .select(["type", db.fn.countAll<number>().as("count")])
    .groupBy("type")
    .execute();
}

/** Forgets how often each word and name occurs, and returns the number of items that have to be counted again. */
export async function clearCounts(db: Db): Promise<number> {
  await db.deleteFrom("cris.term").execute();
  return countRows(db.selectFrom("cris.item"));
}

export async function entityIdsAfter(db: Db, types: readonly string[], id: string, limit: number): Promise<string[]> {
  const query = db.selectFrom("cris.entity").select("id").where("id", ">", id).where("type", "in", types);
  return (await query.orderBy("id").limit(limit).execute()).map((row) => row.id);
}

export function itemRefsAfter(db: Db, id: number, limit: number): Promise<ItemRef[]> {
  const query = db.selectFrom("cris.item").select(["kind", "repository", "external_id as externalId"]);
  return query.where("id", ">", id).orderBy("id").limit(limit).execute();
}

export async function replaceKeys({ db, copy }: Transaction, entities: readonly KnownEntity[]): Promise<void> {
  // Nothing else looks keys up by their entity, and this index would slow every batch. It goes when the rebuild ends.
  await sql`create index if not exists entity_key_rebuild on cris.entity_key (entity)`.execute(db);
  await sql`delete from cris.entity_key where entity = any(${entities.map(({ id }) => id)}::uuid[])`.execute(db);
  const keys = entities.flatMap(({ id, aliases }) => [...hashesOf(aliases)].map((hash) => ({ hash, entity: id })));
  await copy("cris.entity_key", keys);
}

import { type Insertable, sql } from "kysely";
import { keyHash } from "../model/keys.js";
import { type Alias, type EntityChange, haveSameFacts, type KnownEntity } from "../model/stored/entity.js";
import { unweighDoubts } from "./blocks.js";
import { numberArray, type Transaction } from "./database.js";
import { searchText } from "./search-entities.js";
import type { Tables } from "./tables.js";

/** Writes the difference between each entity's two states, and nothing that has stayed the same. */
export async function writeEntities(transaction: Transaction, changes: readonly EntityChange[]): Promise<void> {
  await writeEntityRows(transaction, changes);
  await writeAliases(transaction, changes);
  await writeKeys(transaction, changes);
  await unweighDoubts(
    transaction.db,
    changes.flatMap(({ before, after }) => (before ? after.id : [])),
  );
}

async function writeEntityRows({ db, copy }: Transaction, changes: readonly EntityChange[]): Promise<void> {
  const added: KnownEntity[] = [];
  const changed: KnownEntity[] = [];
  for (const { before, after } of changes) {
    if (!before) added.push(after);
    else if (!haveSameFacts(before, after)) changed.push(after);
  }
  await copy("cris.entity", added.map(entityRow));
  if (changed.length === 0) return;
  await sql`
    update cris.entity e set name = c.name, named = c.named, search = c.search, status = c.status, draft = c.draft, merged_into = c.merged_into
    from unnest(${changed.map((e) => e.id)}::uuid[], ${changed.map((e) => e.name)}::text[], ${changed.map((e) => e.named)}::boolean[],
      ${changed.map((e) => searchText(e.name))}::text[],
      ${changed.map((e) => e.status)}::text[],
      ${changed.map((e) => e.draft)}::boolean[], ${changed.map((e) => e.mergedInto)}::uuid[]) as c (id, name, named, search, status, draft, merged_into)
    where e.id = c.id`.execute(db);
}

function entityRow({
  id,
  type,
  name,
  named,
  status,
  draft,
  mergedInto,
}: KnownEntity): Insertable<Tables["cris.entity"]> {
  return { id, type, name, named, search: searchText(name), status, draft, merged_into: mergedInto };
}

function aliasRow({ id, entity, home, name, qualifier, identifiers, via, uses }: Alias): Tables["cris.alias"] {
  return { id, entity: entity.id, home, name, qualifier, identifiers: [...identifiers], via, uses };
}

async function writeAliases({ db, copy }: Transaction, changes: readonly EntityChange[]): Promise<void> {
  const gone = new Map<number, Alias>();
  for (const { before } of changes) for (const alias of before?.aliases ?? []) gone.set(alias.id, alias);
  const added: Alias[] = [];
  const changed: Alias[] = [];
  for (const { after } of changes) {
    for (const alias of after.aliases) {
      const before = gone.get(alias.id);
      if (!before) added.push(alias);
      else if (before.entity !== alias.entity || before.home !== alias.home || before.uses !== alias.uses)
        changed.push(alias);
      gone.delete(alias.id);
    }
  }
  if (gone.size > 0) await sql`delete from cris.alias where id = any(${[...gone.keys()]}::bigint[])`.execute(db);
  await copy("cris.alias", added.map(aliasRow));
  if (changed.length === 0) return;
  await sql`
    update cris.alias a set entity = c.entity, home = c.home, uses = c.uses
    from unnest(${changed.map((a) => a.id)}::bigint[], ${changed.map((a) => a.entity.id)}::uuid[],
      ${changed.map((a) => a.home)}::uuid[], ${numberArray(changed.map((a) => a.uses))}::integer[]) as c (id, entity, home, uses)
    where a.id = c.id`.execute(db);
}

async function writeKeys({ db, copy }: Transaction, changes: readonly EntityChange[]): Promise<void> {
  const added: Tables["cris.entity_key"][] = [];
  const gone: Tables["cris.entity_key"][] = [];
  for (const { before, after } of changes) {
    const old = before?.aliases ?? [];
    if (old.length === after.aliases.length && old.every(({ id }, at) => id === after.aliases[at]?.id)) continue;
    const lost = hashesOf(old);
    for (const hash of hashesOf(after.aliases)) if (!lost.delete(hash)) added.push({ hash, entity: after.id });
    for (const hash of lost) gone.push({ hash, entity: after.id });
  }
  await copy("cris.entity_key", added);
  if (gone.length === 0) return;
  await sql`
    delete from cris.entity_key k
    using unnest(${gone.map(({ hash }) => hash)}::bigint[], ${gone.map(({ entity }) => entity)}::uuid[]) as g (hash, entity)
    where k.hash = g.hash and k.entity = g.entity`.execute(db);
}

export function hashesOf(aliases: readonly Alias[]): Set<number> {
  return new Set(aliases.flatMap((alias) => alias.keys.map(keyHash)));
}

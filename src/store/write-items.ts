import { isDeepStrictEqual } from "node:util";
import { type Insertable, sql } from "kysely";
import type { ItemChange, StoredItem } from "../model/stored/item.js";
import { positionOf, type StoredLink, sameLink } from "../model/stored/link.js";
import type { Transaction } from "./database.js";
import type { Tables } from "./tables.js";

/** Writes the difference between each item's two states, and no link that has stayed the same. */
export async function writeItems(transaction: Transaction, changes: readonly ItemChange[]): Promise<void> {
  await writeItemRows(transaction, changes);
  await writeLinks(transaction, changes);
}

async function writeItemRows({ db, copy }: Transaction, changes: readonly ItemChange[]): Promise<void> {
  const added = changes.filter(({ before }) => !before).map(({ after }) => rowOf(after));
  await copy("cris.item", added);

  const changed = changes.filter(({ before, after }) => before && !isDeepStrictEqual(rowOf(before), rowOf(after)));
  if (changed.length === 0) return;
  const column = <Value>(read: (item: StoredItem) => Value): Value[] => changed.map(({ after }) => read(after));
  const rewritten = changed.map(({ before, after }) => before?.body !== after.body);
  await sql`
    update cris.item i set modified = c.modified, arrival = c.arrival, issued = c.issued, former = c.former::jsonb, digest = c.digest,
      body = case when c.rewritten then c.body::json else i.body end,
      stored_at = case when c.rewritten then now() else i.stored_at end
    from unnest(${column((item) => item.id)}::bigint[], ${column((item) => item.modified)}::bigint[], ${column((item) => item.arrival)}::bigint[],
      ${column((item) => item.issued)}::text[], ${column(formerOf)}::text[], ${column((item) => item.digest)}::text[], ${rewritten}::boolean[],
      ${changed.map(({ after }, at) => (rewritten[at] ? after.body : null))}::text[]) as c (id, modified, arrival, issued, former, digest, rewritten, body)
    where i.id = c.id`.execute(db);
}

/** Every column that the writer sets. An item is written when any of them differs, so none can be forgotten. */
function rowOf(item: StoredItem): Insertable<Tables["cris.item"]> {
  const { id, kind, repository, externalId, body, modified, arrival, issued, digest } = item;
  return {
    id,
    kind,
    repository,
    external_id: externalId,
    body,
    modified,
    arrival,
    issued,
    former: formerOf(item),
    digest,
  };
}

function formerOf({ former }: StoredItem): string | null {
  return former.length > 0 ? JSON.stringify(former) : null;
}

async function writeLinks({ db, copy }: Transaction, changes: readonly ItemChange[]): Promise<void> {
  const added: Tables["cris.link"][] = [];
  const gone: { item: number; link: StoredLink }[] = [];
  for (const { before, after } of changes) {
    const old = new Map(before?.links.map((link) => [positionOf(link), link]));
    for (const link of after.links) {
      const stored = old.size > 0 ? old.get(positionOf(link)) : undefined;
      if (stored && sameLink(stored, link)) old.delete(positionOf(link));
      else added.push(Object.assign({ item: after.id }, link));
    }
    for (const link of old.values()) gone.push({ item: after.id, link });
  }
  if (gone.length > 0) {
    await sql`
      delete from cris.link l
      using unnest(${gone.map(({ item }) => item)}::bigint[], ${gone.map(({ link }) => link.field)}::text[], ${gone.map(({ link }) => link.place)}::integer[],
        ${gone.map(({ link }) => link.part)}::integer[]) as g (item, field, place, part)
      where l.item = g.item and l.field = g.field and l.place = g.place and l.part = g.part`.execute(db);
  }
  await copy("cris.link", added);
}

import { type RawBuilder, sql } from "kysely";
import { keyHash } from "../model/keys.js";
import type { Db } from "./database.js";
import type { InboxRow } from "./inbox.js";

export interface ItemSelection {
  readonly field: string | null;
  /** In microseconds since 1970. */
  readonly since: number | null;
}

function selected({ field, since }: ItemSelection): RawBuilder<unknown> {
  return sql`body is not null
    and (${field}::text is null or body -> 'metadata' -> ${field}::text is not null or enriched is not null)
    and (${since}::bigint is null or coalesce(modified, extract(epoch from stored_at) * 1e6) >= ${since}::bigint)`;
}

/** Queues stored items to be decided again, and counts them. They go through the inbox so that a reprocess can resume. */
export async function queueRelinks(db: Db, selection: ItemSelection, run: number): Promise<number> {
  const result = await sql`
    insert into cris.inbox (lane, run, action, kind, repository, item, field)
    select 'bulk', ${run}, 'relink', kind, repository, external_id, ${selection.field}
    from cris.item where ${selected(selection)} order by id`.execute(db);
  return Number(result.numAffectedRows ?? 0);
}

/** The rows that `queueRelinks` would make, a page at a time. Each has its item's number as its id. */
export async function previewRelinks(
  db: Db,
  selection: ItemSelection,
  after: number,
  limit: number,
): Promise<InboxRow[]> {
  const { rows } = await sql<InboxRow>`
    select id, null as run, 'relink' as action, kind, repository, external_id as item, null as event_id, ${selection.field}::text as field, body
    from cris.item where id > ${after} and ${selected(selection)} order by id limit ${limit}`.execute(db);
  return rows;
}

/** Makes the next reprocess decide the items that name an identifier again, even though they have not changed. */
export async function forgetDigestsOf(db: Db, key: string): Promise<void> {
  await sql`
    update cris.item set digest = null where digest is not null and id = any(array(
      select l.item from cris.entity_key k join cris.alias a on a.entity = k.entity join cris.link l on l.alias = a.id
      where k.hash = ${keyHash(key)} and ${key} = any(a.identifiers)
    ))`.execute(db);
}

/** The rows that `wakeWaiting` would make. Each has its item's number as its id. */
export async function previewWakes(db: Db, hashes: readonly number[]): Promise<InboxRow[]> {
  if (hashes.length === 0) return [];
  const { rows } = await sql<InboxRow>`
    select id, null as run, 'wake' as action, kind, repository, external_id as item, null as event_id, null as field, body
    from cris.item where id = any(array(select item from cris.link where awaits = any(${hashes}::bigint[]))) order by id`.execute(
    db,
  );
  return rows;
}

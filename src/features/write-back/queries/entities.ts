import { type RawBuilder, sql } from "kysely";
import { recordKey } from "../../../model/keys.js";
import type { EntityItemState, FieldTexts } from "../../../model/write-back.js";
import type { Db } from "../../../store/database.js";
import { queueing } from "./jobs.js";

/** How an entity stands in a repository. The migration explains the other members. */
export interface Standing extends EntityItemState {
  readonly entity: string;
  /** False until the entity has first been looked at. */
  readonly known: boolean;
  readonly key: string | null;
  readonly item: string | null;
  readonly deleted: boolean;
  readonly posts: number;
  /** How many milliseconds ago a POST was sent whose outcome is unknown. */
  readonly doubtAge: number | null;
  /** An entity item that the repository made itself. */
  readonly record: string | null;
  /** Whether a value in the repository links to it. */
  readonly linked: boolean;
}

export interface OurItem {
  readonly entity: string;
  readonly item: string | null;
  readonly sent: FieldTexts;
}

/** The items of a repository whose own values link to an entity. */
function linkingItems(repository: string, entity: RawBuilder<unknown>): RawBuilder<unknown> {
  return sql`
    select i.external_id from cris.alias a
    cross join lateral (select item from cris.link where alias = a.id and root is null offset 0) l
    cross join lateral (select * from cris.item where id = l.item limit 1) i
    where a.entity = ${entity} and i.repository = ${repository} and i.kind = 'item'`;
}

export async function readStandings(db: Db, repository: string, entities: readonly string[]): Promise<Standing[]> {
  const prefix = recordKey({ kind: "item", repository, externalId: "" });
  const { rows } = await sql<Standing>`
    select asked.entity, w.entity is not null as known, w.key, w.item, coalesce(w.posts, 0) as posts, coalesce(w.listed, true) as listed,
      coalesce(w.shown, '{}') as shown, coalesce(w.sent, '{}') as sent,
      w.deleted is true or exists (
        select from cris.item where repository = ${repository} and external_id = w.item and kind = 'item' and body is null
      ) or exists (
        select from cris.item i where repository = ${repository} and external_id = w.key and kind = 'item' and w.item is null
          and not exists (select from cris.link where item = i.id)
      ) as deleted,
      case when w.item is null then extract(epoch from now() - w.posted_at)::float8 * 1000 end as "doubtAge",
      (
        select record from cris.alias a, unnest(a.identifiers) as held (key), substr(held.key, length(${prefix}::text) + 1) as record
        where a.entity = asked.entity and a.uses > 0 and starts_with(held.key, ${prefix})
          and not exists (select from cris.written_entity where repository = ${repository} and item = record)
        order by a.home <> a.entity, a.id limit 1
      ) as record,
      exists (${linkingItems(repository, sql`asked.entity`)}) as linked
    from unnest(${entities}::uuid[]) as asked (entity)
    left join cris.written_entity w on w.repository = ${repository} and w.entity = asked.entity`.execute(db);
  return rows;
}

/** The keys of those entities that have one. */
export async function readEntityKeys(
  db: Db,
  repository: string,
  entities: readonly string[],
): Promise<Map<string, string>> {
  const { rows } = await sql<{ entity: string; key: string }>`
    select entity, key from cris.written_entity
    where repository = ${repository} and entity = any(${entities}::uuid[]) and key is not null`.execute(db);
  return new Map(rows.map(({ entity, key }) => [entity, key]));
}

export async function itemsLinkingTo(db: Db, repository: string, entity: string): Promise<string[]> {
  const { rows } = await sql<{ external_id: string }>`${linkingItems(repository, sql`${entity}::uuid`)}`.execute(db);
  return rows.map(({ external_id }) => external_id);
}

/** Gives an entity its key, and queues the items that are to carry it. */
export async function setEntityKey(db: Db, repository: string, entity: string, key: string | null): Promise<void> {
  const items = sql`select distinct 'item' as kind, external_id as subject from (${linkingItems(repository, sql`${entity}::uuid`)}) linking`;
  await sql`
    with saved as (
      insert into cris.written_entity (repository, entity, key) values (${repository}, ${entity}, ${key})
      on conflict (repository, entity) do update set key = excluded.key
    ) ${queueing(repository, items)}`.execute(db);
}

/** Records that a POST is about to be sent. False if another process has sent one since the standing was read. */
export async function announcePost(
  db: Db,
  repository: string,
  { entity, posts }: Standing,
  sent: FieldTexts,
): Promise<boolean> {
  const { rows } = await sql`
    insert into cris.written_entity as w (repository, entity, posts, posted_at, sent)
    values (${repository}, ${entity}, ${posts + 1}, now(), ${JSON.stringify(sent)}::jsonb)
    on conflict (repository, entity) do update set posts = excluded.posts, posted_at = now(), sent = excluded.sent
    where w.posts = ${posts} and w.item is null returning entity`.execute(db);
  return rows.length > 0;
}

/** Records that no POST so far has made an item. */
export async function withdrawPost(db: Db, repository: string, entity: string): Promise<void> {
  await sql`update cris.written_entity set posted_at = null where repository = ${repository} and entity = ${entity}`.execute(
    db,
  );
}

export async function saveEntityItem(
  db: Db,
  repository: string,
  { entity, item, deleted, shown, sent, listed }: Standing,
): Promise<void> {
  await sql`
    insert into cris.written_entity (repository, entity, item, deleted, shown, sent, listed)
    values (${repository}, ${entity}, ${item}, ${deleted}, ${JSON.stringify(shown)}::jsonb, ${JSON.stringify(sent)}::jsonb, ${listed})
    on conflict (repository, entity) do update
    set item = excluded.item, deleted = excluded.deleted, shown = excluded.shown, sent = excluded.sent, listed = excluded.listed`.execute(
    db,
  );
}

/** Whether write-back has ever had to do with the repository. */
export async function hasWritten(db: Db, repository: string): Promise<boolean> {
  const { rows } = await sql`select from cris.written_entity where repository = ${repository} limit 1`.execute(db);
  return rows.length > 0;
}

/** The entity items that we made or may have made, among these items or for these entities. */
export async function findOurItems(
  db: Db,
  repository: string,
  items: readonly string[],
  entities: readonly string[],
): Promise<OurItem[]> {
  const { rows } = await sql<OurItem>`
    select entity, item, sent from cris.written_entity where repository = ${repository} and item = any(${items}::text[])
    union
    select entity, item, sent from cris.written_entity
    where repository = ${repository} and entity = any(${entities}::uuid[]) and (posts > 0 or item is not null)`.execute(
    db,
  );
  return rows;
}

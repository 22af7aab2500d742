import { type RawBuilder, sql, type Updateable } from "kysely";
import { recordKey } from "../../../model/keys.js";
import type { EntityItemState, FieldTexts } from "../../../model/write-back.js";
import type { Db } from "../../../store/database.js";
import { fromNow } from "../../../store/expressions.js";
import type { Tables } from "../../../store/tables.js";
import { queueJobs } from "./jobs.js";

/** What a repository has of an entity. Migration 0008 explains the members that are columns of `written_entity`. */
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
  const rows = await db
    .selectFrom("cris.written_entity")
    .select(["entity", "key"])
    .where(sql<boolean>`repository = ${repository} and entity = any(${entities}::uuid[]) and key is not null`)
    .$narrowType<{ key: string }>()
    .execute();
  return new Map(rows.map(({ entity, key }) => [entity, key]));
}

export async function itemsLinkingTo(db: Db, repository: string, entity: string): Promise<string[]> {
  const { rows } = await sql<{ external_id: string }>`${linkingItems(repository, sql`${entity}::uuid`)}`.execute(db);
  return rows.map(({ external_id }) => external_id);
}

/** Gives an entity its key, and queues the items that are to carry it. Call it in a transaction. */
export async function setEntityKey(db: Db, repository: string, entity: string, key: string | null): Promise<void> {
  const items = sql`select distinct 'item' as kind, external_id as subject from (${linkingItems(repository, sql`${entity}::uuid`)}) linking`;
  await saveEntity(db, repository, entity, { key });
  await queueJobs(db, repository, items);
}

/** Records that a POST is about to be sent. False if another process has sent one since the standing was read. */
export async function announcePost(
  db: Db,
  repository: string,
  { entity, posts }: Standing,
  sent: FieldTexts,
): Promise<boolean> {
  const post = { posts: posts + 1, posted_at: fromNow(0), sent: JSON.stringify(sent) };
  const isUnchanged = sql<boolean>`written_entity.posts = ${posts} and written_entity.item is null`;
  const { numInsertedOrUpdatedRows } = await db
    .insertInto("cris.written_entity")
    .values({ repository, entity, ...post })
    .onConflict((row) => row.columns(["repository", "entity"]).doUpdateSet(post).where(isUnchanged))
    .executeTakeFirstOrThrow();
  return Boolean(numInsertedOrUpdatedRows);
}

/** Records that no POST so far has made an item. */
export async function withdrawPost(db: Db, repository: string, entity: string): Promise<void> {
  await saveEntity(db, repository, entity, { posted_at: null });
}

export async function saveEntityItem(
  db: Db,
  repository: string,
  { entity, item, deleted, shown, sent, listed }: Standing,
): Promise<void> {
  const texts = { shown: JSON.stringify(shown), sent: JSON.stringify(sent) };
  await saveEntity(db, repository, entity, { item, deleted, listed, ...texts });
}

async function saveEntity(
  db: Db,
  repository: string,
  entity: string,
  columns: Updateable<Tables["cris.written_entity"]>,
): Promise<void> {
  await db
    .insertInto("cris.written_entity")
    .values({ ...columns, repository, entity })
    .onConflict((row) => row.columns(["repository", "entity"]).doUpdateSet(columns))
    .execute();
}

/** Whether write-back has ever looked at an entity for the repository. */
export async function hasWritten(db: Db, repository: string): Promise<boolean> {
  const written = db.selectFrom("cris.written_entity").select("entity").where("repository", "=", repository);
  return (await written.limit(1).execute()).length > 0;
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

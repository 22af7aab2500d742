// How far the published records have followed the installation, and which of them may be out of date.
import { type RawBuilder, sql } from "kysely";
import { digest } from "../../model/digest.js";
import { today } from "../../model/period.js";
import { VERSION } from "../../package-root.js";
import type { Installation } from "../../pipeline/installation.js";
import { lastChangeSet } from "../../store/changes.js";
import type { Db } from "../../store/database.js";

/** migrations/0021-oai.sql explains each. */
export interface Progress {
  readonly change_set: number;
  readonly work_revision: number;
  readonly day: string;
  readonly settings: string;
}

export function storedProgress(db: Db): Promise<Progress> {
  return db
    .selectFrom("cris.oai_progress")
    .select(["change_set", "work_revision", "day", "settings"])
    .executeTakeFirstOrThrow();
}

export async function storeProgress(db: Db, progress: Progress): Promise<void> {
  await db.updateTable("cris.oai_progress").set(progress).execute();
}

/** What the progress will be once everything is published. */
export async function presentProgress(installation: Installation, db: Db): Promise<Progress> {
  const { fields } = await installation.configInForce(db);
  const work = await db
    .selectFrom("cris.work")
    .select("revision")
    .orderBy("revision", "desc")
    .limit(1)
    .executeTakeFirst();
  return {
    change_set: await lastChangeSet(db),
    work_revision: work?.revision ?? 0,
    day: today(),
    settings: digest(JSON.stringify([VERSION, installation.migrations, fields])),
  };
}

/** The entities and works whose own data may have changed. */
export function changedSubjects(db: Db, stored: Progress, present: Progress): Promise<string[]> {
  if (stored.settings !== present.settings)
    return ids(db, [
      sql`select id from cris.entity where status = 'active'`,
      sql`select id from cris.work where status = 'active'`,
      sql`select id from cris.oai_subject`,
    ]);
  const queries = [
    sql`select unnest(entities) as id from cris.change_set where id > ${stored.change_set}`,
    sql`select work from cris.work_item
      where item = any(array(select distinct unnest(items) from cris.change_set where id > ${stored.change_set}))`,
    sql`select id from cris.work where revision > ${stored.work_revision}`,
  ];
  // Two things change with no entry in the change feed: which posts are held today, and which of an orgunit's ROR
  // records most of its links have.
  if (stored.day !== present.day)
    queries.push(
      sql`select entity from cris.alias where id in (select alias from cris.link where fills like '%"period"%')`,
      sql`select id from cris.entity where type = 'orgunit' and status = 'active'`,
    );
  return ids(db, queries);
}

/** The entities and works whose records repeat any of these entities. */
export async function embedding(db: Db, entities: readonly string[]): Promise<string[]> {
  if (entities.length === 0) return [];
  // One look-up for each entity. An overlap with the whole list would compare every entry of it with every row.
  return ids(db, [
    sql`select s.id from unnest(${entities}::uuid[]) entity,
      lateral (select id from cris.oai_subject where embeds @> array[entity] offset 0) s`,
  ]);
}

async function ids(db: Db, queries: readonly RawBuilder<unknown>[]): Promise<string[]> {
  // The change feed has nulls where it has been pruned.
  const { rows } = await sql<{ id: string }>`
    select distinct id from (${sql.join(queries, sql` union all `)}) found where id is not null order by id`.execute(
    db,
  );
  return rows.map(({ id }) => id);
}

import { sql } from "kysely";
import type { Db } from "../../store/database.js";
import { FORMATS } from "./offer.js";
import type { Rendered } from "./render.js";

/**
 * Stores the subjects' records, and marks as deleted any others that they had. Only a record whose text differs joins the
 * edition, and so gets a new datestamp. Returns how many do.
 */
export async function storeRecords(db: Db, rendered: readonly Rendered[], edition: number): Promise<number> {
  const rows = rendered.flatMap(({ id, isWork, records }) =>
    records.flatMap((record) =>
      FORMATS.map(({ prefix, write }) => ({
        subject: id,
        kind: record.kind,
        prefix,
        is_work: isWork,
        metadata: write(record),
      })),
    ),
  );
  const { rows: counts } = await sql<{ count: number }>`
    with given as (
      select * from json_to_recordset(${JSON.stringify(rows)}::json) as g (subject uuid, kind text, prefix text, is_work boolean, metadata text)
    ),
    written as (
      insert into cris.oai_record as r (subject, kind, prefix, is_work, metadata, edition) select *, ${edition}::bigint from given
      on conflict (subject, kind, prefix) do update set metadata = excluded.metadata, edition = excluded.edition
      where r.metadata is distinct from excluded.metadata returning 1
    ),
    deleted as (
      update cris.oai_record set metadata = null, edition = ${edition}
      where subject = any(${rendered.map(({ id }) => id)}::uuid[]) and metadata is not null
        and (subject, kind) not in (select subject, kind from given) returning 1
    )
    select (select count(*) from written) + (select count(*) from deleted) as count`.execute(db);
  return counts[0]?.count ?? 0;
}

/** Stores what the subjects embed, and their heads. Returns those whose head has changed. */
export async function storeSubjects(db: Db, rendered: readonly Rendered[]): Promise<Rendered[]> {
  const subjects = rendered.map(({ id, head, embeds }) => ({ id, head, embeds }));
  // The last query reads the table as it was before the insert.
  const { rows } = await sql<{ id: string }>`
    with given as (select * from json_to_recordset(${JSON.stringify(subjects)}::json) as g (id uuid, head text, embeds uuid[])),
    written as (
      insert into cris.oai_subject as s select * from given
      on conflict (id) do update set head = excluded.head, embeds = excluded.embeds
      where (s.head, s.embeds) is distinct from (excluded.head, excluded.embeds)
    )
    select id from given where head is distinct from (select head from cris.oai_subject where id = given.id)`.execute(
    db,
  );
  const changed = new Set(rows.map(({ id }) => id));
  return rendered.filter(({ id }) => changed.has(id));
}

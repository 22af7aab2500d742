import { type RawBuilder, sql } from "kysely";
import type { Database, Db } from "../../store/database.js";
import type { RecordName } from "./identifiers.js";
import type { RecordSet } from "./offer.js";

/** Where a record stands in every list. A record that changes moves to the end, so it is never skipped. */
export interface Position extends RecordName {
  readonly edition: number;
}

export interface ServedRecord extends Position {
  readonly datestamp: Date;
  readonly isWork: boolean;
  readonly isDeleted: boolean;
  /** Null if it is deleted, or was not asked for. */
  readonly metadata: string | null;
}

export interface Selection {
  readonly prefix: string;
  readonly set?: RecordSet | undefined;
  readonly from?: Date | undefined;
  readonly until?: Date | undefined;
  readonly after?: Position;
}

export interface Page {
  readonly records: readonly ServedRecord[];
  readonly hasMore: boolean;
}

export const PAGE_SIZE = 200;
/** A page ends early once it is this large. One paper with thousands of authors takes a megabyte. */
const PAGE_BYTES = 4_000_000;

const HEADER = sql`edition, subject, kind, is_work as "isWork", metadata is null as "isDeleted",
  (select datestamp from cris.oai_edition where id = edition) as datestamp`;

// Just after the first edition the table has no statistics, and PostgreSQL might sort all of it for one page.
const IN_INDEX_ORDER = "set local enable_sort = off; set local jit = off";

export async function findRecord(
  db: Db,
  prefix: string,
  { subject, kind }: RecordName,
): Promise<ServedRecord | undefined> {
  const { rows } = await sql<ServedRecord>`
    select ${HEADER}, metadata from cris.oai_record
    where subject = ${subject} and kind = ${kind} and prefix = ${prefix}`.execute(db);
  return rows[0];
}

export async function readPage(database: Database, selection: Selection, withMetadata: boolean): Promise<Page> {
  const metadata = withMetadata ? sql`metadata` : sql`null::text`;
  const query = sql<ServedRecord & { fits: boolean }>`
    select ${HEADER}, fits, case when fits then ${metadata} end as metadata from (
      select *, count(*) over earlier < ${PAGE_SIZE} and coalesce(sum(octet_length(${metadata})) over earlier, 0) < ${PAGE_BYTES} as fits
      from cris.oai_record where ${conditionOf(selection)}
      window earlier as (order by edition, subject, kind rows between unbounded preceding and 1 preceding)
      order by edition, subject, kind limit ${PAGE_SIZE + 1}
    ) listed order by edition, subject, kind`;
  const { rows } = await database.snapshot((db) => query.execute(db), IN_INDEX_ORDER);
  const records = rows.filter(({ fits }) => fits);
  return { records, hasMore: records.length < rows.length };
}

function conditionOf({ prefix, set, from, until, after }: Selection): RawBuilder<unknown> {
  const conditions = [sql`prefix = ${prefix}`];
  if (set) conditions.push(set.kind ? sql`kind = ${set.kind}` : sql`is_work`);
  if (from)
    conditions.push(sql`edition >= (
      select id from cris.oai_edition where datestamp >= ${from} order by datestamp, id limit 1)`);
  if (until)
    conditions.push(sql`edition <= (
      select id from cris.oai_edition where datestamp <= ${until} order by datestamp desc, id desc limit 1)`);
  // Within one kind the comparison leaves the kind out, so that it matches that kind's index.
  if (after && set?.kind) conditions.push(sql`(edition, subject) > (${after.edition}, ${after.subject})`);
  else if (after) conditions.push(sql`(edition, subject, kind) > (${after.edition}, ${after.subject}, ${after.kind})`);
  return sql.join(conditions, sql` and `);
}

import { type RawBuilder, sql } from "kysely";
import type { Db } from "../../store/database.js";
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

export async function findRecord(
  db: Db,
  prefix: string,
  { subject, kind }: RecordName,
): Promise<ServedRecord | undefined> {
  const { rows } = await sql<ServedRecord>`
    ${records(true)} where subject = ${subject} and kind = ${kind} and prefix = ${prefix}`.execute(db);
  return rows[0];
}

export async function listRecords(
  db: Db,
  { prefix, set, from, until, after }: Selection,
  { limit, withMetadata }: { limit: number; withMetadata: boolean },
): Promise<ServedRecord[]> {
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
  const { rows } = await sql<ServedRecord>`
    ${records(withMetadata)} where ${sql.join(conditions, sql` and `)}
    order by edition, subject, kind limit ${limit}`.execute(db);
  return rows;
}

function records(withMetadata: boolean): RawBuilder<unknown> {
  return sql`
    select edition, subject, kind, is_work as "isWork", metadata is null as "isDeleted",
      ${withMetadata ? sql`metadata` : sql`null`} as metadata,
      (select datestamp from cris.oai_edition where id = edition) as datestamp
    from cris.oai_record`;
}

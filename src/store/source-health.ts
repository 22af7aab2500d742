import { sql } from "kysely";
import type { Db } from "./database.js";
import { TASKS } from "./tasks.js";

/** What look-ups and follow-ups together say of a source. */
export interface SourceRecord {
  /** In lower case. */
  readonly source: string;
  readonly waiting: number;
  readonly failed: number;
  readonly answeredAt: Date | null;
  readonly failedAt: Date | null;
  /** The cause of the latest failure. */
  readonly cause: string | null;
}

const TURNED_AWAY = [401, 403, 408, 429];

/** Records whether a source answered a look-up. `status` is undefined when no reply came. */
export async function noteExchange(db: Db, source: string, status: number | undefined): Promise<void> {
  const answered = status !== undefined && status < 500 && !TURNED_AWAY.includes(status);
  const cause = `${source} ${status === undefined ? "did not answer" : `answered with the status ${status}`}`;
  await sql`
    insert into cris.source_health as h
    values (lower(${source}), ${answered ? sql`now(), null, null` : sql`null, now(), ${cause}`})
    on conflict (source) do update set answered_at = greatest(excluded.answered_at, h.answered_at),
      failed_at = greatest(excluded.failed_at, h.failed_at), cause = coalesce(excluded.cause, h.cause)`.execute(db);
}

/**
 * `enriching` lists, for each scheme such as `doi`, the sources that enrichment asks. An enrichment task is stored under
 * its scheme, so it is counted for the source that its last failure names, or else for the first in the list.
 */
export async function readSourceRecords(
  db: Db,
  enriching: Readonly<Record<string, readonly string[]>>,
): Promise<SourceRecord[]> {
  const { rows } = await sql<SourceRecord>`
    with task as (
      select t.kind, source, ended_at, found, cause, case f.state when 'failed' then f.state else t.state end as state
      from cris.task t left join lateral (
        select state, cause from cris.failure where t.state <> 'done' and kind = ${TASKS.name} and key = t.id::text limit 1
      ) f on true
    )
    select source, sum(waiting)::integer as waiting, sum(failed)::integer as failed,
      max(answered_at) as "answeredAt", max(failed_at) as "failedAt",
      (array_agg(cause order by failed > 0 desc, failed_at desc) filter (where cause is not null))[1] as cause
    from (
      select source, 0 as waiting, 0 as failed, answered_at, failed_at, cause from cris.source_health
      union all
      select lower(source), count(*) filter (where state = 'waiting'), count(*) filter (where state = 'failed'),
        max(ended_at) filter (where state = 'done' and found), max(ended_at) filter (where state <> 'done' and cause is not null),
        (array_agg(cause order by state = 'failed' desc, ended_at desc) filter (where state <> 'done' and cause is not null))[1]
      from (
        select source, state, ended_at, found, cause from task where kind = 'fill'
        union all
        select asked.name, state, ended_at, found, cause from task, lateral (
          select name from jsonb_array_elements_text(${JSON.stringify(enriching)}::jsonb -> source) with ordinality s (name, turn)
          order by starts_with(lower(cause), lower(name) || ' ') desc, turn limit 1
        ) asked where kind = 'enrich' and state <> 'done'
      ) task group by source
    ) said group by source`.execute(db);
  return rows;
}

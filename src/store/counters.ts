import { sql } from "kysely";
import type { Db } from "./database.js";
import type { Lane } from "./work-tables.js";

export interface Count {
  readonly name: string;
  /** As JSON text. */
  readonly labels: string;
  readonly value: number;
}

export interface LaneBacklog {
  readonly lane: Lane;
  readonly pending: number;
  readonly oldestSeconds: number;
}

export async function addCounts(db: Db, counts: readonly Count[]): Promise<void> {
  // The rows are locked in a fixed order, so that two processes cannot deadlock.
  await sql`
    insert into cris.counter
    select * from json_to_recordset(${JSON.stringify(counts)}) as (name text, labels text, value float8) order by 1, 2
    on conflict (name, labels) do update set value = counter.value + excluded.value`.execute(db);
}

export function readCounts(db: Db): Promise<Count[]> {
  return db.selectFrom("cris.counter").selectAll().orderBy("name").orderBy("labels").execute();
}

export async function readLanes(db: Db): Promise<LaneBacklog[]> {
  const { rows } = await sql<LaneBacklog>`
    select lane, count(id) as pending, greatest(extract(epoch from now() - min(received_at)), 0)::float8 as "oldestSeconds"
    from (values ('live'), ('bulk')) lanes (lane) left join (select * from cris.inbox where not failed) inbox using (lane)
    group by lane order by lane`.execute(db);
  return rows;
}

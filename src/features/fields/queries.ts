import { sql } from "kysely";
import type { Item } from "../../model/item.js";
import { refKey } from "../../model/stored/ref.js";
import type { Db } from "../../store/database.js";
import { isJudged, type Sampled, Sampler } from "./judge/sample.js";

/** The newest items are all read, so that a small load beside a large collection is not overlooked. */
const NEWEST = 500;
const OLDER = 1500;

/** A sample of the stored items: the newest, and older ones at even intervals. Only their bodies are read. */
export async function sampleItems(db: Db): Promise<Sampler> {
  const { rows } = await sql<{ repository: string; externalId: string; body: string; weight: number }>`
    with numbered as (select id, row_number() over (order by id desc) - ${NEWEST} as age from cris.item),
    spacing as (select greatest(ceil(max(age) / ${OLDER}::numeric), 1)::integer as step from numbered),
    chosen as materialized (
      select id, case when age > 0 then step else 1 end as weight from numbered, spacing
      -- One from each stretch, at a place that varies, so that no pattern in the items can hide a field.
      where age <= 0 or age % step = abs(hashint8(age / step)::bigint) % step
    )
    select repository, external_id as "externalId", body, weight from chosen, lateral (
      select repository, external_id, body::text from cris.item where id = chosen.id and kind = 'item' and body is not null limit 1
    ) as item order by id`.execute(db);
  const sample = new Map<string, Sampled>();
  for (const { body, weight, ...ref } of rows) {
    const item = JSON.parse(body) as Item;
    if (isJudged(item)) sample.set(refKey({ kind: "item", ...ref }), { metadata: item.metadata, weight });
  }
  return new Sampler(sample);
}

// An installation's own answers, as labelled sets: the ORCID iDs on its items, and what its curators have decided.

import { sql } from "kysely";
import type { Item } from "../../../model/item.js";
import type { Installation } from "../../../pipeline/installation.js";
import type { Db } from "../../../store/database.js";
import { type LabelledPeople, placeKey } from "./labelled.js";

const ITEMS_AT_ONCE = 1000;
/** Longer values, such as abstracts, are no clues and would fill the memory. */
const LONGEST_KEPT = 1000;

interface OwnLabel {
  readonly item: number;
  readonly field: string;
  readonly place: number;
  readonly orcid: string | null;
  /** Its researcher, if a curator has merged, split, relinked or told apart that one. */
  readonly curated: string | null;
}

export async function readOwnLabels(installation: Installation): Promise<LabelledPeople[]> {
  const fields = [...(await installation.policy())].filter(([, { entity }]) => entity === "researcher");
  const policy = new Map(
    fields.map(([field, rules]) => [field, { ...rules, match: "evidence", create: true } as const]),
  );
  return installation.database.snapshot(async (db) => {
    const [items, found] = [await readItems(db), await readLabels(db)];
    const labelledBy = (kind: "orcid" | "curated"): Map<string, string> =>
      new Map(
        found.flatMap(({ item, field, place, [kind]: person }) =>
          person === null ? [] : [[placeKey(String(item), place, field), person]],
        ),
      );
    return [
      { name: "ORCID iDs", items, policy, labels: labelledBy("orcid") },
      { name: "curators' answers", items, policy, labels: labelledBy("curated") },
    ].filter(({ labels }) => labels.size > 0);
  });
}

async function readItems(db: Db): Promise<Item[]> {
  const items: Item[] = [];
  for (let after: number | undefined = 0; after !== undefined; ) {
    const rows: { id: number; body: string | null }[] = await db
      .selectFrom("cris.item")
      .select(["id", sql<string | null>`body::text`.as("body")])
      .where("kind", "=", "item")
      .where("id", ">", after)
      .orderBy("id")
      .limit(ITEMS_AT_ONCE)
      .execute();
    for (const { id, body } of rows) if (body !== null) items.push(withoutKeys(String(id), JSON.parse(body)));
    after = rows.at(-1)?.id;
  }
  return items;
}

/** The matcher is scored on what it would do without the authority keys, which hold the answers. */
function withoutKeys(id: string, item: Item): Item {
  const fields = Object.entries(item.metadata).map(([field, values]) => [
    field,
    values.map(({ value }) => ({ value: value.slice(0, LONGEST_KEPT) })),
  ]);
  return { ...item, id, metadata: Object.fromEntries(fields) };
}

async function readLabels(db: Db): Promise<OwnLabel[]> {
  const { rows } = await sql<OwnLabel>`
    with curated as (
      select distinct unnest(entities) as id from cris.decision
      where author is not null and undone_at is null and kind in ('merge', 'distinct', 'split', 'relink')
    )
    select * from (
      select l.item, l.field, l.place, (select min(key) from unnest(a.identifiers) key where key like 'orcid:%') as orcid,
        (select e.id::text from curated where id = e.id) as curated
      from cris.link l join cris.alias a on a.id = l.alias join cris.entity e on e.id = a.entity
      join cris.item i on i.id = l.item and i.kind = 'item'
      where e.type = 'researcher' and l.root is null and l.part = 0
    ) labels where orcid is not null or curated is not null`.execute(db);
  return rows;
}

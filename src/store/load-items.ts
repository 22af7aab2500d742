import { sql } from "kysely";
import { isUuid } from "../model/authority.js";
import { identifierKey } from "../model/keys.js";
import type { StoredItem } from "../model/stored/item.js";
import type { FormerLink, StoredLink } from "../model/stored/link.js";
import type { ItemRef } from "../model/stored/ref.js";
import { matcherFor } from "../resolve/matching/matchers.js";
import { withDescendants } from "../resolve/mentions/mention.js";
import type { Change } from "../resolve/plan/change.js";
import type { Planner } from "../resolve/plan/planner.js";
import type { Db } from "./database.js";
import { loadEvidenceFor } from "./evidence.js";
import { loadEntities } from "./load-entities.js";

/** Gives the planner all that it needs to decide these changes: their stored items, and every entity they may touch. */
export async function loadBatch(db: Db, planner: Planner, all: readonly Change[]): Promise<void> {
  const changes = all.filter(({ isRepeat }) => !isRepeat);
  if (changes.length === 0) return;
  const items = await loadItems(db, changes);
  const { known } = planner;
  const keys: string[] = [];
  const ids = new Set<string>();
  const aliases = new Set<number>();
  const ask = (key: string): void => {
    if (known.asksFor(key)) keys.push(key);
  };
  for (const item of items) {
    planner.loadItem(item);
    for (const { alias } of item.links) if (alias !== null && !known.alias(alias)) aliases.add(alias);
    for (const { entity } of item.former) if (entity !== null) ids.add(entity);
  }
  for (const { kind, repository, externalId, content } of changes) {
    for (const { identifiers } of content?.namings ?? []) identifiers.forEach(ask);
    if (kind === "profile") ask(identifierKey({ scheme: repository, id: externalId }));
    for (const mention of withDescendants(content?.mentions ?? [])) {
      if (mention.skip) continue;
      const { match, entity: type } = mention.policy;
      if (match !== "never") ask(mention.nameKey);
      if (match === "evidence") matcherFor(type).lookupKeys(mention).forEach(ask);
      mention.identifiers.forEach(ask);
      if (mention.authority.key && isUuid(mention.authority.key)) ids.add(mention.authority.key);
    }
  }
  await loadEntities(db, known, { keys, ids: [...ids].filter((id) => !known.get(id)), aliases: [...aliases] });
  await loadEvidenceFor(db, planner, changes, items);
}

export async function loadItems(db: Db, refs: readonly ItemRef[]): Promise<StoredItem[]> {
  const { rows } = await sql<Omit<StoredItem, "links" | "former"> & { former: FormerLink[] | null }>`
    select i.id, i.kind, i.repository, i.external_id as "externalId", i.body, i.modified, i.arrival, i.issued, i.former,
      i.settled, i.enriched
    from unnest(${refs.map((ref) => ref.repository)}::text[], ${refs.map((ref) => ref.externalId)}::text[], ${refs.map((ref) => ref.kind)}::text[])
      as wanted (repository, external_id, kind),
    lateral (
      select * from cris.item where repository = wanted.repository and external_id = wanted.external_id and kind = wanted.kind limit 1
    ) i`.execute(db);
  if (rows.length === 0) return [];

  const items = new Map(rows.map((row) => [row.id, { ...row, former: row.former ?? [], links: [] as StoredLink[] }]));
  const links = await sql<StoredLink & { item: number }>`
    select * from cris.link where item = any(${[...items.keys()]}::bigint[]) order by item, field, place`.execute(db);
  for (const link of links.rows) items.get(link.item)?.links.push(link);
  return [...items.values()];
}

// Reads what ROR says about orgunits, which their aliases hold. See model/stored/anchor.ts.
import { sql } from "kysely";
import { isRorKey, keyHash, rorKey } from "../model/keys.js";
import { anchorOf, isPinned } from "../model/stored/anchor.js";
import { CHOSEN, type StoredAlias } from "../model/stored/entity.js";
import type { ChosenValue } from "../model/stored/properties.js";
import type { Db } from "./database.js";

export interface EntityAnchor {
  /** The ROR id. Undefined if a curator has said that the entity has none. */
  readonly id: string | undefined;
  readonly isPinned: boolean;
  /** The ROR id of its parent. */
  readonly parent: string | undefined;
  readonly values: readonly ChosenValue[];
}

type AnchorRow = Pick<StoredAlias, "qualifier" | "identifiers" | "via"> & { readonly entity: string };

/** For each entity that has one, the record that a curator chose, or else the one that most of its links have. */
export async function readAnchors(db: Db, ids: readonly string[]): Promise<Map<string, EntityAnchor>> {
  if (ids.length === 0) return new Map();
  const pinned = sql`(via is not distinct from ${CHOSEN} and identifiers <> '{}')`;
  const { rows } = await sql<AnchorRow>`
    select distinct on (entity) entity, qualifier, identifiers, via from cris.alias
    where entity = any(${ids}::uuid[]) and (${pinned} or via is null and qualifier like '%"ror":{%' and identifiers::text like '%ror:%')
    order by entity, ${pinned} desc, uses desc, id`.execute(db);
  const parents = await holdersOf(
    db,
    rows.flatMap((row) => anchorOf(row)?.parent?.id ?? []),
  );
  return new Map(
    rows.map((row) => {
      const { country, parent } = anchorOf(row) ?? {};
      const id = row.identifiers.findLast(isRorKey)?.slice("ror:".length);
      const said = { visibility: 1, source: `ror:${id}` } as const;
      const holder = parent && parents.get(parent.id);
      const values: ChosenValue[] = [
        ...(country ? [{ ...said, property: "country", value: country }] : []),
        ...(parent && holder !== row.entity
          ? [{ ...said, property: "parent", value: parent.name, authority: holder }]
          : []),
      ];
      return [row.entity, { id, isPinned: isPinned(row), parent: parent?.id, values }];
    }),
  );
}

/** The entity in use that has each ROR id. A parent that no value names has none. */
async function holdersOf(db: Db, rorIds: readonly string[]): Promise<Map<string, string>> {
  if (rorIds.length === 0) return new Map();
  const { rows } = await sql<{ ror: string; entity: string }>`
    select asked.ror, k.entity from unnest(${rorIds}::text[], ${rorIds.map((id) => keyHash(rorKey(id)))}::bigint[]) as asked (ror, hash)
    join cris.entity_key k on k.hash = asked.hash
    join cris.entity e on e.id = k.entity and e.status in ('active', 'draft')
    order by k.entity desc`.execute(db);
  return new Map(rows.map(({ ror, entity }) => [ror, entity]));
}

/** Adds the registry's values for the properties of which no item, row or profile says anything. */
export function withAnchor(values: readonly ChosenValue[], anchor: EntityAnchor | undefined): readonly ChosenValue[] {
  const lacking = anchor?.values.filter(({ property }) => values.every((value) => value.property !== property)) ?? [];
  return lacking.length > 0 ? [...values, ...lacking] : values;
}

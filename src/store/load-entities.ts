import { sql } from "kysely";
import { keyHash } from "../model/keys.js";
import type { StoredAlias, StoredEntity } from "../model/stored/entity.js";
import { type Db, numberArray } from "./database.js";
import { family, readSurvivors } from "./merges.js";

export interface WantedEntities {
  readonly keys?: readonly string[];
  readonly ids?: readonly string[];
  readonly aliases?: readonly number[];
}

interface EntityRow extends StoredEntity {
  alias: number | null;
  aliasName: string;
  qualifier: string;
  home: string | null;
  identifiers: string[];
  via: string | null;
  uses: number;
}

/** The entities that hold any of the keys, ids or aliases, each with all its aliases. */
export async function selectEntities(
  db: Db,
  { keys = [], ids = [], aliases = [] }: WantedEntities,
  mostPerKey: number,
): Promise<{ entity: StoredEntity; aliases: StoredAlias[] }[]> {
  if (keys.length + ids.length + aliases.length === 0) return [];
  const { rows } = await sql<EntityRow>`
    with wanted (id) as (
      select k.entity from unnest(${numberArray(keys.map(keyHash))}::bigint[]) as asked (hash),
        lateral (select entity from cris.entity_key where hash = asked.hash order by entity limit ${mostPerKey}) k
      union select unnest(${ids}::uuid[])
      union select entity from cris.alias where id = any(${numberArray(aliases)}::bigint[])
    )
    select e.id, e.type, e.name, e.named, e.status, e.draft, e.merged_into as "mergedInto",
      a.id as alias, a.name as "aliasName", a.qualifier, a.identifiers, nullif(a.home, e.id) as home, a.via, a.uses
    from wanted
    cross join lateral (select * from cris.entity where id = wanted.id limit 1) e
    left join lateral (select * from cris.alias where entity = e.id order by id) a on true`.execute(db);

  const entities = new Map<string, { entity: StoredEntity; aliases: StoredAlias[] }>();
  for (const row of rows) {
    const { id, alias, aliasName, qualifier, identifiers, home, via, uses } = row;
    const found = entities.get(id) ?? { entity: row, aliases: [] };
    if (alias !== null)
      found.aliases.push({ id: alias, name: aliasName, qualifier, identifiers, home: home ?? id, via, uses });
    entities.set(id, found);
  }
  return [...entities.values()];
}

/** For each of the entities, the others that curators hold apart from it. Both sides are as merges have left them. */
export async function selectApart(db: Db, ids: readonly string[]): Promise<[entity: string, other: string][]> {
  if (ids.length === 0) return [];
  const { rows } = await sql<{ root: string; other: string }>`
    select root, other from ${family(ids)} members,
      lateral (select b as other from cris.apart where a = member union all select a from cris.apart where b = member) o
    where exists (select from cris.apart)`.execute(db);
  const survivors = await readSurvivors(
    db,
    rows.map(({ other }) => other),
  );
  return rows.map(({ root, other }) => [root, survivors.get(other)?.id ?? other]);
}

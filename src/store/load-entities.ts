import { sql } from "kysely";
import { keyHash } from "../model/keys.js";
import type { StoredAlias, StoredEntity } from "../model/stored/entity.js";
import { type KnownEntities, MOST_CANDIDATES } from "../resolve/plan/known-entities.js";
import { type Db, numberArray } from "./database.js";

export interface WantedEntities {
  readonly keys?: readonly string[];
  readonly ids?: readonly string[];
  readonly aliases?: readonly number[];
  readonly mostPerKey?: number;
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

/** Loads entities whole, with those that they were merged into and those that their aliases came from. */
export async function loadEntities(
  db: Db,
  known: KnownEntities,
  { keys = [], ids = [], aliases = [], mostPerKey = MOST_CANDIDATES }: WantedEntities,
): Promise<void> {
  if (keys.length + ids.length + aliases.length === 0) return;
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
  for (const found of entities.values()) known.load(found.entity, found.aliases);

  const related = rows.flatMap(({ mergedInto, home }) => mergedInto ?? home ?? []);
  await loadEntities(db, known, { ids: [...new Set(related)].filter((id) => !known.get(id)) });
}

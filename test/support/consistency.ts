import { expect } from "vitest";
import { keyHash } from "../../src/model/keys.js";
import { loadEntities } from "../../src/pipeline/load-entities.js";
import { KnownEntities, NO_IDS } from "../../src/resolve/plan/known-entities.js";
import type { TestCris } from "./installation.js";

/** The tables have no foreign keys, and hold counts and an index that only the writer keeps true. */
const FAULTS = `
  select 'a link without its item' as fault, value as subject from cris.link where item not in (select id from cris.item)
  union all select 'a link without its alias', value from cris.link where alias not in (select id from cris.alias)
  union all select 'an alias without its entity', name from cris.alias where entity not in (select id from cris.entity)
  union all select 'a wrong count of uses', name from cris.alias a where uses <> (select count(*) from cris.link where alias = a.id)
  union all select 'a status that its links belie', name from cris.entity e
    where (status in ('active', 'draft')) <> exists (select from cris.alias a join cris.link l on l.alias = a.id where a.entity = e.id)`;

export async function expectConsistent(cris: TestCris) {
  expect(await cris.sql(FAULTS)).toEqual([]);

  const ids = (await cris.sql("select id from cris.entity")).map(({ id }) => String(id));
  const known = new KnownEntities(NO_IDS);
  await loadEntities(cris.installation.db, known, { ids });
  const wanted = ids
    .flatMap((id) => known.get(id)?.aliases ?? [])
    .flatMap(({ entity, keys }) => keys.map((key) => `${entity.id} ${keyHash(key)}`));
  const indexed = (await cris.sql("select * from cris.entity_key")).map(({ entity, hash }) => `${entity} ${hash}`);
  expect(new Set(indexed)).toEqual(new Set(wanted));
}

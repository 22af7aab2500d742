// Reads stored entities, and the evidence about them, into memory.

import { groupBy } from "../model/collections.js";
import type { KnownEntity } from "../model/stored/entity.js";
import type { StoredItem } from "../model/stored/item.js";
import type { Corpus } from "../resolve/people/corpus.js";
import type { Evidence } from "../resolve/people/evidence.js";
import { LATEST_PER_ALIAS } from "../resolve/people/evidence.js";
import type { KnownEntities } from "../resolve/plan/known-entities.js";
import { MOST_CANDIDATES } from "../resolve/plan/known-entities.js";
import type { Planner } from "../resolve/plan/planner.js";
import { unitKeysOf } from "../resolve/trusted/employment.js";
import type { Db } from "../store/database.js";
import { selectClues, selectCounts } from "../store/evidence.js";
import type { WantedEntities } from "../store/load-entities.js";
import { selectApart, selectEntities } from "../store/load-entities.js";

/** Loads entities with those that they were merged into and those that their aliases came from. Returns the new ones. */
export async function loadEntities(
  db: Db,
  known: KnownEntities,
  wanted: WantedEntities,
  mostPerKey = MOST_CANDIDATES,
): Promise<KnownEntity[]> {
  const found = (await selectEntities(db, wanted, mostPerKey)).filter(({ entity }) => !known.get(entity.id));
  if (found.length === 0) return [];
  const loaded = found.map(({ entity, aliases }) => known.load(entity, aliases));
  const related = loaded.flatMap(({ mergedInto, aliases }) => mergedInto ?? aliases.map(({ home }) => home));
  return loaded.concat(await loadEntities(db, known, { ids: [...new Set(related)].filter((id) => !known.get(id)) }));
}

/**
 * Loads entities that the planner may merge, and so also what curators have said must not be merged with them. A
 * trusted researcher comes with the units that its row gives by code, since their names are evidence.
 */
export async function loadMergeable(
  db: Db,
  planner: Planner,
  wanted: WantedEntities,
  mostPerKey?: number,
): Promise<void> {
  const { known, separations } = planner;
  const loaded = await loadEntities(db, known, wanted, mostPerKey);
  for (const [id, other] of await selectApart(
    db,
    loaded.map(({ id }) => id),
  )) {
    const entity = known.get(id);
    if (entity) separations.holdApart(entity, other);
  }
  const units = loaded.flatMap(({ type, aliases }) => (type === "researcher" ? unitKeysOf(aliases) : []));
  const keys = units.filter((key) => known.asksFor(key));
  if (keys.length > 0) await loadMergeable(db, planner, { keys });
}

/** Loads the researchers' latest authorships. `changing` are the items that are about to be decided again. */
export async function loadClues(
  db: Db,
  evidence: Evidence,
  researchers: readonly KnownEntity[],
  changing: readonly StoredItem[] = [],
): Promise<void> {
  const aliases = researchers.flatMap((one) => one.aliases.map(({ id }) => id)).filter((id) => !evidence.hasLoaded(id));
  if (aliases.length === 0) return;
  const rows = await selectClues(
    db,
    aliases,
    LATEST_PER_ALIAS,
    changing.map(({ id }) => id),
  );
  const byAlias = groupBy(rows.reverse(), ({ alias }) => alias);
  for (const alias of aliases) evidence.load(alias, byAlias.get(alias) ?? []);
}

export async function loadCounts(db: Db, corpus: Corpus, wanted: ReadonlySet<string>): Promise<void> {
  const terms = wanted.size > 0 ? corpus.missing(wanted) : [];
  const counts = await selectCounts(db, terms);
  for (const [at, term] of terms.entries()) corpus.load(term, counts[at] ?? 0);
}

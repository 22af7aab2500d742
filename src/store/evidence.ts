import { sql } from "kysely";
import { keyHash } from "../model/keys.js";
import type { KnownEntity } from "../model/stored/entity.js";
import type { StoredItem } from "../model/stored/item.js";
import type { Scene } from "../resolve/matching/matcher.js";
import { type Corpus, ITEMS } from "../resolve/people/corpus.js";
import { type Evidence, WORKS_PER_ALIAS, type Work } from "../resolve/people/evidence.js";
import { BatchNeeds, comparable, termsToCompare } from "../resolve/people/needs.js";
import type { Change } from "../resolve/plan/change.js";
import { type Db, numberArray, type Transaction } from "./database.js";

/** Loads what the first pass needs for these changes to these items. Their candidates are in the registry already. */
export async function loadEvidenceFor(
  db: Db,
  scene: Scene,
  changes: readonly Change[],
  items: readonly StoredItem[],
): Promise<void> {
  const needs = new BatchNeeds(changes, items);
  await loadCounts(db, scene.evidence.corpus, needs.nameTerms());
  const { entities, terms } = needs.toWeigh(scene);
  await loadWorks(
    db,
    scene.evidence,
    entities,
    items.map(({ id }) => id),
  );
  await loadCounts(db, scene.evidence.corpus, terms);
}

/** Loads what the second pass needs to compare these entities. */
export async function loadEvidenceOf(db: Db, evidence: Evidence, entities: readonly KnownEntity[]): Promise<void> {
  const researchers = comparable(entities);
  await loadWorks(db, evidence, researchers, []);
  await loadCounts(db, evidence.corpus, termsToCompare(researchers, evidence));
}

/** Writes what `forget` and `learn` have changed in the corpus's counts. */
export async function writeEvidence({ db }: Transaction, evidence: Evidence): Promise<void> {
  const added = new Map<number, number>();
  for (const [term, step] of evidence.corpus.takeChanges()) {
    const hash = keyHash(term);
    added.set(hash, (added.get(hash) ?? 0) + step);
  }
  if (added.size === 0) return;
  await sql`
    insert into cris.term as t select * from unnest(${numberArray(added.keys())}::bigint[], ${numberArray(added.values())}::integer[])
    on conflict (hash) do update set count = t.count + excluded.count`.execute(db);
  const lowered = [...added].filter(([, step]) => step < 0).map(([hash]) => hash);
  if (lowered.length > 0)
    await sql`delete from cris.term where hash = any(${numberArray(lowered)}::bigint[]) and count <= 0`.execute(db);
}

/** How many items have gone into the counts. */
export async function countedItems(db: Db): Promise<number> {
  const row = await db.selectFrom("cris.term").select("count").where("hash", "=", keyHash(ITEMS)).executeTakeFirst();
  return row?.count ?? 0;
}

export async function loadCounts(db: Db, corpus: Corpus, wanted: ReadonlySet<string>): Promise<void> {
  const terms = wanted.size > 0 ? corpus.missing(wanted) : [];
  if (terms.length === 0) return;
  const { rows } = await sql<{ counts: number[] }>`
    select array(
      select coalesce((select count from cris.term where hash = asked.hash), 0)
      from unnest(${numberArray(terms.map(keyHash))}::bigint[]) with ordinality as asked (hash, place) order by place
    ) as counts`.execute(db);
  for (const [at, term] of terms.entries()) corpus.load(term, rows[0]?.counts[at] ?? 0);
}

/** The works of `changing` items may be withdrawn, so they do not count towards the number that is loaded. */
async function loadWorks(
  db: Db,
  evidence: Evidence,
  entities: Iterable<KnownEntity>,
  changing: readonly number[],
): Promise<void> {
  const works = new Map<number, Work[]>();
  for (const { aliases } of entities) for (const { id } of aliases) if (!evidence.hasLoaded(id)) works.set(id, []);
  if (works.size === 0) return;
  const { rows } = await sql<Work & { alias: number }>`
    with changing as (
      select alias, count(*) as works from cris.link where item = any(${numberArray(changing)}::bigint[]) group by alias
    )
    select asked.alias, l.item, l.field, l.clues
    from unnest(${numberArray(works.keys())}::bigint[]) as asked (alias)
    left join changing using (alias)
    cross join lateral (
      select item, field, clues from cris.link where alias = asked.alias and clues is not null
      order by item desc limit ${WORKS_PER_ALIAS} + coalesce(changing.works, 0)
    ) l`.execute(db);
  for (const row of rows) works.get(row.alias)?.push(row);
  for (const [alias, found] of works) evidence.load(alias, found.reverse());
}

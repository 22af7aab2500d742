import { sql } from "kysely";
import type { Additions, Enrichment, EnrichmentState } from "../../model/enrichment.js";
import type { Db } from "../../store/database.js";

export interface EnrichmentFilter {
  readonly id?: number;
  readonly state?: EnrichmentState | undefined;
  readonly repository?: string | undefined;
  readonly item?: string | undefined;
}

/** An item as the walk through the back catalogue sees it. */
export interface CatalogueItem {
  readonly id: number;
  readonly body: string;
  /** The identifiers that have been asked for it. */
  readonly asked: readonly string[];
}

type Row = Omit<Enrichment, keyof Additions | "decidedAt"> & { additions: Additions; decidedAt: Date | null };

/** Oldest first. */
export async function readEnrichments(
  db: Db,
  { id, state, repository, item }: EnrichmentFilter,
  offset: number,
  limit: number,
): Promise<{ results: Enrichment[]; total: number }> {
  const conditions = Object.entries({ "e.id": id, "e.state": state, "i.repository": repository, "i.external_id": item })
    .filter(([, value]) => value !== undefined)
    .map(([column, value]) => sql`and ${sql.ref(column)} = ${value}`);
  const matching = sql`cris.enrichment e join cris.item i on i.id = e.item
    where e.state is not null ${sql.join(conditions, sql` `)}`;
  const { rows } = await sql<Row>`
    select e.id, i.repository, i.external_id as item, e.state, e.identifier, e.additions,
      i.body #>> '{metadata,dc.title,0,value}' as "itemTitle", e.record #>> '{metadata,dc.title,0,value}' as "recordTitle",
      e.decided_by as "decidedBy", e.decided_at as "decidedAt"
    from ${matching} order by e.id offset ${offset} limit ${limit}`.execute(db);
  const count = await sql<{ total: number }>`select count(*) as total from ${matching}`.execute(db);
  return {
    results: rows.map(({ additions, decidedAt, ...row }) => ({
      ...row,
      decidedAt: decidedAt?.toISOString() ?? null,
      ...additions,
    })),
    total: count.rows[0]?.total ?? 0,
  };
}

export async function catalogueAfter(db: Db, id: number, limit: number): Promise<CatalogueItem[]> {
  const { rows } = await sql<CatalogueItem>`
    select id, body, array(select identifier from cris.enrichment where item = i.id and identifier is not null) as asked
    from cris.item i where id > ${id} and kind = 'item' and body is not null order by id limit ${limit}`.execute(db);
  return rows;
}

/** How many of a run's look-ups have got no answer. */
export async function countUnanswered(db: Db, run: number): Promise<number> {
  const { rows } = await sql<{ count: number }>`
    select count(*) from cris.task where run = ${run} and kind = 'enrich' and state <> 'done'`.execute(db);
  return rows[0]?.count ?? 0;
}

/** The records that a run's look-ups have brought, counted by state. */
export async function countFound(db: Db, run: number): Promise<Map<EnrichmentState, number>> {
  const { rows } = await sql<{ state: EnrichmentState; count: number }>`
    select e.state, count(*) from cris.task t join cris.enrichment e on e.identifier = t.source || ':' || t.key
    where t.run = ${run} and t.kind = 'enrich' and e.state is not null group by e.state`.execute(db);
  return new Map(rows.map(({ state, count }) => [state, count]));
}

// Works out which question each doubt belongs to, and what an answer to it is worth.
import { type RawBuilder, sql } from "kysely";
import type { Database } from "../../store/database.js";
import { betweenTurns } from "../../store/writer.js";

/** Live events wait for the writer's lock while this many are weighed. */
const DOUBTS_AT_ONCE = 1000;

/** Whether a row of `cris.alias` holds the key of a list's row or of an entity item, as `isRecordKey` tells. */
export const VOUCHED: RawBuilder<boolean> = sql`(uses > 0 and identifiers <> '{}' and '@' = any(select left(key, 1) from unnest(identifiers) key))`;

/** Stores the worth of the doubts that are new or have changed. The lock keeps a side from changing meanwhile. */
export async function weighDoubts(database: Database): Promise<void> {
  const due = sql`select * from cris.doubt where not weighed order by a limit ${DOUBTS_AT_ONCE}`;
  let isDue = (await database.snapshot((db) => sql`select from (${due}) due limit 1`.execute(db))).rows.length > 0;
  while (isDue) {
    const { numAffectedRows } = await betweenTurns(database, "bulk", ({ db }) =>
      sql`
        with w as materialized (${weighed(due)})
        update cris.doubt d set entity = w.entity, trusted = w.trusted, worth = w.worth, weighed = true
        from w where d.ctid = (select ctid from cris.doubt where a = w.a and b = w.b)`.execute(db),
    );
    isDue = Number(numAffectedRows) === DOUBTS_AT_ONCE;
  }
}

/**
 * Some rows of `cris.doubt`, each with its `entity`, `trusted` and `worth` as they are now. Unless `entity` is given, a
 * doubt belongs to the side that is trusted, else to the one with more links, else to the older.
 */
export function weighed(doubts: RawBuilder<unknown>, entity?: string): RawBuilder<unknown> {
  const side = (id: string): RawBuilder<unknown> =>
    sql`(select sum(uses) as links, bool_or(${VOUCHED}) as trusted from cris.alias where entity = ${sql.ref(id)})`;
  const isOfA = entity ? sql`d.a = ${entity}` : sql`(a.trusted, a.links) >= (b.trusted, b.links)`;
  // Items are counted, not links, since one item can name an entity many times, as it does an affiliation.
  const papers = sql`(
    select count(distinct l.item) from cris.alias other, lateral (select item from cris.link where alias = other.id offset 0) l
    where other.entity = case when ${isOfA} then d.b else d.a end)`;
  return sql`
    select d.a, d.b, d.type, d.score, d.reason, (d.score::numeric * ${papers})::real as worth,
      case when a.links > 0 and b.links > 0 then case when ${isOfA} then d.a else d.b end end as entity,
      case when ${isOfA} then a.trusted else b.trusted end as trusted
    from (${doubts}) d, lateral ${side("d.a")} a, lateral ${side("d.b")} b`;
}

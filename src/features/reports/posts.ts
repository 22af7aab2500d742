import { sql } from "kysely";
import { groupBy } from "../../model/collections.js";
import type { Visibility } from "../../model/entity.js";
import type { Period } from "../../model/period.js";
import { applyEdits } from "../../model/stored/edits.js";
import type { Db } from "../../store/database.js";
import { readEdits } from "../../store/decisions.js";
import { readSurvivors } from "../../store/merges.js";
import type { Audience } from "../../store/read-entities.js";
import { POSTS } from "../memberships/queries.js";
import { selectEdited } from "./queries.js";

export const AFFILIATION = "principalaffiliation";

export interface UnitPost {
  readonly researcher: string;
  readonly unit: string;
  readonly period: Period;
}

interface Row extends Omit<UnitPost, "period"> {
  readonly starts: string | null;
  readonly ends: string | null;
  readonly value: string;
  readonly visibility: Visibility;
}

/** The posts in some units, of one researcher, or all. The public get none whose unit is kept from them. */
export async function readPosts(
  db: Db,
  audience: Audience,
  { units, researcher }: { readonly units?: readonly string[] | undefined; readonly researcher?: string },
): Promise<UnitPost[]> {
  const { rows } = await sql<Row>`
    select researcher, unit, starts, ends, fill ->> 'value' as value, coalesce((fill -> 'visibility')::integer, 1) as visibility
    from ${POSTS} posts
    where ${units ? sql`unit = any(${units}::uuid[])` : sql`unit is not null`}
      and ${researcher ? sql`researcher = ${researcher}` : sql`true`}`.execute(db);
  return (audience === "public" ? await publicOnly(db, rows) : rows).map(({ researcher, unit, starts, ends }) => ({
    researcher,
    unit,
    period: { from: starts ?? undefined, until: ends ?? undefined },
  }));
}

/** A post is public if its unit would be as the researcher's affiliation, after all that curators did to that. */
async function publicOnly(db: Db, rows: readonly Row[]): Promise<Row[]> {
  const edited = await readSurvivors(db, await selectEdited(db, AFFILIATION));
  const edits = groupBy(
    await readEdits(db, [...new Set([...edited.values()].map(({ id }) => id))]),
    (one) => one.entity,
  );
  return rows.filter(({ researcher, value, visibility }) => {
    const stated = { property: AFFILIATION, value, visibility, source: "" };
    return applyEdits([stated], edits.get(researcher) ?? []).some(
      (one) => one.property === AFFILIATION && one.value === value && one.visibility === 1,
    );
  });
}

import { isUuid } from "../../model/authority.js";
import { groupBy } from "../../model/collections.js";
import { InputError, NotFoundError } from "../../model/errors.js";
import type { Membership } from "../../model/membership.js";
import { joinPeriods, TENSES, type Tense, tenseOf, today } from "../../model/period.js";
import { fold } from "../../model/text.js";
import type { Installation } from "../../pipeline/installation.js";
import type { Db } from "../../store/database.js";
import { readSurvivors } from "../../store/merges.js";
import { entityById } from "../../store/search-entities.js";
import { type PostFilter, type PostRow, selectPosts } from "./queries.js";

export interface MembershipQuery {
  /** A researcher or a unit. Without it, everybody's memberships are listed. */
  readonly entity?: string | undefined;
  readonly state?: Tense | undefined;
}

/** Present memberships first, then future and former ones; each group by the researcher's name, and latest first. */
export async function listMemberships(
  { database }: Installation,
  { entity, state }: MembershipQuery,
): Promise<Membership[]> {
  const posts = await database.snapshot(async (db) =>
    selectPosts(db, entity === undefined ? {} : await filterFor(db, entity)),
  );
  const day = today();
  return [...groupBy(posts, ({ researcher, unit, unitName }) => `${researcher} ${unit ?? fold(unitName)}`).values()]
    .flatMap((own) => membershipsOf(own, day))
    .filter((membership) => !state || membership.state === state)
    .sort((a, b) => TENSES.indexOf(a.state) - TENSES.indexOf(b.state));
}

/** One person's posts in one unit are one membership, as long as each follows on from the last. */
function membershipsOf(posts: readonly PostRow[], day: string): Membership[] {
  const periods = posts.map(({ starts, ends }) => ({ from: starts ?? undefined, until: ends ?? undefined }));
  return joinPeriods(periods)
    .reverse()
    .map((period) => {
      const { from = null, until = null } = period;
      const { researcher, researcherName, unit, unitName, source } = posts.find(
        ({ ends }) => ends === until,
      ) as PostRow;
      return { researcher, researcherName, unit, unitName, from, until, state: tenseOf(period, day), source };
    });
}

async function filterFor(db: Db, id: string): Promise<PostFilter> {
  const [survivor] = isUuid(id) ? (await readSurvivors(db, [id])).values() : [];
  const entity = survivor && (await entityById(db, survivor.id));
  if (!entity) throw new NotFoundError(`There is no entity ${id}.`);
  if (entity.type === "researcher") return { researcher: entity.id };
  if (entity.type === "orgunit") return { unit: entity.id };
  throw new InputError(
    `"${entity.name}" is of the type ${entity.type}. Only researchers and orgunits have memberships.`,
  );
}

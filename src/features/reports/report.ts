// Counts of works for each entity.

import { entityTypeNamed } from "../../model/entity-item.js";
import { InputError } from "../../model/errors.js";
import { type Collaborators, FUNDER, type Report, type ReportLine, type ReportQuery } from "../../model/outputs.js";
import { storable } from "../../model/storable.js";
import { quote } from "../../model/untrusted.js";
import type { Installation } from "../../pipeline/installation.js";
import { type Audience, describeEntities, type EntityRow } from "../../store/read-entities.js";
import { type Credits, type Works, withCredits } from "./credits.js";
import { AFFILIATION, readPosts } from "./posts.js";
import { type CountedWork, selectNames } from "./queries.js";
import { countWorks, entityWorks, findUnit, sharedWith, yearAndTypeTest } from "./selection.js";

const BUILT_IN = ["researcher", "orgunit", FUNDER, "project", "journal"];
const TOP = 10;
/** With more entities than this, reading all names of the type is quicker than looking each one up. */
const MOST_LOOKED_UP = 5000;

interface Holder {
  readonly entity: string;
  readonly name: string;
  readonly works: readonly CountedWork[];
}

/** A line for each entity of a type that has works, those with the most first. Without a `size`, all lines. */
export function report(
  installation: Installation,
  audience: Audience,
  type: string,
  query: ReportQuery & { readonly page?: number; readonly size?: number },
): Promise<Report> {
  return withCredits(installation, audience, async (credits) => {
    const role = roleNamed(credits, type);
    const isChosen = yearAndTypeTest(query);
    const within = query.within ? await entitiesWithin(credits, role, query.within) : undefined;
    const shared = await sharedWith(credits, query);
    const works = query.year || query.type ? new Set([...shared].filter(isChosen)) : shared;
    const holders = await rank(credits, role, works, (id) => !within || within.has(id), query.name);
    const { page = 0, size = holders.length } = query;
    const results = holders.slice(page * size, (page + 1) * size).map(asLine);
    return { results, total: holders.length, page, size, counts: countWorks(works) };
  });
}

/** Those who share the most works with an entity. Partners are the organisations outside its own institution. */
export function collaborators(installation: Installation, audience: Audience, id: string): Promise<Collaborators> {
  return withCredits(installation, audience, async (credits) => {
    const { entity, works, asFunder } = await entityWorks(credits, id);
    const hierarchy = await credits.hierarchy();
    const own = hierarchy.withDescendants([...hierarchy.withAncestors(await unitsOf(credits, entity))]);
    const top = async (role: string, isListed: (id: string) => boolean): Promise<ReportLine[]> =>
      (await rank(credits, role, works, isListed)).slice(0, TOP).map(asLine);
    return {
      researchers: await top("researcher", (one) => one !== entity.id),
      partners: await top("orgunit", (one) => !own.has(one)),
      funders: await top(FUNDER, (one) => !(asFunder && own.has(one))),
    };
  });
}

async function rank(
  credits: Credits,
  role: string,
  among: Works,
  isListed: (id: string) => boolean,
  name?: string,
): Promise<Holder[]> {
  const byEntity = await credits.byEntity(role, among);
  const ids = byEntity.size <= MOST_LOOKED_UP ? [...byEntity.keys()] : undefined;
  const names = await selectNames(credits.db, credits.audience, role === FUNDER ? "orgunit" : role, { ids, name });
  return names
    .flatMap(([entity, name]) => {
      const works = byEntity.get(entity);
      return works && isListed(entity) ? { entity, name, works } : [];
    })
    .sort((a, b) => b.works.length - a.works.length);
}

function asLine({ entity, name, works }: Holder): ReportLine {
  return { entity, name, ...countWorks(works) };
}

function roleNamed({ policy }: Credits, type: string): string {
  const known = [...new Set([...BUILT_IN, ...[...policy.values()].map(({ entity }) => entity)])];
  const role = entityTypeNamed(storable(type));
  if (known.includes(role)) return role;
  throw new InputError(`There is no report on ${quote(type)}. Choose one of: ${known.join(", ")}.`);
}

/** A unit with its sub-units or, for a report on researchers, all who have had a post in one of them. */
async function entitiesWithin(credits: Credits, role: string, id: string): Promise<Set<string>> {
  const units = (await credits.hierarchy()).withDescendants([await findUnit(credits, id, "within")]);
  if (role === "orgunit" || role === FUNDER) return units;
  if (role !== "researcher")
    throw new InputError([{ at: "within", message: `a ${role} is in no unit; to count a unit's works, use "with"` }]);
  const posts = await readPosts(credits.db, credits.audience, { units: [...units] });
  return new Set(posts.map(({ researcher }) => researcher));
}

/** A unit itself, or where a researcher works or has worked. */
async function unitsOf({ db, audience }: Credits, entity: EntityRow): Promise<string[]> {
  if (entity.type !== "researcher") return [entity.id];
  const [described] = await describeEntities(db, [entity], audience);
  const posts = await readPosts(db, audience, { researcher: entity.id });
  const stated = described?.properties[AFFILIATION]?.flatMap(({ authority }) => authority ?? []) ?? [];
  return [...stated, ...posts.map(({ unit }) => unit)];
}

// Who has which works. Lists, reports, charts and public pages all ask here, so that a figure and its list agree.
import { append } from "../../model/collections.js";
import { hintsIn } from "../../model/field-hints.js";
import { FUNDER } from "../../model/outputs.js";
import type { Period } from "../../model/period.js";
import type { Policy } from "../../model/policy.js";
import type { Installation } from "../../pipeline/installation.js";
import type { Db } from "../../store/database.js";
import type { Audience } from "../../store/read-entities.js";
import { type Hierarchy, readHierarchy } from "./hierarchy.js";
import { readPosts } from "./posts.js";
import { type CountedWork, type NamingQuery, selectNamings, selectWorks } from "./queries.js";

export type Works = ReadonlySet<CountedWork>;

/** With more items than this, reading a whole table is quicker than looking each one up. */
const MOST_LOOKED_UP = 20_000;
/** Joining every item of a large repository to its work must not spill to disk. */
const SETTINGS = "set local jit = off; set local work_mem = '64MB'";

/** An entity's works pass to others: a member's to units, and a project's to funders. */
interface Heirs {
  readonly entities: Iterable<string>;
  readonly period?: Period;
}

/** The end of the queue in which requests without a token wait. */
let lastPublic: Promise<unknown> = Promise.resolve();

/**
 * Runs some work on the credits as they stand at one moment. Anybody may ask, and a large report takes a second, so the
 * public are served one at a time. Otherwise a crawler could take every connection to the database.
 */
export function withCredits<Result>(
  installation: Installation,
  audience: Audience,
  work: (credits: Credits) => Promise<Result>,
): Promise<Result> {
  const run = async (): Promise<Result> => {
    const policy = await installation.policy();
    return installation.database.snapshot((db) => work(new Credits(db, policy, audience)), SETTINGS);
  };
  if (audience !== "public") return run();
  const result = lastPublic.then(run);
  lastPublic = result.catch(() => {});
  return result;
}

export class Credits {
  readonly db: Db;
  readonly policy: Policy;
  readonly audience: Audience;
  /** The works that have been read, by item. Each has one object, so sets of works can be compared. */
  #works = new Map<number, CountedWork>();
  #allWorks: Works | undefined;

  constructor(db: Db, policy: Policy, audience: Audience) {
    this.db = db;
    this.policy = policy;
    this.audience = audience;
  }

  hierarchy(): Promise<Hierarchy> {
    return readHierarchy(this.db, this.policy, this.audience);
  }

  async allWorks(): Promise<Works> {
    if (!this.#allWorks) this.#remember(await selectWorks(this.db, this.audience));
    this.#allWorks ??= new Set(this.#works.values());
    return this.#allWorks;
  }

  /** `role` is the entity's type, or `funder`. */
  async worksOf(entity: string, role: string): Promise<Works> {
    return new Set((await this.#credit(role, entity, undefined)).get(entity));
  }

  /** Each entity that has any of these works in this role, with those that it has. */
  byEntity(role: string, among: Works): Promise<ReadonlyMap<string, readonly CountedWork[]>> {
    return this.#credit(role, undefined, among);
  }

  async #credit(role: string, only: string | undefined, among: Works | undefined): Promise<Map<string, CountedWork[]>> {
    const isUnit = role === "orgunit" || role === FUNDER;
    const hierarchy = isUnit ? await this.hierarchy() : undefined;
    const own = only === undefined ? undefined : [...(hierarchy?.withDescendants([only]) ?? [only])];
    const heirs = hierarchy ? await this.#heirs(role, hierarchy, own) : new Map<string, Heirs[]>();
    const { audience, policy } = this;
    const isFew = among !== undefined && among.size <= MOST_LOOKED_UP;
    const namings = await selectNamings(this.db, {
      audience,
      type: own ? undefined : isUnit ? "orgunit" : role,
      ids: [...(own ?? []), ...heirs.keys()],
      items: isFew ? this.#itemsOf(among) : undefined,
      fields: isUnit ? fieldsThatCount(policy, role) : undefined,
      hiddenProperties: audience === "public" ? privateProperties(policy) : [],
    });
    if (!among) await this.#readWorks([...namings.values()]);

    const credited = new Map<string, CountedWork[][]>();
    for (const [entity, items] of namings) {
      const named = this.#worksOn(items, among);
      const shares = heirs.get(entity) ?? [{ entities: hierarchy?.withAncestors([entity]) ?? [entity] }];
      for (const { entities, period } of shares) {
        const works = period ? named.filter((work) => isWithin(work, period)) : named;
        if (works.length === 0) continue;
        for (const heir of entities) if (only === undefined || heir === only) append(credited, heir, works);
      }
    }
    return new Map([...credited].map(([entity, lists]) => [entity, union(lists)]));
  }

  /** The members of some units, or the projects of some funders, with all to whom their works pass. */
  async #heirs(role: string, hierarchy: Hierarchy, units?: readonly string[]): Promise<Map<string, Heirs[]>> {
    const heirs = new Map<string, Heirs[]>();
    if (role === FUNDER) {
      for (const [project, funders] of hierarchy.funders)
        if (funders.some((funder) => !units || units.includes(funder)))
          append(heirs, project, { entities: hierarchy.withAncestors(funders) });
    } else {
      for (const { researcher, unit, period } of await readPosts(this.db, this.audience, { units }))
        append(heirs, researcher, { entities: hierarchy.withAncestors([unit]), period });
    }
    return heirs;
  }

  #itemsOf(works: Works): number[] {
    const items: number[] = [];
    for (const [item, work] of this.#works) if (works.has(work)) items.push(item);
    return items;
  }

  /** A list's row has no work, and neither has an item that the audience may not see. */
  #worksOn(items: readonly number[], among: Works | undefined): CountedWork[] {
    const works = items.map((item) => this.#works.get(item)).filter((work) => work !== undefined);
    return among && among !== this.#allWorks ? works.filter((work) => among.has(work)) : works;
  }

  async #readWorks(lists: readonly (readonly number[])[]): Promise<void> {
    if (lists.reduce((sum, items) => sum + items.length, 0) > MOST_LOOKED_UP) await this.allWorks();
    else if (!this.#allWorks) this.#remember(await selectWorks(this.db, this.audience, lists.flat()));
  }

  #remember(works: Map<number, CountedWork>): void {
    for (const [item, work] of this.#works) works.set(item, work);
    this.#works = works;
  }
}

/** Each work once. A large report goes through a million works here, and marking them is far quicker than a Set. */
function union(lists: readonly (readonly CountedWork[])[]): CountedWork[] {
  const distinct: CountedWork[] = [];
  for (const list of lists) {
    for (const work of list) {
      if (work.lastPutIn !== distinct) distinct.push(work);
      work.lastPutIn = distinct;
    }
  }
  return distinct;
}

/** An orgunit has a work as its funder if a field of funders names it, and else as its own. */
function fieldsThatCount(policy: Policy, role: string): NamingQuery["fields"] {
  const fieldsOf = (type: string): string[] =>
    [...policy].flatMap(([name, { entity }]) => (entity === type ? name : []));
  const funders = fieldsOf("orgunit").filter((field) => hintsIn(field).has("funding"));
  return role === FUNDER
    ? { names: [...funders, ...fieldsOf("project")], count: true }
    : { names: funders, count: false };
}

function privateProperties(policy: Policy): string[] {
  const mappings = [...policy.values()].flatMap(({ mapping }) => Object.values(mapping));
  return mappings.filter(({ visibility }) => visibility === 0).map(({ shortName }) => shortName);
}

/** A year or a month need only touch the period. A work without a date is within one that has no start and no end. */
function isWithin({ date }: CountedWork, { from, until }: Period): boolean {
  if (date === "") return !from && !until;
  return (!from || date >= from || from.startsWith(date)) && (!until || date <= until || date.startsWith(until));
}

// Who has which works. Lists, reports, charts and public pages all ask here, so that a figure and its list agree.
import { append, remembered } from "../../model/collections.js";
import { hintsIn } from "../../model/field-hints.js";
import { FUNDER } from "../../model/outputs.js";
import { overlap, type Period } from "../../model/period.js";
import type { Policy } from "../../model/policy.js";
import type { Installation } from "../../pipeline/installation.js";
import type { Db } from "../../store/database.js";
import type { Audience } from "../../store/read-entities.js";
import { type Hierarchy, readHierarchy } from "./hierarchy.js";
import { readPosts } from "./posts.js";
import { type CountedWork, type Naming, selectNamings, selectWorks } from "./queries.js";

export type Works = ReadonlySet<CountedWork>;

/** With more items than this, reading a whole table is quicker than looking each one up. */
const MOST_LOOKED_UP = 20_000;
/** Grouping every link of a large repository must not spill to disk. */
const SETTINGS = "set local jit = off; set local work_mem = '64MB'";

/** An entity's works pass to others: a member's to units, and a project's to funders. */
interface Heirs {
  readonly entities: ReadonlySet<string>;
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
  readonly #works = new Map<number, CountedWork>();
  #hasAllWorks = false;

  constructor(db: Db, policy: Policy, audience: Audience) {
    this.db = db;
    this.policy = policy;
    this.audience = audience;
  }

  hierarchy(): Promise<Hierarchy> {
    return readHierarchy(this.db, this.policy, this.audience);
  }

  async allWorks(): Promise<Works> {
    await this.#readWorks();
    return new Set(this.#works.values());
  }

  /** `role` is the entity's type, or `funder`. */
  async worksOf(entity: string, role: string): Promise<Works> {
    return (await this.#credit(role, entity, undefined)).get(entity) ?? new Set();
  }

  /** Each entity that has any of these works in this role, with those that it has. */
  byEntity(role: string, among: Works): Promise<ReadonlyMap<string, Works>> {
    return this.#credit(role, undefined, among);
  }

  async #credit(role: string, only: string | undefined, among: Works | undefined): Promise<Map<string, Works>> {
    const isUnit = role === "orgunit" || role === FUNDER;
    const hierarchy = isUnit ? await this.hierarchy() : undefined;
    const own = only === undefined ? undefined : [...(hierarchy?.withDescendants([only]) ?? [only])];
    const heirs = hierarchy ? await this.#heirs(role, hierarchy, own) : new Map<string, Heirs[]>();
    const namings = await this.#namings(
      own ? [] : [isUnit ? "orgunit" : role],
      [...(own ?? []), ...heirs.keys()],
      among,
    );
    if (!among) await this.#readWorks(namings.flatMap(([, , items]) => items));

    const credited = new Map<string, Set<CountedWork>>();
    for (const [entity, asFunder, items] of namings) {
      const shares = heirs.get(entity) ?? [{ entities: hierarchy?.withAncestors([entity]) ?? new Set([entity]) }];
      if (!heirs.has(entity) && asFunder !== (role === FUNDER)) continue;
      for (const { entities, period } of shares) {
        const works = this.#worksOn(items).filter((work) => (!among || among.has(work)) && isWithin(work, period));
        for (const heir of entities) {
          if (works.length === 0 || (only !== undefined && heir !== only)) continue;
          const held = remembered(credited, heir, () => new Set<CountedWork>());
          for (const work of works) held.add(work);
        }
      }
    }
    return credited;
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

  #namings(types: readonly string[], ids: readonly string[], among: Works | undefined): Promise<Naming[]> {
    const { audience, policy } = this;
    const mappings = [...policy.values()].flatMap(({ mapping }) => Object.values(mapping));
    const hidden = audience === "public" ? mappings.filter(({ visibility }) => visibility === 0) : [];
    const isFew = among !== undefined && among.size <= MOST_LOOKED_UP;
    return selectNamings(this.db, {
      audience,
      types,
      ids,
      items: isFew ? [...this.#works].flatMap(([item, work]) => (among.has(work) ? item : [])) : undefined,
      funderFields: [...policy.keys()].filter((field) => hintsIn(field).has("funding")),
      hiddenProperties: hidden.map(({ shortName }) => shortName),
    });
  }

  /** A link may also be on a list's row, or on an item that the audience may not see. Those have no work here. */
  #worksOn(items: readonly number[]): CountedWork[] {
    return items.map((item) => this.#works.get(item)).filter((work) => work !== undefined);
  }

  async #readWorks(items?: readonly number[]): Promise<void> {
    if (this.#hasAllWorks) return;
    const asked = items && items.length <= MOST_LOOKED_UP ? items : undefined;
    for (const [item, work] of await selectWorks(this.db, this.audience, asked))
      if (!this.#works.has(item)) this.#works.set(item, work);
    this.#hasAllWorks = !asked;
  }
}

/** A year or a month need only touch the period. A work without a date is within one that has no start and no end. */
function isWithin({ date }: CountedWork, period: Period | undefined): boolean {
  if (!period?.from && !period?.until) return true;
  return date !== "" && overlap({ from: date, until: date }, period);
}

import { setImmediate as nextTurn } from "node:timers/promises";
import { keyHash } from "../../model/keys.js";
import { type Policy, strictestFor } from "../../model/policy.js";
import type { Block, KnownEntity } from "../../model/stored/entity.js";
import type { Likeness } from "../../resolve/matching/matcher.js";
import { termsOfResearchers } from "../../resolve/people/terms.js";
import { compareMembers, keysOf, membersOf } from "../../resolve/plan/blocks.js";
import { NO_IDS } from "../../resolve/plan/known-entities.js";
import type { Plan } from "../../resolve/plan/planner.js";
import { Planner } from "../../resolve/plan/planner.js";
import type { StoredDoubt } from "../../store/blocks.js";
import type { Db } from "../../store/database.js";
import { readListings, readNeverMatched } from "../../store/merges.js";
import { sharedWorks } from "../../store/read-works.js";
import { loadClues, loadCounts, loadMergeable } from "../load-entities.js";

const MOST_MEMBERS = 1000;

/** The merges and doubts that comparing some blocks has found. None of them has been written yet. */
export interface Comparisons {
  readonly plan: Plan;
  readonly doubts: readonly (StoredDoubt & { readonly block: number })[];
  /** The blocks in which entities were merged. */
  readonly joined: ReadonlySet<Block>;
}

/** With `reviewOnly`, what would have been merged is listed among the doubts. A dry run brings its own planner and works. */
export async function compareBlocks(
  db: Db,
  policy: Policy,
  blocks: readonly Block[],
  reviewOnly: boolean,
  planner = new Planner(NO_IDS),
  worksOf = sharedWorks,
): Promise<Comparisons> {
  const comparer = new Comparer(db, policy, planner);
  await comparer.load(blocks, worksOf);
  for (const block of blocks) {
    await comparer.compare(block, reviewOnly);
    await nextTurn();
  }
  return { plan: comparer.planner.takePlan(), doubts: comparer.doubts, joined: comparer.joined };
}

class Comparer {
  readonly joined = new Set<Block>();
  readonly doubts: (StoredDoubt & { block: number })[] = [];
  readonly planner: Planner;
  readonly #db: Db;
  readonly #policy: Policy;
  /** The entities that were made under `match: never`, and so are compared with none. */
  #neverMatched: ReadonlySet<string> = new Set();

  constructor(db: Db, policy: Policy, planner: Planner) {
    this.planner = planner;
    this.#db = db;
    this.#policy = policy;
  }

  async load(blocks: readonly Block[], worksOf: typeof sharedWorks): Promise<void> {
    const { known, evidence } = this.planner;
    await loadMergeable(this.#db, this.planner, { keys: blocks.flatMap(keysOf) }, MOST_MEMBERS);
    const groups = blocks.map((block) => membersOf(block, known)).filter((group) => group.length > 1);
    const members = [...new Set(groups.flat())];
    const researchers = members.filter(({ type }) => type === "researcher");
    await loadClues(this.#db, evidence, researchers);
    await loadCounts(this.#db, evidence.corpus, termsOfResearchers(researchers, evidence));
    const items = new Set(researchers.flatMap((one) => evidence.authorshipsOf(one).map(({ item }) => item)));
    if (items.size > 0) for (const [item, work] of await worksOf(this.#db, [...items])) evidence.works.set(item, work);
    const fields = [...this.#policy.values()].filter(({ match }) => match === "never");
    const exposed = members.filter(({ type }) => fields.some(({ entity }) => entity === type)).map(({ id }) => id);
    if (exposed.length > 0) this.#neverMatched = await readNeverMatched(this.#db, exposed);
  }

  async compare(block: Block, reviewOnly: boolean): Promise<void> {
    const members = membersOf(block, this.planner.known).filter(({ id }) => !this.#neverMatched.has(id));
    if (members.length < 2) return;
    const strictness = strictestFor(block.type, this.#policy);
    const apart = (a: KnownEntity, b: KnownEntity): boolean => this.planner.separations.apart(a, b);
    const { joins, doubts } = compareMembers(block, members, this.planner, {
      strictness: strictness ?? "normal",
      apart,
    });
    // Merge automatically only if some field of this type has `match: evidence`. Otherwise list the pairs as doubts.
    if (reviewOnly || !strictness) {
      this.#doubt(block, [...joins, ...doubts]);
      return;
    }
    if (block.type === "researcher") await this.#loadListings(joins);
    // Later joins may rest on the evidence of an earlier one, so none is made with an entity whose join was refused.
    const refused = new Set<KnownEntity | undefined>();
    for (const likeness of joins) {
      const [a, b] = likeness.pair.map(({ id }) => this.planner.known.follow(id));
      if (a === b || (block.type === "researcher" && (refused.has(a) || refused.has(b)))) continue;
      if (this.planner.join(likeness, false)) this.joined.add(block);
      else refused.add(a).add(b);
    }
    this.#doubt(block, doubts);
  }

  /** Two people in one list are never merged. The matcher sees only their latest items, so all lists are read here. */
  async #loadListings(joins: readonly Likeness[]): Promise<void> {
    const ids = new Set(joins.flatMap(({ pair }) => pair.map(({ id }) => id)));
    for (const { entity, list } of await readListings(this.#db, [...ids])) {
      const holder = this.planner.known.follow(entity);
      if (holder) this.planner.separations.addListing(holder, list);
    }
  }

  #doubt({ type, key }: Block, likenesses: readonly Likeness[]): void {
    for (const { pair, score, reason } of likenesses) {
      const [one, other] = pair.map(({ id }) => this.planner.known.follow(id));
      if (!one || !other || one === other || this.planner.separations.apart(one, other)) continue;
      const [a, b] = one.id < other.id ? [one.id, other.id] : [other.id, one.id];
      this.doubts.push({ a, b, block: keyHash(key), type, score, reason });
    }
  }
}

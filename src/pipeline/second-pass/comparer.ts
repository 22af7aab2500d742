import { setImmediate as nextTurn } from "node:timers/promises";
import { keyHash } from "../../model/keys.js";
import type { Policy, Strictness } from "../../model/policy.js";
import type { NewDecision } from "../../model/stored/effect.js";
import type { Block, KnownEntity } from "../../model/stored/entity.js";
import type { Likeness } from "../../resolve/matching/matcher.js";
import { matcherFor } from "../../resolve/matching/matchers.js";
import { membersOf } from "../../resolve/plan/blocks.js";
import { NO_IDS } from "../../resolve/plan/known-entities.js";
import { Planner } from "../../resolve/plan/planner.js";
import type { Separations } from "../../resolve/plan/separations.js";
import type { StoredDoubt } from "../../store/blocks.js";
import type { Db } from "../../store/database.js";
import { loadEvidenceOf } from "../../store/evidence.js";
import { loadEntities } from "../../store/load-entities.js";
import { readListings, readNeverMatched } from "../../store/merges.js";
import { join, loadSeparations } from "../join.js";

const MOST_MEMBERS = 1000;
const STRICTEST_FIRST: readonly Strictness[] = ["strict", "normal", "loose"];

/** What comparing some blocks has come to. Nothing of it has been written. */
export interface Comparisons {
  readonly planner: Planner;
  readonly decisions: readonly NewDecision[];
  readonly doubts: readonly (StoredDoubt & { readonly block: number })[];
  /** The blocks in which entities were merged. */
  readonly joined: ReadonlySet<Block>;
}

/** With `reviewOnly`, what would have been merged is listed among the doubts. */
export async function compareBlocks(
  db: Db,
  policy: Policy,
  blocks: readonly Block[],
  reviewOnly: boolean,
): Promise<Comparisons> {
  const comparer = await Comparer.load(db, new Planner(NO_IDS), policy, blocks);
  for (const block of blocks) {
    await comparer.compare(block, reviewOnly);
    await nextTurn();
  }
  return comparer;
}

class Comparer implements Comparisons {
  readonly joined = new Set<Block>();
  readonly decisions: NewDecision[] = [];
  readonly doubts: (StoredDoubt & { block: number })[] = [];
  readonly planner: Planner;
  readonly #db: Db;
  readonly #policy: Policy;
  readonly #separations: Separations;
  readonly #neverMatched: ReadonlySet<string>;

  private constructor(
    db: Db,
    planner: Planner,
    policy: Policy,
    separations: Separations,
    neverMatched: ReadonlySet<string>,
  ) {
    this.#db = db;
    this.planner = planner;
    this.#policy = policy;
    this.#separations = separations;
    this.#neverMatched = neverMatched;
  }

  static async load(db: Db, planner: Planner, policy: Policy, blocks: readonly Block[]): Promise<Comparer> {
    await loadEntities(db, planner.known, { keys: blocks.map(({ key }) => key), mostPerKey: MOST_MEMBERS });
    const members = [...new Set(blocks.flatMap((block) => membersOf(block, planner.known)))];
    await loadEvidenceOf(db, planner.evidence, members);
    const typesWithNever = new Set(
      [...policy.values()].filter(({ match }) => match === "never").map(({ entity }) => entity),
    );
    const exposed = members.filter(({ type }) => typesWithNever.has(type)).map(({ id }) => id);
    const neverMatched = exposed.length > 0 ? await readNeverMatched(db, exposed) : new Set<string>();
    return new Comparer(db, planner, policy, await loadSeparations(db, planner, members), neverMatched);
  }

  async compare(block: Block, reviewOnly: boolean): Promise<void> {
    const members = membersOf(block, this.planner.known).filter(({ id }) => !this.#neverMatched.has(id));
    if (members.length < 2) return;
    const strictness = this.#strictnessOf(block.type);
    const apart = (a: KnownEntity, b: KnownEntity): boolean => this.#separations.apart(a, b);
    const { joins, doubts } = matcherFor(block.type).compare(members, this.planner, {
      strictness: strictness ?? "normal",
      apart,
    });
    // Without a field that matches on evidence, nobody has asked for a machine's merges.
    if (reviewOnly || !strictness) {
      this.#doubt(block, [...joins, ...doubts]);
      return;
    }
    if (block.type === "researcher") await this.#loadListings(joins);
    for (const likeness of joins) {
      const decision = join(this.planner, this.#separations, likeness, false);
      if (!decision) continue;
      this.decisions.push(decision);
      this.joined.add(block);
    }
    this.#doubt(block, doubts);
  }

  #strictnessOf(type: string): Strictness | undefined {
    const fields = [...this.#policy.values()].filter(({ entity, match }) => entity === type && match === "evidence");
    return STRICTEST_FIRST.find((level) => fields.some(({ strictness }) => strictness === level));
  }

  /** The matcher sees a bounded sample of each researcher's items. This rule has to hold for all of them. */
  async #loadListings(joins: readonly Likeness[]): Promise<void> {
    const ids = new Set(joins.flatMap(({ pair }) => pair.map(({ id }) => id)));
    for (const { entity, list } of await readListings(this.#db, [...ids])) {
      const holder = this.planner.known.follow(entity);
      if (holder) this.#separations.addListing(holder, list);
    }
  }

  #doubt({ type, key }: Block, likenesses: readonly Likeness[]): void {
    for (const { pair, score, reason } of likenesses) {
      const [one, other] = pair.map(({ id }) => this.planner.known.follow(id));
      if (!one || !other || one === other || this.#separations.apart(one, other)) continue;
      const [a, b] = one.id < other.id ? [one.id, other.id] : [other.id, one.id];
      this.doubts.push({ a, b, block: keyHash(key), type, score, reason });
    }
  }
}

import { append } from "../../model/collections.js";
import type { KnownEntity } from "../../model/stored/entity.js";
import { differByOneLetter } from "../../names/people/fit.js";
import { written } from "../../names/people/written-name.js";
import type { Comparison, ComparisonRules, Likeness, Scene } from "../matching/matcher.js";
import { Cluster, introduce } from "./cluster.js";
import type { Corpus } from "./corpus.js";
import { describe, isTooClose, type Judgement, judge, SURE } from "./judgement.js";
import { compareNames, type NameLikeness } from "./namesakes.js";
import { weigh } from "./weigh.js";

interface Pair extends Judgement {
  readonly a: Cluster;
  readonly b: Cluster;
}

/** Below these odds, as a logarithm, a pair is not worth a librarian's time unless the name is the very same. */
const WORTH_A_LOOK = -4.5;
const DOUBTS_PER_ENTITY = 3;
const MANY_NAMES = 10_000;
const MOST_ALLOWANCE = 3;
/** The odds for names that differ by a typing slip: enough for a doubt with one good co-author, but not alone. */
const SLIP: NameLikeness = { kind: "slip", onlyInitials: false, odds: -6 };

/** Joins the surest pair, weighs the joined researcher afresh, and goes on until no pair is sure. */
export function compareResearchers(
  entities: readonly KnownEntity[],
  { evidence }: Scene,
  rules: ComparisonRules,
): Comparison {
  const clusters = entities.map((entity) => new Cluster(entity, evidence.authorshipsOf(entity)));
  const block = new Block(clusters, evidence.corpus, rules);
  return { joins: block.join(), doubts: block.doubts() };
}

class Block {
  readonly #corpus: Corpus;
  readonly #rules: ComparisonRules;
  readonly #allowance: number;
  /** For each cluster, the others that it may be one with. */
  readonly #pairs = new Map<Cluster, Map<Cluster, Pair>>();
  /** The pairs that are sure enough, the surest last. Some have been replaced since. */
  readonly #queue: Pair[] = [];

  constructor(clusters: readonly Cluster[], corpus: Corpus, rules: ComparisonRules) {
    this.#corpus = corpus;
    this.#rules = rules;
    this.#allowance = allowanceFor(corpus);
    for (const cluster of clusters) this.#pairs.set(cluster, new Map());
    for (const [a, others] of introduce(clusters)) for (const b of others) this.#weigh(a, b);
  }

  join(): Likeness[] {
    const joins: Likeness[] = [];
    for (let pair = this.#queue.pop(); pair; pair = this.#queue.pop()) {
      const { a, b } = pair;
      if (this.#pairs.get(a)?.get(b) !== pair || this.#hasRival(pair, a, b) || this.#hasRival(pair, b, a)) continue;
      joins.push(likenessOf(pair));
      const others = new Set([...this.#detach(a), ...this.#detach(b)]);
      const [keep, gone] = a.entity.id < b.entity.id ? [a, b] : [b, a];
      keep.absorb(gone);
      this.#pairs.set(keep, new Map());
      for (const other of others) if (other !== a && other !== b) this.#weigh(keep, other);
    }
    return joins;
  }

  doubts(): Likeness[] {
    const pairs = new Set([...this.#pairs.values()].flatMap((others) => [...others.values()]));
    const listed = new Map<Cluster, Pair[]>();
    const doubts: Likeness[] = [];
    for (const pair of [...pairs].filter(isWorthALook).sort((x, y) => y.odds - x.odds)) {
      const ends = [pair.a, pair.b];
      if (ends.some((end) => (listed.get(end)?.length ?? 0) >= DOUBTS_PER_ENTITY)) continue;
      for (const end of ends) append(listed, end, pair);
      doubts.push(likenessOf(pair));
    }
    return doubts;
  }

  #weigh(a: Cluster, b: Cluster): void {
    const name = compareNames(a.names, b.names, this.#corpus, this.#allowance) ?? (haveSlip(a, b) ? SLIP : undefined);
    if (!name || a.isApartFrom(b, this.#rules)) return;
    const pair = { a, b, ...judge(name, weigh(a.summary, b.summary, [...a.names, ...b.names], this.#corpus)) };
    this.#pairs.get(a)?.set(b, pair);
    this.#pairs.get(b)?.set(a, pair);
    if (name === SLIP || pair.odds < SURE[this.#rules.strictness]) return;
    this.#queue.splice(this.#queue.findLastIndex(({ odds }) => odds < pair.odds) + 1, 0, pair);
  }

  /** Whether `one` fits somebody else nearly as well, who cannot also be `other`. */
  #hasRival(pair: Pair, one: Cluster, other: Cluster): boolean {
    for (const [third, rival] of this.#pairs.get(one) ?? []) {
      if (third === other || rival.name === SLIP || !isTooClose(pair, rival)) continue;
      if (third.isApartFrom(other, this.#rules) || !compareNames(third.names, other.names, this.#corpus)) return true;
    }
    return false;
  }

  #detach(cluster: Cluster): Cluster[] {
    const others = [...(this.#pairs.get(cluster)?.keys() ?? [])];
    for (const other of others) this.#pairs.get(other)?.delete(cluster);
    this.#pairs.delete(cluster);
    return others;
  }
}

/** Namesakes are rarer in a small repository, so the odds get a bonus. It is capped: common names need evidence. */
function allowanceFor({ names }: Corpus): number {
  return Math.min(Math.max(2 * Math.log(MANY_NAMES / (names + 1)), 0), MOST_ALLOWANCE);
}

function haveSlip(a: Cluster, b: Cluster): boolean {
  return a.names.some((ours) =>
    b.names.some((theirs) => differByOneLetter(written(ours).parsed, written(theirs).parsed)),
  );
}

function isWorthALook({ name, odds }: Pair): boolean {
  return odds >= WORTH_A_LOOK || (name.kind === "same" && !name.onlyInitials);
}

function likenessOf(pair: Pair): Likeness {
  const odds = pair.name === SLIP ? Math.min(pair.odds, 1) : pair.odds;
  return { pair: [pair.a.entity, pair.b.entity], score: 1 / (1 + Math.exp(-1 - odds / 2)), reason: describe(pair) };
}

import { append } from "../../model/collections.js";
import type { KnownEntity } from "../../model/stored/entity.js";
import type { Comparison, ComparisonRules, Likeness, Scene } from "../matching/matcher.js";
import { probabilityOf } from "../scoring/scorer.js";
import { Cluster } from "./cluster.js";
import { Crowd } from "./crowd.js";
import type { Circumstances, Scoring } from "./features.js";
import { asOnCopies, describe, hasGrounds, isTooClose, type Judgement, judge, SURE } from "./judgement.js";
import { compareNames, findSlip } from "./namesakes.js";
import { acquaintances, CLOSEST, prominent } from "./shortlist.js";

interface Pair extends Judgement {
  readonly a: Cluster;
  readonly b: Cluster;
}

/** Below this probability a pair is not worth a librarian's time, unless the name is the very same. */
const WORTH_A_LOOK = 0.05;
const DOUBTS_PER_ENTITY = 3;

/** Joins the surest pair, weighs the joined researcher afresh, and goes on until no pair is sure. */
export function compareResearchers(entities: readonly KnownEntity[], scene: Scene, rules: ComparisonRules): Comparison {
  const block = new Block(
    entities.map((entity) => new Cluster(entity, scene)),
    scene,
    rules,
  );
  return { joins: block.join(), doubts: block.doubts() };
}

class Block {
  readonly #where: Circumstances;
  readonly #scoring: Scoring;
  readonly #rules: ComparisonRules;
  /** For each cluster, the others that it may be one with. */
  readonly #pairs = new Map<Cluster, Map<Cluster, Pair>>();
  /** The pairs that are sure enough, the surest last. Some have been replaced since. */
  readonly #queue: Pair[] = [];
  /** Pairs that were scored before one of their sides grew. Scoring them again after every join would be slow. */
  readonly #outdated = new Set<Pair>();

  constructor(clusters: readonly Cluster[], { evidence }: Scene, rules: ComparisonRules) {
    this.#where = { corpus: evidence.corpus, crowd: new Crowd(clusters), isSecondPass: true };
    this.#scoring = evidence.scoring;
    this.#rules = rules;
    for (const cluster of clusters) this.#pairs.set(cluster, new Map());
    const isSmall = clusters.length <= 2 * CLOSEST;
    const near = isSmall ? undefined : acquaintances(clusters);
    const always = isSmall ? clusters : prominent(clusters);
    for (const a of clusters) {
      let met = 0;
      for (const b of near?.get(a) ?? []) if (met < CLOSEST && this.#meet(a, b)) met++;
      for (const b of always) if (a !== b) this.#meet(a, b);
    }
  }

  join(): Likeness[] {
    const joins: Likeness[] = [];
    do {
      for (const pair of this.#outdated) this.#rescore(pair);
      for (let pair = this.#queue.pop(); pair; pair = this.#queue.pop()) {
        const { a, b } = pair;
        if (this.#pairs.get(a)?.get(b) !== pair) continue;
        if (this.#outdated.has(pair)) this.#rescore(pair);
        else if (!this.#hasRival(pair, a, b) && !this.#hasRival(pair, b, a)) {
          joins.push(likenessOf(pair));
          this.#merge(...(a.works >= b.works ? ([a, b] as const) : ([b, a] as const)));
        }
      }
    } while (this.#outdated.size > 0);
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

  /** Scores a pair unless that has been done. False if the two cannot be one. */
  #meet(a: Cluster, b: Cluster): boolean {
    if (this.#pairs.get(a)?.has(b)) return true;
    const { corpus } = this.#where;
    const name = compareNames(a.names, b.names, corpus) ?? findSlip(a.names, b.names, corpus);
    if (!name || a.isApartFrom(b, this.#rules)) return false;
    const [ours, theirs] = a.employment ? [b, a] : [a, b];
    const judgement = judge(ours, theirs, name, this.#where, this.#scoring);
    const pair = { a, b, ...(a.isOnCopyOf(b) ? asOnCopies(judgement) : judgement) };
    this.#pairs.get(a)?.set(b, pair);
    this.#pairs.get(b)?.set(a, pair);
    if (pair.odds >= SURE[this.#rules.strictness] && hasGrounds(pair, this.#rules.strictness))
      this.#queue.splice(this.#queue.findLastIndex(({ odds }) => odds < pair.odds) + 1, 0, pair);
    return true;
  }

  #rescore(pair: Pair): void {
    this.#forget(pair);
    this.#meet(pair.a, pair.b);
  }

  #merge(keep: Cluster, gone: Cluster): void {
    const { crowd } = this.#where;
    const inherited = [...(this.#pairs.get(gone) ?? [])];
    for (const [, pair] of inherited) this.#forget(pair);
    this.#pairs.delete(gone);
    crowd.remove(keep);
    crowd.remove(gone);
    keep.absorb(gone);
    crowd.add(keep);
    for (const pair of this.#pairs.get(keep)?.values() ?? []) this.#outdated.add(pair);
    for (const [other] of inherited) if (other !== keep) this.#meet(keep, other);
  }

  /** Whether `one` fits somebody else nearly as well, who cannot also be `other`. */
  #hasRival(pair: Pair, one: Cluster, other: Cluster): boolean {
    for (const [third, rival] of this.#pairs.get(one) ?? []) {
      if (third === other || rival.name.kind === "slip" || !isTooClose(pair, rival)) continue;
      if (third.isApartFrom(other, this.#rules) || !compareNames(third.names, other.names, this.#where.corpus))
        return true;
    }
    return false;
  }

  #forget(pair: Pair): void {
    this.#outdated.delete(pair);
    this.#pairs.get(pair.a)?.delete(pair.b);
    this.#pairs.get(pair.b)?.delete(pair.a);
  }
}

function isWorthALook({ name, odds }: Pair): boolean {
  return probabilityOf(odds) >= WORTH_A_LOOK || (name.kind === "same" && !name.onlyInitials);
}

function likenessOf(pair: Pair): Likeness {
  return { pair: [pair.a.entity, pair.b.entity], score: probabilityOf(pair.odds), reason: describe(pair) };
}

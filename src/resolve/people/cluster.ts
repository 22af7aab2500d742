import { append } from "../../model/collections.js";
import type { KnownEntity } from "../../model/stored/entity.js";
import { written } from "../../names/people/written-name.js";
import type { ComparisonRules } from "../matching/matcher.js";
import { ClueSummary } from "./clue-summary.js";
import { type Authorship, listOf } from "./evidence.js";
import { namesOf } from "./namesakes.js";

/** A researcher is compared with this many others for each name, co-author or word that they share. */
const NEIGHBOURS = 6;

/** A researcher in the second pass, together with those that the pass has merged into it so far. */
export class Cluster {
  readonly entity: KnownEntity;
  names: readonly string[];
  readonly #members: KnownEntity[];
  readonly #authorships: Authorship[];
  readonly #lists: Set<string>;
  #summary: ClueSummary | undefined;

  constructor(entity: KnownEntity, authorships: readonly Authorship[]) {
    this.entity = entity;
    this.names = namesOf(entity);
    this.#members = [entity];
    this.#authorships = [...authorships];
    this.#lists = new Set(authorships.map(listOf));
  }

  get summary(): ClueSummary {
    this.#summary ??= new ClueSummary(this.#authorships);
    return this.#summary;
  }

  absorb(other: Cluster): void {
    this.names = [...new Set([...this.names, ...other.names])];
    this.#members.push(...other.#members);
    for (const one of other.#authorships) {
      this.#authorships.push(one);
      this.#lists.add(listOf(one));
      this.#summary?.add(one.clues);
    }
  }

  isApartFrom(other: Cluster, { apart }: ComparisonRules): boolean {
    const [fewer, more] = this.#lists.size <= other.#lists.size ? [this, other] : [other, this];
    for (const list of fewer.#lists) if (more.#lists.has(list)) return true;
    return this.#members.some((ours) => other.#members.some((theirs) => apart(ours, theirs)));
  }
}

/**
 * The pairs worth weighing, each once: those with a name, a co-author or a word in common. Where many have the same
 * thing, each meets only the next few in order of their given names, so that the pairs grow in step with the block.
 */
export function introduce(clusters: readonly Cluster[]): Map<Cluster, Set<Cluster>> {
  const sorted = clusters
    .map((cluster) => ({ cluster, given: fullestGivenName(cluster) }))
    .sort((a, b) => Number(a.given > b.given) - Number(a.given < b.given))
    .map(({ cluster }) => cluster);
  const having = new Map<string, Cluster[]>();
  const met = new Map<Cluster, Set<Cluster>>();
  for (const cluster of sorted) {
    const others = new Set<Cluster>();
    // In a small block every pair is compared anyway, so the clues need not be summarised here.
    for (const trait of sorted.length > NEIGHBOURS + 1 ? traitsOf(cluster) : ["block"]) {
      for (const other of having.get(trait)?.slice(-NEIGHBOURS) ?? []) others.add(other);
      append(having, trait, cluster);
    }
    met.set(cluster, others);
  }
  return met;
}

function fullestGivenName({ names }: Cluster): string {
  return names
    .map((name) => written(name).parsed.forms[0].given.join(""))
    .reduce((a, b) => (b.length > a.length ? b : a), "");
}

function traitsOf({ names, summary: { people, words } }: Cluster): Set<string> {
  return new Set([
    ...names.flatMap((name) => written(name).keys.index),
    ...people.keys(),
    ...Object.values(words).flatMap(({ counts }) => [...counts.keys()]),
  ]);
}

import type { KnownEntity } from "../../model/stored/entity.js";
import type { ComparisonRules, Scene } from "../matching/matcher.js";
import { type Employment, employmentOf } from "../trusted/employment.js";
import { isTrusted } from "../trusted/match.js";
import { ClueSummary } from "./clue-summary.js";
import { listOf } from "./evidence.js";
import { namesOf } from "./namesakes.js";
import type { Party } from "./party.js";

/** A stored researcher, together with those that the second pass has merged into it so far. */
export class Cluster implements Party {
  readonly entity: KnownEntity;
  readonly of: KnownEntity[];
  names: readonly string[];
  works: number;
  employment: Employment | undefined;
  readonly #evidence: Scene["evidence"];
  #lists: Set<string> | undefined;
  #copies: Set<string> | undefined;
  #summary: ClueSummary | undefined;
  /** The summary of one researcher is shared with later comparisons, so it must not be added to. */
  #ownsSummary = false;

  constructor(entity: KnownEntity, { known, evidence }: Scene) {
    const rows = entity.aliases.filter((alias) => alias.uses > 0 && isTrusted(alias));
    this.entity = entity;
    this.of = [entity];
    this.names = namesOf(entity);
    this.works = entity.aliases.reduce((sum, alias) => sum + (rows.includes(alias) ? 0 : alias.uses), 0);
    this.employment = rows.length > 0 ? employmentOf(rows, known) : undefined;
    this.#evidence = evidence;
  }

  get summary(): ClueSummary {
    this.#summary ??= this.#evidence.summaryOf(this.entity);
    return this.#summary;
  }

  absorb(other: Cluster): void {
    for (const list of other.#allLists()) this.#allLists().add(list);
    for (const list of other.#copiedLists()) this.#copiedLists().add(list);
    if (!this.#ownsSummary) this.#summary = new ClueSummary(this.#evidence.authorshipsOf(this.entity));
    this.#ownsSummary = true;
    for (const entity of other.of)
      for (const { clues } of this.#evidence.authorshipsOf(entity)) this.summary.count(clues, 1);
    this.names = [...new Set([...this.names, ...other.names])];
    this.of.push(...other.of);
    this.works += other.works;
    this.employment ??= other.employment;
  }

  isApartFrom(other: Cluster, { apart }: Pick<ComparisonRules, "apart">): boolean {
    if (intersect(this.#allLists(), other.#allLists())) return true;
    return this.of.some((one) => other.of.some((another) => apart(one, another)));
  }

  /** Whether each stands on a copy of one work, in the same role. */
  isOnCopyOf(other: Cluster): boolean {
    return this.#evidence.works.size > 0 && intersect(this.#copiedLists(), other.#copiedLists());
  }

  #copiedLists(): Set<string> {
    const { works } = this.#evidence;
    this.#copies ??= new Set(
      this.#evidence
        .authorshipsOf(this.entity)
        .flatMap(({ item, field }) => (works.has(item) ? `${works.get(item)} ${field}` : [])),
    );
    return this.#copies;
  }

  #allLists(): Set<string> {
    this.#lists ??= new Set(this.#evidence.authorshipsOf(this.entity).map(listOf));
    return this.#lists;
  }
}

function intersect(ours: ReadonlySet<string>, theirs: ReadonlySet<string>): boolean {
  const [fewer, more] = ours.size <= theirs.size ? [ours, theirs] : [theirs, ours];
  for (const entry of fewer) if (more.has(entry)) return true;
  return false;
}

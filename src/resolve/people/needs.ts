import { groupBy } from "../../model/collections.js";
import type { KnownEntity } from "../../model/stored/entity.js";
import type { StoredItem } from "../../model/stored/item.js";
import { refKey } from "../../model/stored/ref.js";
import { type WrittenName, written } from "../../names/people/written-name.js";
import type { Scene } from "../matching/matcher.js";
import type { Mention } from "../mentions/mention.js";
import { withDescendants } from "../mentions/mention.js";
import type { Change } from "../plan/change.js";
import { readClues } from "./clues.js";
import { wordTerms } from "./corpus.js";
import type { Evidence } from "./evidence.js";
import { holdersOf, isEnough } from "./first-pass.js";
import { namesOf, ownLikeness } from "./namesakes.js";

/**
 * Works out which evidence a batch needs. Most mentions need none: they repeat a link, or have a rare name that one
 * researcher bears. That has to stay true whatever the batch's earlier events do, so any doubt means loading.
 */
export class BatchNeeds {
  /** Every name that will be counted in or out. */
  readonly #names = new Set<WrittenName>();
  /** The mentions that may be matched. */
  readonly #open: Mention[] = [];
  /** By key: the one naming that the batch brings under it, or null if it may bring a namesake. */
  readonly #brought = new Map<string, { readonly mention: Mention; change: Change } | null>();

  constructor(changes: readonly Change[], items: readonly StoredItem[]) {
    const stored = new Map(items.map((item) => [refKey(item), item]));
    const byItem = groupBy(items.length > 0 ? changes : [], refKey);
    const researchers = changes.map((change) => ({
      change,
      mentions: withDescendants(change.content?.mentions ?? []).filter(({ policy }) => policy.entity === "researcher"),
    }));
    for (const { change, mentions } of researchers) {
      const links = stored.get(refKey(change))?.links.filter(({ clues }) => clues !== null) ?? [];
      const weighed = mentions.filter(({ clues }) => clues !== null);
      const isRepeat =
        byItem.get(refKey(change))?.length === 1 &&
        links.length === weighed.length &&
        repeats(weighed, new Map(links.map((link) => [`${link.field} ${link.place}`, link])));
      if (isRepeat) continue;
      for (const { value } of links) this.#names.add(written(value));
      for (const mention of weighed) {
        this.#names.add(written(mention.value));
        if (!mention.skip) this.#open.push(mention);
      }
    }
    if (this.#open.length === 0) return;
    for (const { change, mentions } of researchers) for (const mention of mentions) this.#bring(mention, change);
  }

  /** The counts by which names are judged and counted. */
  nameTerms(): Set<string> {
    const terms = new Set<string>();
    for (const name of this.#names) {
      for (const term of name.countedTerms) terms.add(term);
      name.addShareTerms(terms);
    }
    return terms;
  }

  /** Whose works are needed, and which further counts. The counts of `nameTerms` must have been loaded. */
  toWeigh({ known, evidence }: Scene): { entities: Set<KnownEntity>; terms: Set<string> } {
    const entities = new Set<KnownEntity>();
    const terms = new Set<string>();
    const coming = new Map<string, number>();
    for (const { countedTerms } of this.#names)
      for (const term of countedTerms.slice(1)) coming.set(term, (coming.get(term) ?? 0) + 1);

    for (const mention of this.#open) {
      const { name: text, clues } = mention;
      const name = written(text);
      const fitting = holdersOf(mention, known).filter((entity) =>
        namesOf(entity).some((other) => name.fitWith(other)),
      );
      const isSettled =
        fitting.length <= 1 &&
        fitting.every((entity) => entity.aliases.every((alias) => alias.name === text || alias.name === "")) &&
        name.keys.lookup.every((key) => this.#isAlone(mention, key)) &&
        isEnough(ownLikeness(name, evidence.corpus, coming), mention);
      if (isSettled || clues === null) continue;
      for (const entity of fitting) entities.add(entity);
      for (const term of wordTerms(readClues(clues))) terms.add(term);
    }
    for (const entity of entities) for (const name of namesOf(entity)) written(name).addShareTerms(terms);
    return { entities, terms };
  }

  #bring(mention: Mention, change: Change): void {
    for (const key of written(mention.name).keys.index) {
      const earlier = this.#brought.get(key);
      if (earlier === undefined) this.#brought.set(key, mention.policy.match === "never" ? null : { mention, change });
      else if (earlier && earlier.change !== change && areAlike(earlier.mention, mention)) earlier.change = change;
      else this.#brought.set(key, null);
    }
  }

  #isAlone(mention: Mention, key: string): boolean {
    const brought = this.#brought.get(key);
    return brought === undefined || (brought !== null && areAlike(brought.mention, mention));
  }
}

/** Those of the entities that are researchers and share a block with another. */
export function comparable(entities: readonly KnownEntity[]): KnownEntity[] {
  const memberships = entities
    .filter(({ type }) => type === "researcher")
    .flatMap((entity) =>
      [...new Set(namesOf(entity).flatMap((name) => written(name).keys.blocks))].map((key) => ({ key, entity })),
    );
  const shared = [...groupBy(memberships, ({ key }) => key).values()].filter((members) => members.length > 1);
  return [...new Set(shared.flat().map(({ entity }) => entity))];
}

/** The counts that comparing these researchers reads. Their works must have been loaded. */
export function termsToCompare(researchers: readonly KnownEntity[], evidence: Evidence): Set<string> {
  const terms = new Set<string>();
  const names = new Set(researchers.flatMap(namesOf));
  for (const { clues } of researchers.flatMap((entity) => evidence.worksOf(entity))) {
    const read = readClues(clues);
    for (const term of wordTerms(read)) terms.add(term);
    for (const name of read.setting.people) names.add(name);
  }
  for (const name of names) written(name).addShareTerms(terms);
  return terms;
}

function repeats(mentions: readonly Mention[], links: ReadonlyMap<string, StoredItem["links"][number]>): boolean {
  return mentions.every(({ field, place, value, rawAuthority }) => {
    const link = links.get(`${field} ${place}`);
    return link?.value === value && link.authority === rawAuthority && link.alias !== null;
  });
}

function areAlike(a: Mention, b: Mention): boolean {
  return a.name === b.name && a.rawAuthority === b.rawAuthority && a.policy.match === b.policy.match;
}

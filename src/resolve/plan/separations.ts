import { append } from "../../model/collections.js";
import { conflictingKey } from "../../model/keys.js";
import { identifiersOf, type KnownEntity } from "../../model/stored/entity.js";
import type { Candidates } from "../matching/candidates.js";
import { matcherFor } from "../matching/matchers.js";

/** The pairs of entities that must not be merged automatically. An entity inherits those of any merged into it. */
export class Separations {
  readonly #known: Candidates;
  readonly #decided = new Map<KnownEntity, string[]>();
  readonly #lists = new Map<KnownEntity, Set<string>>();

  constructor(known: Candidates) {
    this.#known = known;
  }

  /** Notes that a curator has said that a loaded entity is not the one with this id, which need not be loaded. */
  holdApart(entity: KnownEntity, other: string): void {
    append(this.#decided, entity, other);
  }

  /** Whether a curator has said that the two differ, or their identifiers conflict. */
  apart(a: KnownEntity, b: KnownEntity): boolean {
    return (
      this.#decided.get(a)?.some((id) => this.#known.follow(id) === b) === true ||
      (conflictingKey(identifiersOf(a), identifiersOf(b)) !== undefined &&
        !matcherFor(a.type).overlooksConflict?.(a, b))
    );
  }

  /** Notes that a researcher stands in a list of people, which is named by its item and field. */
  addListing(entity: KnownEntity, list: string): void {
    this.#lists.set(entity, (this.#lists.get(entity) ?? new Set<string>()).add(list));
  }

  listedTogether(a: KnownEntity, b: KnownEntity): boolean {
    const [ours, theirs] = [this.#lists.get(a), this.#lists.get(b)];
    if (!ours || !theirs) return false;
    const [fewer, more] = ours.size < theirs.size ? [ours, theirs] : [theirs, ours];
    return [...fewer].some((list) => more.has(list));
  }

  joined(keep: KnownEntity, other: KnownEntity): void {
    for (const id of this.#decided.get(other) ?? []) append(this.#decided, keep, id);
    for (const list of this.#lists.get(other) ?? []) this.addListing(keep, list);
  }
}

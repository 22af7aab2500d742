import type { FieldPolicy, Strictness } from "../../model/policy.js";
import type { KnownEntity, Naming } from "../../model/stored/entity.js";
import type { Fill } from "../../model/stored/fills.js";
import type { Part } from "../../names/values/part.js";
import type { ValueContext } from "../mentions/fill-context.js";
import type { Mention } from "../mentions/mention.js";
import type { Evidence } from "../people/evidence.js";
import type { Candidates } from "./candidates.js";
import type { Taken, Verdict } from "./verdict.js";

/** What a matcher reads from a value, before any entity is looked at. */
export interface Reading {
  /** What the entity is called: the value, or the part of it that names the entity. */
  readonly name: string;
  /** Whatever else the matcher must remember with the name, such as a place. Empty for nothing. */
  readonly qualifier?: string;
  /** Identifier keys found in or beside the value. */
  readonly identifiers?: readonly string[];
  /** The entity of the same type that this one is part of. It is linked in its turn, as the property `parent`. */
  readonly parent?: Reading;
  /** Why the value is no name. It is skipped unless it has an authority. */
  readonly skip?: string | undefined;
  /** How a registry was matched, in plain words. It is added to the link's reason. */
  readonly reason?: string;
  /** The words of the value that a registry has matched. */
  readonly matched?: string;
  /** What a registry or a funding statement says of the entity. It is given to it as the item's values are. */
  readonly properties?: readonly Fill[];
  /** What the item says around a person, encoded by people/clues.ts. It is stored with the link as evidence. */
  readonly clues?: string;
}

/** A part of a value, with the reading that a registry gives it, if any. */
export interface AnchoredPart extends Part {
  readonly reading?: Reading;
}

/** What a matcher may look at: the entities and the evidence that have been loaded into memory. */
export interface Scene {
  readonly known: Candidates;
  readonly evidence: Evidence;
}

/** Two entities that are, or may be, one. */
export interface Likeness {
  readonly pair: readonly [KnownEntity, KnownEntity];
  /** From 0 to 1, comparable between types: roughly how likely it is that they are one. */
  readonly score: number;
  /** The evidence, in plain words. */
  readonly reason: string;
}

export interface Comparison {
  /** The pairs to merge automatically, in order. A later pair may name an entity that an earlier one has merged. */
  readonly joins: readonly Likeness[];
  /** The pairs for the review queue. */
  readonly doubts: readonly Likeness[];
}

export interface ComparisonRules {
  readonly strictness: Strictness;
  /** Whether two entities must stay two, and so also any groups that they have joined. */
  apart(a: KnownEntity, b: KnownEntity): boolean;
}

/** All that `match: evidence` knows about one type of entity. Every method is pure. */
export interface Matcher {
  /** Runs under every `match`, for each name that names/values has found in a value. */
  read(name: string, context: ValueContext, policy: FieldPolicy): Reading;
  /**
   * Looks the parts of a value up in `context.scope.registries`, under `match: evidence`. It may divide them further.
   * `read` is then called only for those that have no reading. `context` is that of the whole value.
   */
  anchor?(parts: readonly Part[], context: ValueContext, policy: FieldPolicy): readonly AnchoredPart[];
  /** The mention as it should be linked, where a curator or a trusted entity outranks what a registry has said. */
  reconsider?(mention: Mention, scene: Scene): Mention;
  /** The keys under which a naming makes its entity a candidate, beyond its folded name and its identifiers. */
  indexKeys(naming: Naming): readonly string[];
  /** The keys by which candidates are loaded for a mention, besides its folded name and its identifiers. */
  lookupKeys(mention: Mention): readonly string[];
  /** The first pass, for a mention whose identifiers have found nothing. It must not choose a conflicting entity. */
  match(mention: Mention, scene: Scene, taken: Taken): Verdict;
  /** Those of a naming's keys whose holders the second pass should compare with each other. */
  blockKeys(naming: Naming): readonly string[];
  /** The second pass, over the entities in use that hold one block key. */
  compare(entities: readonly KnownEntity[], scene: Scene, rules: ComparisonRules): Comparison;
  /** Whether two entities may be one although their identifiers conflict. Without it, none may. */
  overlooksConflict?(a: KnownEntity, b: KnownEntity): boolean;
  /** Whether `name` is a fuller form of `than`, and should replace it as the entity's name. */
  isFuller(name: string, than: string): boolean;
  /** Whether two names that differ after folding can still be one entity's. Without it, none can. */
  namesFit?(one: string, other: string): boolean;
  /** Whether two names in one script are too different for an identifier to join them. Without it, none are. */
  namesClash?(one: string, other: string): boolean;
}

import type { Effect } from "../../model/stored/effect.js";
import type { KnownEntity } from "../../model/stored/entity.js";
import type { WorkRuling } from "../../model/stored/work.js";

/** The number that a decision will have, and who makes it. */
export interface Signature {
  readonly id: number;
  readonly author: string;
}

/** What is to be recorded of a decision that has been carried out. */
export interface Outcome {
  readonly summary: string;
  readonly entities: readonly KnownEntity[];
  readonly effect: Effect;
  /** Two entities that must not be merged automatically until the decision is undone. */
  readonly apart?: readonly [KnownEntity, KnownEntity] | undefined;
  /** Pairs of items that are one work, or are not, until the decision is undone. */
  readonly rulings?: readonly Omit<WorkRuling, "decision">[];
}

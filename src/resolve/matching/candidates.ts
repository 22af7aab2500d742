import type { KnownEntity } from "../../model/stored/entity.js";

/** The entities that a matcher can look at: those that were loaded for the batch, and those that it has made. */
export interface Candidates {
  /** Every entity that has a key, oldest first. */
  withKey(key: string): readonly KnownEntity[];
  /** The same, cut off at the number that a value is matched against. */
  candidates(key: string): readonly KnownEntity[];
  /** The entity that an id stands for today, after any merges. */
  follow(id: string): KnownEntity | undefined;
}

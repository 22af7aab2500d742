import type { KnownEntity } from "../../model/stored/entity.js";
import type { Basis } from "../../model/stored/link.js";

/** The entity that a mention means, and why. */
export interface Match {
  readonly entity: KnownEntity;
  readonly basis: Basis;
  readonly reason: string;
}

/** No entity fits. The reason completes "new researcher: ...". */
export interface NoMatch {
  readonly entity?: undefined;
  readonly reason: string;
}

export type Verdict = Match | NoMatch;

/** Entities that other values in the same list of people have taken. Two authors of one paper are two people. */
export type Taken = ReadonlySet<KnownEntity>;

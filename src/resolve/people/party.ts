import type { KnownEntity } from "../../model/stored/entity.js";
import type { Mention } from "../mentions/mention.js";
import type { Employment } from "../trusted/employment.js";
import type { ClueSummary } from "./clue-summary.js";

/** One side of a comparison: a mention, a researcher, or researchers that the second pass has joined. */
export interface Party {
  readonly of: Mention | readonly KnownEntity[];
  readonly names: readonly string[];
  /** How many works it has, which may be more than `summary` holds. */
  readonly works: number;
  readonly summary: ClueSummary;
  /** Set for a member of staff, even if the list says nothing but the name. */
  readonly employment: Employment | undefined;
}

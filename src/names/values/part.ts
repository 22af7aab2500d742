import type { Identifier } from "../../model/identifiers.js";

/** One of the names in a value. */
export interface Part {
  readonly name: string;
  /** Those that were typed beside the name. */
  readonly identifiers?: readonly Identifier[];
  /** Why the text is no name. */
  readonly skip?: string | undefined;
}

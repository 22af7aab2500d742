import type { Entry } from "../../../sources/mapping/entry.js";
import type { Blocks, Field } from "../blocks/block.js";
import type { Column, Warn } from "../column.js";
import type { Findings } from "./findings.js";

/** What a translation works on. */
export interface Input {
  /** Empty when the document lacks the key. */
  column(key: string): Column;
  readonly warn: Warn;
  /** As `YYYY-MM-DD`. */
  readonly today: string;
}

/** How one type of entry makes its values. */
export interface Recipe {
  readonly sources: readonly string[];
  /** A column for each target. */
  columns(input: Input): readonly Column[];
}

/** One entry of a mapping or of a rule, checked and compiled. */
export interface Translation extends Recipe {
  readonly targets: readonly Field[];
  readonly priority: number;
  /** Whether the values that it cannot use go without a warning. */
  readonly quiet: boolean;
}

/** What an entry is checked against. */
export interface Checks {
  readonly blocks: Blocks;
  readonly findings: Findings;
  /** Checks a source key, and has the mapping's reader read it. A fault is reported at `where`. */
  source(key: string, where: Entry): string;
}

/** An entry of a mapping, after its target fields have been looked up. */
export interface TargetedEntry extends Checks {
  readonly entry: Entry;
  /** Its `source_key`, or else its `target_key`. */
  readonly keys: readonly Entry[];
  /** A target that the blocks lack is undefined. */
  readonly targets: readonly (Field | undefined)[];
}

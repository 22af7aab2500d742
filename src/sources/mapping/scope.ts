import { InputError } from "../../model/errors.js";
import type { MetadataValue } from "../../model/metadata.js";
import type { Contributor, Transform } from "../../plugin/mapping.js";
import type { PathCompiler, Selector } from "../selectors/selector.js";
import type { Entry } from "./entry.js";

/** The node that paths start from: the record, or one of the parents that an `each` walks. */
export interface Scope {
  readonly node: unknown;
  readonly outer: Scope | undefined;
}

/** A compiled contributor. Its values are new each time, so the caller may change them. */
export type Contribute = (scope: Scope) => MetadataValue[];

/** What the names and paths in one mapping mean. */
export interface Vocabulary {
  readonly compilePath: PathCompiler;
  readonly tables: ReadonlyMap<string, ReadonlyMap<string, Entry>>;
  /** Those of plugins. */
  readonly contributors: ReadonlyMap<string, Contributor>;
  readonly transforms: ReadonlyMap<string, Transform>;
}

export function selectorOf(entry: Entry, { compilePath }: Vocabulary): Selector {
  try {
    return compilePath(entry.text());
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    entry.fail(error.message);
  }
}

import { nameKey } from "../../model/keys.js";
import type { Naming } from "../../model/stored/entity.js";
import { journalMatcher } from "../journals/matcher.js";
import { orgunitMatcher } from "../orgunits/matcher.js";
import { researcherMatcher } from "../people/matcher.js";
import { projectMatcher } from "../projects/matcher.js";
import type { Matcher } from "./matcher.js";
import { plainMatcher } from "./plain-matcher.js";

const MATCHERS: ReadonlyMap<string, Matcher> = new Map([
  ["researcher", researcherMatcher],
  ["orgunit", orgunitMatcher],
  ["journal", journalMatcher],
  ["project", projectMatcher],
]);

/** The types that have a matcher of their own. */
export const MATCHED_TYPES: readonly string[] = [...MATCHERS.keys()];

export function matcherFor(type: string): Matcher {
  return MATCHERS.get(type) ?? plainMatcher(type);
}

/** Whether two names can be one entity's, going by their text alone. */
export function namesFit(type: string, one: string, other: string): boolean {
  return nameKey(type, one) === nameKey(type, other) || matcherFor(type).namesFit?.(one, other) === true;
}

/**
 * Every key under which an alias makes its entity a candidate. They do not depend on any field's `match`, so that it
 * can be changed without rebuilding the index.
 */
export function aliasKeys(type: string, naming: Naming): string[] {
  const key = nameKey(type, naming.name);
  return key ? [key, ...matcherFor(type).indexKeys(naming), ...naming.identifiers] : [...naming.identifiers];
}

/**
 * The version of each matcher. `other` is the matcher of every type that has none of its own.
 *
 * Index keys, clues and word counts are made by the matchers and stored. Raise a matcher's number whenever it would
 * make any of them differently, and pipeline/rebuild.ts makes them again. Without that, stored entities would no longer
 * be found. test/resolve/versions.test.ts fails when a matcher's output changes and its number does not.
 */
export const MATCHER_VERSIONS: Readonly<Record<string, number>> = {
  researcher: 3,
  orgunit: 3,
  journal: 2,
  project: 3,
  other: 2,
};

export function matcherNameFor(type: string): string {
  return Object.hasOwn(MATCHER_VERSIONS, type) ? type : "other";
}

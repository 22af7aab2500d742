// What a staff list says of where and when a researcher has worked, for a matcher to weigh. It is the qualifier of the
// row's own alias, so it is loaded with the researcher, follows a merge, and goes with the row.

import { isRecordKey, repositoryKey } from "../../model/keys.js";
import type { Metadata } from "../../model/metadata.js";
import { joinPeriods, periodOf } from "../../model/period.js";
import { postsOf } from "../../model/post.js";
import type { Naming } from "../../model/stored/entity.js";
import type { Candidates } from "../matching/candidates.js";

/** Both ends count. An end that the list does not give is infinite. */
export type Years = readonly [first: number, last: number];

export interface Employment {
  /** Empty if the list gives no dates. */
  readonly years: readonly Years[];
  /** The present and former units, by all the names that the list and the chart give them. */
  readonly units: readonly string[];
}

interface Stored {
  readonly years?: readonly (readonly [first: number | null, last: number | null])[];
  readonly units?: readonly string[];
  /** The keys of the units that the list gives by code. */
  readonly keys?: readonly string[];
}

/** The qualifier for a researcher's row or entity item. Empty if it has no posts. */
export function writeEmployment(metadata: Metadata, repository: string): string {
  const posts = postsOf(metadata);
  if (posts.length === 0) return "";
  const year = (date: string | undefined): number | null => (date ? Number(date.slice(0, 4)) : null);
  const periods = joinPeriods(posts.map((post) => periodOf(post) ?? {})).filter(({ from, until }) => from ?? until);
  const stored: Stored = {
    years: periods.map(({ from, until }) => [year(from), year(until)]),
    units: [...new Set(posts.flatMap(({ value }) => value.trim() || []))],
    keys: [...new Set(posts.flatMap(({ authority }) => (authority ? repositoryKey(repository, authority) : [])))],
  };
  return JSON.stringify(stored);
}

/** The employment in a researcher's aliases, or in a row's mention of itself. */
export function employmentOf(namings: readonly Naming[], known: Candidates): Employment {
  const stored = storedIn(namings);
  const charted = unitKeysOf(namings)
    .flatMap((key) => known.candidates(key))
    .flatMap(({ type, aliases }) => (type === "orgunit" ? aliases.filter(isFromRecord) : []));
  return {
    years: stored.flatMap(({ years = [] }) =>
      years.map(([first, last]): Years => [first ?? -Infinity, last ?? Infinity]),
    ),
    units: [...new Set([...stored.flatMap(({ units = [] }) => units), ...charted.map(({ name }) => name)])],
  };
}

/** How many years a work's year lies outside the employment: 0 within it, and undefined if either is unknown. */
export function yearsOutside({ years }: Employment, year: number | null): number | undefined {
  if (year === null || years.length === 0) return undefined;
  return Math.min(...years.map(([first, last]) => Math.max(first - year, year - last, 0)));
}

/** The keys whose holders must be loaded for `employmentOf` to name the units that are given by code. */
export function unitKeysOf(namings: readonly Naming[]): string[] {
  return storedIn(namings).flatMap(({ keys = [] }) => keys);
}

function storedIn(namings: readonly Naming[]): Stored[] {
  return namings.flatMap((naming) => (naming.qualifier && isFromRecord(naming) ? JSON.parse(naming.qualifier) : []));
}

function isFromRecord({ identifiers }: Naming): boolean {
  return identifiers.some(isRecordKey);
}

import type { JSONValue } from "json-p3";
import type { FilledValue, SourceProfile, Visibility } from "../../src/plugin/index.js";
import { at, isObject, textOf } from "../json.js";
import type { Mapping, Rule } from "./mapping.js";

interface Found {
  value: string;
  visibility: Visibility;
  authority?: string;
}

/** A selected part of the record, with the objects that enclose it, innermost first. */
interface Selected {
  readonly value: unknown;
  readonly key: string | number | undefined;
  readonly parents: readonly Record<string, unknown>[];
}

/** Maps an ORCID record. Pure. */
export function profileOf(record: unknown, mapping: Mapping): SourceProfile {
  const values: FilledValue[] = [...mapping.properties].flatMap(([property, rule]) =>
    find(record, rule).map((found) => ({ property, ...found })),
  );
  const identifiers: Record<string, string[]> = {};
  for (const [scheme, rule] of mapping.identifiers) {
    // An entity's identifiers are shown to everyone, so one that ORCID hides cannot be kept at all.
    const ids = find(record, rule).filter(({ visibility }) => visibility === 1);
    if (ids.length > 0) identifiers[scheme] = ids.map(({ value }) => value);
  }
  return { values, identifiers };
}

function find(record: unknown, rule: Rule): Found[] {
  const selected = rule.paths.flatMap((path) =>
    path
      .query(record as JSONValue)
      .nodes.map(({ value, location }): Selected => {
        const parents = location.map((_, depth) => at(record, ...location.slice(0, depth))).filter(isObject);
        return { value, key: location.at(-1), parents: parents.reverse() };
      })
      .sort(currentFirst),
  );
  return withoutRepeats(
    selected.flatMap((part): Found[] => {
      const value = textOf(part.value);
      if (value === undefined) return [];
      const visibility = isPublic(part) ? rule.visibility : 0;
      const ror = part.key === "name" ? rorIdOf(part.parents[0]) : undefined;
      return [{ value, visibility, ...(ror && { authority: `will be generated::ror::${ror}` }) }];
    }),
  );
}

/**
 * Whether ORCID shows the value and all that encloses it to everyone. The record decides this, so that no path in a
 * user's mapping can publish a hidden value.
 */
function isPublic({ value, parents }: Selected): boolean {
  return [value, ...parents].every((part) => (textOf(at(part, "visibility"))?.toLowerCase() ?? "public") === "public");
}

function rorIdOf(organisation: unknown): string | undefined {
  const known = at(organisation, "disambiguated-organization");
  if (textOf(at(known, "disambiguation-source"))?.toUpperCase() !== "ROR") return undefined;
  const text = textOf(at(known, "disambiguated-organization-identifier")) ?? "";
  return /(?:^|\/)(0[a-z\d]{6}\d\d)\/?$/.exec(text.toLowerCase())?.[1];
}

/** Sorts current posts first, then by latest end, then by latest start. Undated entries keep ORCID's order. */
function currentFirst(a: Selected, b: Selected): number {
  const NOT_ENDED = 1e8;
  return (
    (dateOf(b, "end-date") ?? NOT_ENDED) - (dateOf(a, "end-date") ?? NOT_ENDED) ||
    (dateOf(b, "start-date") ?? 0) - (dateOf(a, "start-date") ?? 0)
  );
}

/** As the number YYYYMMDD, with zeros for the parts that are not known. */
function dateOf({ parents }: Selected, key: string): number | undefined {
  const date = parents.find((parent) => key in parent)?.[key];
  const part = (name: string): number => Number(textOf(at(date, name))) || 0;
  return part("year") ? part("year") * 10_000 + part("month") * 100 + part("day") : undefined;
}

/**
 * Drops repeated values, since the researcher and an employer often both enter the same thing. The first keeps its
 * place.
 */
function withoutRepeats(all: readonly Found[]): Found[] {
  const kept: Found[] = [];
  const folded = new Map(all.map(({ value }) => [value, value.normalize().toLowerCase().replace(/\s+/g, " ")]));
  for (const found of all) {
    const twin = kept.find(({ value, authority }) =>
      authority && found.authority ? authority === found.authority : folded.get(value) === folded.get(found.value),
    );
    if (!twin) kept.push(found);
    // A public entry replaces a hidden duplicate entirely, so that nothing hidden, such as its authority, becomes
    // public.
    else if (found.visibility > twin.visibility) kept[kept.indexOf(twin)] = found;
    else if (found.visibility === twin.visibility && found.authority) twin.authority = found.authority;
  }
  return kept;
}

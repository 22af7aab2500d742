import { ConfigError, type ImportRecord, type ProfileMapping, type Visibility } from "../../src/plugin/index.js";
import { isObject } from "../json.js";
import { readShippedMapping } from "../shipped-mapping.js";

export interface Rule {
  readonly fields: readonly string[];
  readonly visibility: Visibility;
}

/** A `ProfileMapping` with nothing left to defaults. */
export interface Mapping {
  readonly properties: ReadonlyMap<string, Rule>;
  /** By scheme. */
  readonly identifiers: ReadonlyMap<string, Rule>;
  readonly names: readonly string[];
  readonly successor: readonly string[];
}

type Entries = NonNullable<ProfileMapping["properties"]>;

/** The values of `dspace.entity.type` that have a shipped mapping. */
const KINDS = ["orgunit", "journal", "project", "person"];
const EMPTY: Mapping = { properties: new Map(), identifiers: new Map(), names: [], successor: [] };

const shipped = new Map<string, Mapping>();

/** The shipped mapping for this kind of record, with the configuration's changes. */
export function mappingFor({ metadata }: ImportRecord, changes: ProfileMapping): Mapping {
  const kind = metadata["dspace.entity.type"]?.[0]?.value.toLowerCase() ?? "";
  return withChanges(KINDS.includes(kind) ? shippedFor(kind) : EMPTY, changes);
}

/**
 * Refuses an entry that has no field and is not in a shipped mapping. Otherwise a misspelt name would be ignored, and a
 * property that was meant to be hidden would stay public.
 */
export function checkChanges(changes: ProfileMapping, place: string): void {
  for (const part of ["properties", "identifiers"] as const) {
    for (const [name, entry] of Object.entries(changes[part] ?? {})) {
      if (fieldsIn(entry) || KINDS.some((kind) => shippedFor(kind)[part].has(name))) continue;
      throw new ConfigError(`${place}.${part}.${name}: has no field, and is in none of the shipped mappings`);
    }
  }
}

function shippedFor(kind: string): Mapping {
  const mapping = shipped.get(kind) ?? withChanges(EMPTY, readShippedMapping(kind));
  shipped.set(kind, mapping);
  return mapping;
}

function withChanges(base: Mapping, { properties = {}, identifiers = {}, names, successor }: ProfileMapping): Mapping {
  return {
    properties: changeRules(base.properties, properties),
    identifiers: changeRules(base.identifiers, identifiers),
    names: names === undefined ? base.names : (fieldsIn(names) ?? []),
    successor: successor === undefined ? base.successor : (fieldsIn(successor) ?? []),
  };
}

function changeRules(base: ReadonlyMap<string, Rule>, changes: Entries): Map<string, Rule> {
  const rules = new Map(base);
  for (const [name, entry] of Object.entries(changes)) {
    const before = base.get(name);
    const fields = entry && (fieldsIn(entry) ?? before?.fields);
    const visibility = (isLong(entry) ? entry.visibility : undefined) ?? before?.visibility ?? 1;
    if (fields) rules.set(name, { fields, visibility });
    else rules.delete(name);
  }
  return rules;
}

function fieldsIn(entry: Entries[string]): string[] | undefined {
  const fields = isLong(entry) ? entry.field : entry;
  return fields ? [fields].flat() : undefined;
}

function isLong(entry: Entries[string]): entry is Exclude<Entries[string], string | readonly string[] | false> {
  return isObject(entry);
}

import { createRequire } from "node:module";
import type { JSONPathQuery } from "json-p3";
import { ConfigError, type SourceSettings, type Visibility } from "../../src/plugin/index.js";
import { isObject } from "../json.js";
import { readShippedMapping } from "../shipped-mapping.js";

export interface Rule {
  readonly paths: readonly JSONPathQuery[];
  /** 0 hides even what ORCID shows to everyone. */
  readonly visibility: Visibility;
}

export interface Mapping {
  readonly properties: ReadonlyMap<string, Rule>;
  /** By scheme. */
  readonly identifiers: ReadonlyMap<string, Rule>;
}

// The library is required on first use, since most commands never read an ORCID record.
const require = createRequire(import.meta.url);

let shipped: Mapping | undefined;
const changed = new WeakMap<object, Mapping>();

/** The shipped mapping with the configuration's changes. */
export function mappingFor({ properties: changes }: SourceSettings): Mapping {
  shipped ??= readShipped();
  if (!changes) return shipped;
  const mapping = changed.get(changes) ?? withChanges(shipped, changes, "sources.orcid.properties.");
  changed.set(changes, mapping);
  return mapping;
}

function readShipped(): Mapping {
  const empty: Mapping = { properties: new Map(), identifiers: new Map() };
  return withChanges(empty, readShippedMapping("orcid"), "mappings/fillers/orcid.yaml: ");
}

function withChanges(base: Mapping, changes: Readonly<Record<string, unknown>>, prefix: string): Mapping {
  const { identifiers = {}, ...properties } = changes;
  if (identifiers !== false && !isObject(identifiers)) {
    throw new ConfigError(`${prefix}identifiers: expected a JSONPath for each scheme, or false`);
  }
  return {
    properties: changeRules(base.properties, properties, prefix, ["path", "visibility"]),
    identifiers: identifiers
      ? changeRules(base.identifiers, identifiers, `${prefix}identifiers.`, ["path"])
      : new Map(),
  };
}

function changeRules(
  base: ReadonlyMap<string, Rule>,
  changes: Record<string, unknown>,
  prefix: string,
  keys: readonly string[],
): Map<string, Rule> {
  const rules = new Map(base);
  for (const [name, change] of Object.entries(changes)) {
    const place = prefix + name;
    const entry = typeof change === "string" || Array.isArray(change) ? { path: change } : change;
    if (entry !== false && !isObject(entry)) {
      throw new ConfigError(`${place}: expected a JSONPath, a list of them, {${keys.join(", ")}} or false`);
    }
    const stranger = Object.keys(entry).find((key) => !keys.includes(key));
    if (stranger) throw new ConfigError(`${place}.${stranger}: unknown key; expected ${keys.join(" or ")}`);

    const before = base.get(name);
    const paths = entry && entry.path !== undefined ? compilePaths(entry.path, place) : before?.paths;
    // An unknown name is refused even with `false`. Otherwise a misspelling would leave the property published.
    if (!paths) throw new ConfigError(`${place}: has no path, and is none of ${[...base.keys()].join(", ")}`);
    if (entry) rules.set(name, { paths, visibility: visibilityOf(entry.visibility ?? before?.visibility ?? 1, place) });
    else rules.delete(name);
  }
  return rules;
}

function compilePaths(given: unknown, place: string): JSONPathQuery[] {
  const { compile } = require("json-p3") as typeof import("json-p3");
  const paths = [given].flat();
  if (paths.length === 0) throw new ConfigError(`${place}: the list of paths is empty; write false to switch it off`);
  return paths.map((path) => {
    const problem = `${place}: ${JSON.stringify(path)} is not a JSONPath`;
    if (typeof path !== "string" || !path.startsWith("$")) throw new ConfigError(`${problem}, which starts with $`);
    try {
      return compile(path);
    } catch (cause) {
      throw new ConfigError(`${problem}: ${(cause as Error).message}`, { cause });
    }
  });
}

function visibilityOf(value: unknown, place: string): Visibility {
  if (value === 0 || value === 1) return value;
  throw new ConfigError(`${place}.visibility: expected 0 (private) or 1 (public)`);
}

// Builds a mapping's definition from layers: the files that it extends, the shipped file, and the user's changes. A
// later layer overrides an earlier one.
import { readdirSync } from "node:fs";
import { isRecord, quote } from "../../model/untrusted.js";
import { packagePath } from "../../package-root.js";
import { nearest } from "../../runtime/config/nearest.js";
import { Entry } from "./entry.js";

export interface Group {
  /** Where it was first written. */
  readonly entry: Entry;
  /** `each`, `spread` and `unique`. */
  readonly options: Map<string, Entry>;
  /** The first field leads: the group has a row for each of its values, and the others are padded to match. */
  readonly fields: Map<string, Entry>;
}

export interface Definition {
  /** The lowest layer, for faults of the whole. */
  readonly entry: Entry;
  format?: Entry;
  id?: Entry;
  readonly namespaces: Map<string, Entry>;
  readonly tables: Map<string, Map<string, Entry>>;
  readonly fields: Map<string, Entry | Group>;
  readonly copy: Map<string, Entry>;
  /** The fields that `fields` replaces or leaves out, and that are therefore not copied. */
  readonly omitted: Set<string>;
  readonly reply: Map<string, Entry>;
  readonly service: Map<string, Entry>;
}

const KEYS = ["extends", "format", "namespaces", "tables", "id", "copy", "fields", "reply", "service"];
const GROUP_KEYS = ["each", "spread", "unique", "fields"];

let shipped: readonly string[] | undefined;

/** Such as `files/ris` and `sources/crossref`. */
export function shippedNames(): readonly string[] {
  shipped ??= readdirSync(packagePath("mappings"), { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".yaml"))
    .map((file) => file.slice(0, -".yaml".length).replaceAll("\\", "/"))
    .sort();
  return shipped;
}

export function shippedLayer(name: Entry): Entry {
  const [wanted, names] = [name.text(), shippedNames()];
  if (!names.includes(wanted)) {
    name.fail(`no mapping ${quote(wanted)} is shipped; the nearest is "${nearest(wanted, names)}"`);
  }
  return Entry.ofFile(packagePath("mappings", `${wanted}.yaml`));
}

/** Lays each layer over those before it. */
export function define(lowest: Entry, ...changes: readonly Entry[]): Definition {
  const definition: Definition = {
    entry: lowest,
    namespaces: new Map(),
    tables: new Map(),
    fields: new Map(),
    copy: new Map(),
    omitted: new Set(),
    reply: new Map(),
    service: new Map(),
  };
  for (const layer of [lowest, ...changes]) lay(definition, layer);
  return definition;
}

function lay(definition: Definition, layer: Entry): void {
  const given = new Map([...layer.members(KEYS)].filter(([, { value }]) => value != null));
  for (const base of given.get("extends")?.items() ?? []) lay(definition, shippedLayer(base));
  definition.format = given.get("format") ?? definition.format;
  definition.id = given.get("id") ?? definition.id;
  for (const key of ["namespaces", "copy", "reply", "service"] as const) merge(definition[key], given.get(key));
  for (const [name, rows] of given.get("tables")?.members() ?? []) {
    definition.tables.set(name, merge(definition.tables.get(name) ?? new Map(), rows));
  }
  const fields = given.get("fields")?.members() ?? new Map<string, Entry>();
  // Earlier layers' rules are removed first, so that one layer may give a field both in a group and by itself.
  for (const [name, entry] of fields) if (!isGroup(definition, name, entry)) withdraw(definition, name, entry);
  for (const [name, entry] of fields) {
    if (isGroup(definition, name, entry)) layGroup(definition, name, entry);
    else if (entry.value !== false) definition.fields.set(name, entry);
  }
}

function merge(entries: Map<string, Entry>, changes: Entry | undefined): Map<string, Entry> {
  for (const [key, entry] of changes?.members() ?? []) {
    if (entry.value === false) entries.delete(key);
    else entries.set(key, entry);
  }
  return entries;
}

function isGroup({ fields }: Definition, name: string, { value }: Entry): boolean {
  const before = fields.get(name);
  return isRecord(value) && ("fields" in value || (before !== undefined && !(before instanceof Entry)));
}

function layGroup({ fields }: Definition, name: string, entry: Entry): void {
  const before = fields.get(name);
  const group: Group = before && !(before instanceof Entry) ? before : { entry, options: new Map(), fields: new Map() };
  const [leader] = group.fields.keys();
  for (const [key, member] of entry.members(GROUP_KEYS)) {
    if (key === "fields") merge(group.fields, member);
    else group.options.set(key, member);
  }
  if (leader === undefined || group.fields.has(leader)) fields.set(name, group);
  else fields.delete(name);
}

/** Removes what earlier layers say about a field. Removing a group's leading field removes the group. */
function withdraw({ fields, copy, omitted }: Definition, name: string, entry: Entry): void {
  const known: string[] = [];
  for (const [key, rule] of fields) {
    const members = rule instanceof Entry ? [] : [...rule.fields.keys()];
    known.push(key, ...members);
    if (members[0] === name || (key === name && entry.value === false)) fields.delete(key);
    else if (!(rule instanceof Entry)) rule.fields.delete(name);
  }
  omitted.add(name);
  // An unknown name is refused, or a misspelling would leave the field imported. With `copy`, any name may occur.
  if (entry.value === false && copy.size === 0 && !known.includes(name)) {
    entry.fail(
      `there is no such field to leave out${known.length > 0 ? `; the nearest is "${nearest(name, known)}"` : ""}`,
    );
  }
}

// What the schema cannot see: names that the user chose, and entries that refer to each other. These checks read the
// input as it came, so that their faults are reported together with the schema's.
import { schemeOf } from "../../model/identifiers.js";
import { isRecord, quote } from "../../model/untrusted.js";
import { DEFAULT_FIELDS } from "./defaults.js";
import type { ConfigFault, Path } from "./faults.js";
import { nearest } from "./nearest.js";
import { readText } from "./values.js";

export function nameFaults(input: unknown): ConfigFault[] {
  if (!isRecord(input)) return [];
  const fields = input.fields ?? DEFAULT_FIELDS;
  return [
    ...fieldFaults("fields", fields),
    ...fieldFaults("extraFields", input.extraFields),
    ...sourceFaults("sources", input.sources),
    ...fillerFaults(input.fillers),
    ...repositoryFaults(input.repositories),
    ...scheduleFaults(input.schedules, [fields, input.extraFields], input.enrichment),
  ];
}

function* fieldFaults(table: string, fields: unknown): Iterable<ConfigFault> {
  for (const [name, field] of entriesOf(fields)) {
    yield* fieldNameFaults(name, [table, name]);
    if (!isRecord(field)) continue;
    for (const [from, entry] of entriesOf(field.mapping)) {
      // The key of a constant is only a label.
      if (!isRecord(entry) || entry.constantValue == null) yield* fieldNameFaults(from, [table, name, "mapping", from]);
    }
    for (const key of ["metrics", "identifiers"]) {
      for (const [from] of entriesOf(field[key])) yield* fieldNameFaults(from, [table, name, key, from]);
    }
    const type = readText(field.entity)?.toLowerCase();
    if (field.level != null && type !== undefined && type !== "orgunit") {
      yield { path: [table, name, "level"], message: "applies to the entity orgunit only" };
    }
  }
}

export function isFieldName(name: string): boolean {
  return name !== "__proto__" && /^[^\s\p{C}]{1,200}$/u.test(name);
}

function* fieldNameFaults(name: string, path: Path): Iterable<ConfigFault> {
  if (!isFieldName(name)) {
    yield { path, message: "must be a field's name, such as dc.contributor.author: up to 200 characters, no spaces" };
  }
}

function* sourceFaults(key: string, sources: unknown): Iterable<ConfigFault> {
  const seen = new Map<string, string>();
  for (const [name] of entriesOf(sources)) {
    const earlier = seen.get(schemeOf(name));
    if (earlier === undefined) seen.set(schemeOf(name), name);
    else yield { path: [key, name], message: `names the same source as ${quote(earlier)}; keep one of them` };
  }
}

function* fillerFaults(fillers: unknown): Iterable<ConfigFault> {
  yield* sourceFaults("fillers", fillers);
  for (const [name] of entriesOf(fillers)) {
    if (schemeOf(name) === "internal")
      yield { path: ["fillers", name], message: "fetches nothing; change a field's mapping instead" };
  }
}

function* repositoryFaults(repositories: unknown): Iterable<ConfigFault> {
  for (const [name] of entriesOf(repositories)) {
    if (name === "__proto__" || !/^[^/\p{C}]{1,100}$/u.test(name) || name.trim() !== name)
      yield { path: ["repositories", name], message: 'must be a name of up to 100 characters, without a "/"' };
  }
}

function* scheduleFaults(schedules: unknown, tables: readonly unknown[], enrichment: unknown): Iterable<ConfigFault> {
  const controlled = tables.flatMap(entriesOf).map(([name]) => name);
  for (const [name, schedule] of entriesOf(schedules)) {
    if (!isRecord(schedule)) continue;
    const task = readText(schedule.task)?.toLowerCase();
    const mode = (isRecord(enrichment) && readText(enrichment.mode)?.toLowerCase()) || "off";
    if (task === "enrich" && mode === "off")
      yield { path: ["schedules", name, "task"], message: "needs enrichment.mode to be apply or review" };
    const field = readText(schedule.field);
    if (field === undefined) continue;
    const path = ["schedules", name, "field"];
    if (task === "refresh" || task === "enrich" || task === "update-registry") {
      yield { path, message: "applies to the task reprocess only" };
    } else if (!controlled.includes(field)) {
      const hint = controlled.length > 0 ? `; the nearest is "${nearest(field, controlled)}"` : "";
      yield { path, message: `${quote(field)} is not a controlled field${hint}` };
    }
  }
}

function entriesOf(value: unknown): [string, unknown][] {
  return isRecord(value) ? Object.entries(value) : [];
}

import { kindOf, quote } from "../../../model/untrusted.js";
import { nearest } from "../../../runtime/config/nearest.js";
import { readSwitch } from "../../../runtime/config/switches.js";
import type { Entry } from "../../../sources/mapping/entry.js";
import type { Field } from "../blocks/block.js";
import { addition } from "./additions.js";
import { copy, date, merge } from "./recipes.js";
import type { Checks, Recipe, TargetedEntry, Translation } from "./translation.js";

const TYPES: Readonly<Record<string, (targeted: TargetedEntry) => Recipe>> = {
  copy,
  translate: copy,
  merge,
  date,
  addition,
};
const KEYS = [
  ...["target_key", "source_key", "type", "priority", "join_symbol", "join_string", "class", "target_key_values"],
  ...["value", "optional", "quiet"],
];

/** Compiles a list of entries. One with a fault is reported and left out. */
export function compileEntries(list: Entry, checks: Checks): Translation[] {
  if (!Array.isArray(list.value)) {
    checks.findings.error(list, list.value == null ? "is missing" : `must be a list, not ${kindOf(list.value)}`);
    return [];
  }
  return list.items().flatMap((entry) => checks.findings.attempt(() => compileEntry(entry, checks)) ?? []);
}

function compileEntry(entry: Entry, checks: Checks): Translation | undefined {
  const { findings } = checks;
  const given = entry.members();
  for (const [key, member] of given) {
    if (!KEYS.includes(key)) findings.warn(member, `is ignored; the nearest valid key is "${nearest(key, KEYS)}"`);
  }
  const isOptional = isOn(entry.member("optional"));
  const names = entry.member("target_key").items();
  const targets = names.map((name) => findings.attempt(() => targetOf(name, checks, isOptional)));
  const priority = findings.attempt(() => priorityOf(entry));

  const source = entry.member("source_key");
  const keys = source.value != null ? source.items() : given.has("value") ? [] : names.slice(0, 1);
  // Without a target there is no default source either, and that is one fault.
  if (entry.member("target_key").value == null && source.value == null) return undefined;
  const recipe = recipeOf(entry)({ ...checks, entry, keys, targets });
  if (priority === undefined || !targets.every((target) => target !== undefined)) return undefined;
  return { ...recipe, targets, priority, quiet: isOn(entry.member("quiet")) };
}

function targetOf(entry: Entry, { blocks, findings }: Checks, isOptional: boolean): Field | undefined {
  const name = entry.text();
  const field = blocks.fields.get(name);
  if (!field) {
    if (isOptional) return undefined;
    entry.fail(`no block has a field ${quote(name)}; the nearest is "${nearest(name, [...blocks.fields.keys()])}"`);
  }
  if (field.children.length === 0) return field;
  // Only a warning, since metadata2dataverse accepts such mappings, and ships one.
  findings.warn(entry, `${name} takes no value itself; name one of its parts, such as ${field.children[0]?.name}`);
  return undefined;
}

function recipeOf(entry: Entry): (targeted: TargetedEntry) => Recipe {
  const given = entry.member("type");
  const type = given.value == null ? "copy" : given.text().toLowerCase();
  const recipe = Object.hasOwn(TYPES, type) ? TYPES[type] : undefined;
  return recipe ?? given.fail(`must be one of ${Object.keys(TYPES).join(", ")}, not ${quote(given.text())}`);
}

export function priorityOf(entry: Entry): number {
  const given = entry.member("priority");
  if (given.value == null) return 1;
  const priority = Number(given.text());
  return Number.isFinite(priority) ? priority : given.fail(`must be a number, not ${kindOf(given.value)}`);
}

function isOn(entry: Entry): boolean {
  return readSwitch(entry.value ?? false) ?? entry.fail("must be true or false");
}

// A rule sends the rows whose trigger has a certain value elsewhere: a contact whose role is Producer is a producer.

import { isRecord, kindOf, quote } from "../../../model/untrusted.js";
import type { Entry } from "../../../sources/mapping/entry.js";
import { type Cell, type Column, cellsOf, mapCells, mapParts, sharedLength } from "../column.js";
import { compileEntries, priorityOf } from "./entries.js";
import type { Checks, Translation } from "./translation.js";

/** What one value of one trigger leads to. */
export interface Rule {
  readonly trigger: string;
  readonly value: string;
  readonly translations: readonly Translation[];
}

const KEYS = ["trigger", "trigger_values", "type", "priority"];

/** Where rules have the same trigger and value, the one with the highest priority stays. */
export function compileRules(list: Entry, checks: Checks): Rule[] {
  if (list.value == null) return [];
  if (!Array.isArray(list.value)) {
    checks.findings.error(list, `must be a list, not ${kindOf(list.value)}`);
    return [];
  }
  const all = list.items().flatMap((entry) => checks.findings.attempt(() => compileRule(entry, checks)) ?? []);
  return all.filter(
    (rule) =>
      !all.some(
        ({ trigger, value, priority }) => trigger === rule.trigger && value === rule.value && priority > rule.priority,
      ),
  );
}

function compileRule(entry: Entry, checks: Checks): (Rule & { priority: number })[] {
  const { findings, source } = checks;
  const cases = new Map([...entry.members()].filter(([key]) => !KEYS.includes(key)));
  const trigger = findings.attempt(() => source(entry.member("trigger").text(), entry.member("trigger")));
  const listed = entry.member("trigger_values");
  const values = listed.value == null ? [...cases.keys()] : listed.items().map((item) => item.text());
  for (const value of values) if (!cases.has(value)) findings.error(listed, `the rule has no list for ${quote(value)}`);

  const priority = priorityOf(entry);
  return [...cases].flatMap(([value, entries]) => {
    if (!values.includes(value)) {
      findings.warn(entries, "is ignored, since trigger_values does not list it");
      return [];
    }
    const translations = compileEntries(entries, checks);
    // A rule that has lost all its entries to faults must not take values away from the mapping.
    const isBroken = translations.length === 0 && (isRecord(entries.value) || entries.items().length > 0);
    return trigger === undefined || isBroken ? [] : { trigger, value, priority, translations };
  });
}

/** Keeps the cells of a column that stand in a row with this value of the trigger, or else all the others. */
export function filterRows(column: Column, trigger: Column, value: string, wanted: boolean): Column {
  const depth = sharedLength(column.steps, trigger.steps);
  // In ExtractIng's text, keys such as contact.name and contact.role are parallel lists however short they are.
  const isParallel = depth === 0 && column.record[0] === trigger.record[0];
  const tree = mapParts([column.tree, trigger.tree], depth, ([own = null, other = null]) => {
    const triggers = cellsOf(other);
    // One role covers all of a person's affiliations, and one name all of that person's roles.
    const isForAll = triggers.length === 1 || (!isParallel && cellsOf(own).length === 1);
    let place = 0;
    return mapCells(own, (cell): Cell => {
      const isMatch = isForAll ? triggers.includes(value) : triggers[place++] === value;
      return isMatch === wanted ? cell : null;
    });
  });
  return { ...column, tree };
}

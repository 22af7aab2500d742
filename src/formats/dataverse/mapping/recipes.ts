// The types of entry that give one target its values.

import { distance } from "fastest-levenshtein";
import { issuedDate } from "../../../model/dates.js";
import { quote } from "../../../model/untrusted.js";
import { checkAll, type Entry } from "../../../sources/mapping/entry.js";
import type { Field } from "../blocks/block.js";
import { type Cell, cellsOf, combine, flatColumn, hasValues, mapValues, type Row, type Warn } from "../column.js";
import type { Findings } from "./findings.js";
import type { Recipe, TargetedEntry } from "./translation.js";

const MOST_EDITS = 2;
const NUMERIC_DAY = /^\d+[-/.]\d\d?[-/.]\d+(?:[\sT]|$)/;

/** The values of a source key, or of several one after another, or else a fixed `value`. */
export function copy(targeted: TargetedEntry): Recipe {
  const { entry, targets } = targeted;
  const given = entry.member("value");
  const fixed = given.value == null ? undefined : termOf(given, targeted);
  const listed = entry.member("target_key_values");
  const terms = listed.value == null ? undefined : listed.items().map((item) => termOf(item, targeted));
  const sources = sourcesOf(targeted, 1);
  if (sources.length === 0 && fixed === undefined) entry.member("source_key").fail("is missing");
  const name = targets[0]?.name ?? "";

  return {
    sources,
    columns({ column, warn }) {
      if (sources.length === 0) return [flatColumn(`=${name}`, [fixed ?? null])];
      const found = sources.map(column);
      const [only] = found;
      const cells = (): Cell[] => [...new Set(found.flatMap(({ tree }) => cellsOf(tree)))].filter(Boolean);
      const values = only && found.length === 1 ? only : flatColumn(sources.join("\n"), cells());
      if (fixed !== undefined) return [mapValues(values, () => fixed)];
      return [terms ? mapValues(values, (value) => closestTerm(name, value, terms, warn)) : values];
    },
  };
}

/** Joins the parts that each row has. */
export function merge(targeted: TargetedEntry): Recipe {
  const sources = sourcesOf(targeted, 1);
  const symbols = ["join_symbol", "join_string"].map((key) => targeted.entry.member(key));
  const symbol = symbols.find(({ value }) => value != null)?.verbatim() ?? " ";
  const name = sources.join("\n");
  return {
    sources,
    columns({ column }) {
      const parts = sources.map(column).filter(hasValues);
      const join = (row: Row): Cell => row.filter(Boolean).join(symbol) || null;
      return parts.length < 2 ? parts : [combine(name, parts, join, asOneThing)];
    },
  };
}

/** Joins the rows of a parent that has one family name and several given names. That is one person, not several. */
function asOneThing(rows: Row[]): Row[] {
  const [first, ...others] = rows;
  if (!first?.[0] || others.length === 0 || others.some(([lead]) => lead !== undefined)) return rows;
  const wordsAt = (place: number): string[] => rows.flatMap((row) => row[place] || []);
  return [first.map((_, place) => wordsAt(place).join(" ") || null)];
}

/** Dates in free form. What a date does not say is not made up, so a year stays a year. */
export function date(targeted: TargetedEntry): Recipe {
  const copied = copy(targeted);
  const name = targeted.targets[0]?.name;
  const read = (text: string, warn: Warn): Cell => {
    const day = issuedDate(text);
    if (day === null) warn(`${name}: ${quote(text)} is no date, and was left out`);
    else if (day.length < "YYYY-MM-DD".length && NUMERIC_DAY.test(text)) {
      warn(`${name}: ${quote(text)} is ambiguous or no real day, so only ${day} was kept`);
    }
    return day;
  };
  return {
    sources: copied.sources,
    columns: (input) => copied.columns(input).map((column) => mapValues(column, (text) => read(text, input.warn))),
  };
}

/** Checks the entry's source keys, and that it has as many targets as its type fills. */
export function sourcesOf(targeted: TargetedEntry, targetCount: number): string[] {
  requireTargets(targeted, targetCount);
  return checkAll(targeted.keys, (key) => targeted.source(key.text(), key));
}

export function requireTargets({ entry, targets }: TargetedEntry, count: number): void {
  if (targets.length === count) return;
  entry.member("target_key").fail(`must name ${count === 1 ? "one field" : "two fields"} for this type of entry`);
}

/** A text that the mapping writes to its target, and that must therefore be in the target's vocabulary. */
function termOf(entry: Entry, { targets: [target], findings }: TargetedEntry): string {
  checkTerm(entry.text(), target, entry, findings);
  return entry.text();
}

export function checkTerm(text: string, target: Field | undefined, where: Entry, findings: Findings): void {
  if (!target?.vocabulary || target.vocabulary.find(text)) return;
  const nearest = target.vocabulary.nearest(text);
  findings.error(where, `${quote(text)} is no term of ${target.name}; the nearest is "${nearest}"`);
}

function closestTerm(name: string, value: string, terms: readonly string[], warn: Warn): Cell {
  const edits = terms.map((term) => (term === value ? -1 : distance(term.toLowerCase(), value.toLowerCase())));
  const fewest = Math.min(...edits);
  if (fewest <= MOST_EDITS) return terms[edits.indexOf(fewest)] ?? null;
  warn(`${name}: ${quote(value)} is like none of the mapping's target_key_values, and was left out`);
  return null;
}

// Reads the tables in data/, whose README describes the format. Each is read once, when the module that uses it is
// loaded, so a faulty table stops the program at its start and not in the middle of an event.
import { readFileSync } from "node:fs";
import { packagePath } from "../package-root.js";
import { ConfigError } from "./errors.js";
import { fold } from "./text.js";

/** One line of a table: `label: entry, entry`. */
export interface Row<Label extends string = string> {
  readonly label: Label;
  readonly entries: readonly string[];
}

/** The labels that a table may use. */
type Labels<Label extends string> = readonly Label[] | RegExp;

/** The rows of `data/<name>.txt`, with their entries as written. */
export function readTable<Label extends string>(name: string, labels: Labels<Label>): Row<Label>[] {
  const file = packagePath("data", `${name}.txt`);
  return parseTable(readFileSync(file, "utf8"), file, labels);
}

/** The entries under each label, in the form in which they are looked up. */
export function readSets<Label extends string>(
  name: string,
  labels: readonly Label[],
  normalise: (entry: string, label: Label) => string = fold,
): Readonly<Record<Label, ReadonlySet<string>>> {
  const sets = Object.fromEntries(labels.map((label) => [label, new Set()])) as Record<Label, Set<string>>;
  for (const { label, entries } of readTable(name, labels)) {
    for (const entry of entries) sets[label].add(normalise(entry, label));
  }
  return sets;
}

/** For a table whose label is the usual spelling of its entries: that spelling for each entry. */
export function readSpellings(name: string, normalise: (entry: string) => string = fold): ReadonlyMap<string, string> {
  const rows = readTable(name, /^[a-z0-9]+$/);
  return new Map(rows.flatMap(({ label, entries }) => entries.map((entry) => [normalise(entry), label])));
}

export function parseTable<Label extends string>(text: string, file: string, labels: Labels<Label>): Row<Label>[] {
  const rows: Row<Label>[] = [];
  text.split("\n").forEach((written, at) => {
    const line = written.trim();
    if (line === "" || line.startsWith("#")) return;
    const [label = "", list = ""] = line.split(/\s*:\s*/);
    const entries = list.split(/\s*,\s*/);
    const fault = lineFault(line, entries) ?? labelFault(label, labels);
    if (fault) throw new ConfigError(`${file}, line ${at + 1}: ${fault}`);
    rows.push({ label: label as Label, entries });
  });
  return rows;
}

function lineFault(line: string, entries: readonly string[]): string | undefined {
  if (line.includes("\uFFFD")) return "the file must be saved as UTF-8";
  if (line.includes("#")) return "a comment needs a line of its own";
  if (line.split(":").length !== 2) return 'a line must have one colon, as in "label: entry, entry"';
  return entries.includes("") ? "an entry is empty" : undefined;
}

function labelFault(label: string, labels: Labels<string>): string | undefined {
  if (labels instanceof RegExp) return labels.test(label) ? undefined : `the label "${label}" must match ${labels}`;
  return labels.includes(label) ? undefined : `the label "${label}" must be one of: ${labels.join(", ")}`;
}

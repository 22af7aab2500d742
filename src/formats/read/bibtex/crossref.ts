import type { Chunks, Parsed } from "../parsed.js";
import type { Entry } from "./entry-parser.js";
import type { Field } from "./scan-entry.js";

/** These fields describe the parent alone, and would be wrong for a chapter or a paper in it. */
const NOT_INHERITED = /^(crossref|xdata|doi|url|abstract|keywords|pages|subtitle|type|eprint|pmid|note)$/;
/** How many `crossref`s in a row are followed: enough for a paper in a volume of a series. It also ends a circle. */
const MAX_GENERATIONS = 3;

/**
 * Completes each entry from those that its `crossref` and `xdata` name. They usually come later in the file, so the
 * first such field sets off `readAgain`, and only the entries that are named stay in memory.
 */
export async function* withInheritedFields(chunks: Chunks<Entry>, readAgain: () => Chunks<Entry>): Chunks<Entry> {
  let parents: ReadonlyMap<string, Entry> | undefined;
  for await (const chunk of chunks) {
    const results: Parsed<Entry>[] = [];
    for (const result of chunk) {
      if (result.kind === "record" && result.record.type === "xdata") continue;
      if (result.kind !== "record" || parentKeys(result.record).length === 0) {
        results.push(result);
        continue;
      }
      parents ??= await findParents(readAgain);
      for (const key of parentKeys(result.record)) {
        const message = `the entry refers to "${key}", which is not in this file`;
        if (!parents.has(key)) results.push({ kind: "warning", line: result.line, message });
      }
      results.push({ ...result, record: inherit(result.record, parents, MAX_GENERATIONS) });
    }
    yield results;
  }
}

function parentKeys({ fields }: Entry): string[] {
  const keys: string[] = [];
  for (const [name, value] of fields) {
    if (name === "crossref") keys.push(value);
    else if (name === "xdata") keys.push(...value.split(",", 16));
  }
  return keys.map((key) => key.trim().toLowerCase()).filter(Boolean);
}

async function findParents(read: () => Chunks<Entry>): Promise<Map<string, Entry>> {
  const wanted = new Set<string>();
  for await (const entry of entriesOf(read())) for (const key of parentKeys(entry)) wanted.add(structuredClone(key));
  const parents = new Map<string, Entry>();
  for await (const entry of entriesOf(read())) {
    // A copy, because a slice of text keeps its whole chunk of the file alive.
    if (wanted.delete(entry.key.toLowerCase())) parents.set(entry.key.toLowerCase(), structuredClone(entry));
  }
  return parents;
}

async function* entriesOf(chunks: Chunks<Entry>): AsyncGenerator<Entry> {
  for await (const chunk of chunks) for (const result of chunk) if (result.kind === "record") yield result.record;
}

function inherit(entry: Entry, parents: ReadonlyMap<string, Entry>, generations: number): Entry {
  let { fields } = entry;
  for (const key of generations > 0 ? parentKeys(entry) : []) {
    const parent = parents.get(key);
    if (!parent) continue;
    const own = new Set(fields.map(([name]) => name));
    fields = fields.concat(bequest(inherit(parent, parents, generations - 1)).filter(([name]) => !own.has(name)));
  }
  return { ...entry, fields };
}

function bequest({ type, fields }: Entry): readonly Field[] {
  if (type === "xdata") return fields;
  const container = type === "periodical" ? "journal" : "booktitle";
  const namesItself = fields.some(([name]) => name === container);
  return fields
    .filter(([name]) => !NOT_INHERITED.test(name) && !(name === "title" && namesItself))
    .map(([name, value]) => [name === "title" ? container : name, value]);
}

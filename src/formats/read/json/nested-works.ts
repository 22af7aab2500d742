// Reads the JSON of platforms such as EPrints, InvenioRDM and OpenAlex. Each record is laid out as a table's row, with
// the paths of its members as headers, so whatever is known about tables of works holds for it too.
import { append } from "../../../model/collections.js";
import { memoise } from "../../../model/memoise.js";
import { isRecord } from "../../../model/untrusted.js";
import { type Chunks, mapRecords } from "../parsed.js";
import { type Source, unobserved } from "../source.js";
import { otherColumns } from "../table/kept-columns.js";
import { workKeeping } from "../table/work-cells.js";
import { findColumns } from "../table/work-columns.js";
import { completeRow } from "../table/work-row.js";
import { decodeFile } from "../text/decode.js";
import { parseChunks } from "../text/parse-chunks.js";
import type { RawWork } from "../works/raw-work.js";
import { JsonParser } from "./json-parser.js";

const LISTS = [["hits", "hits"], ["response", "docs"], ["results"], ["records"], ["data"]];
const LAYOUT = { isPositional: false, affiliationsAreInStep: false, hasEditorNames: true };
/** Deeper members describe other things than the work, and a wider object is an index and not a record. */
const DEEPEST = 5;
const MOST_MEMBERS = 60;
const RECORDS_JUDGED = 20;
/** CSL-JSON has a reader of its own, and an event has its item under `item`. */
const OTHER_KINDS = /^(?:author\.(?:family|literal)$|issued\b|item\.)/;
/** EPrints keeps a person's e-mail address as their id. */
const ADDRESS = /^[^\s@]+@[^\s@]+$/;

/** Whether the first records have titles and authors, under names that a table's headers could have. */
export async function hasNestedWorks(source: Source): Promise<boolean> {
  for await (const results of recordsOf(unobserved(source))) {
    const records = results.slice(0, RECORDS_JUDGED).flatMap((one) => (one.kind === "record" ? [one.record] : []));
    if (records.length === 0) continue;
    const header = [...new Set(records.flatMap((record) => [...cellsOf(record).keys()]))];
    const columns = findColumns(header);
    const hasAuthors = columns.has("authors") || columns.has("commaAuthors") || columns.has("familyNames");
    return columns.has("title") && hasAuthors && !header.some((name) => OTHER_KINDS.test(name));
  }
  return false;
}

export function readNestedWorks(source: Source): Chunks<RawWork> {
  return asWorks(recordsOf(source));
}

export function asWorks(records: Chunks<unknown>): Chunks<RawWork> {
  const layoutOf = memoise((joined: string) => {
    const header = JSON.parse(joined) as string[];
    return { columns: findColumns(header), others: otherColumns({ line: 1, cells: header }, () => false).kept };
  }, 100);
  return mapRecords(records, (record) => {
    const cells = cellsOf(record);
    const header = [...cells.keys()];
    const { columns, others } = layoutOf(JSON.stringify(header));
    return completeRow(workKeeping(others, [...cells.values()], header, columns), LAYOUT);
  });
}

function recordsOf(source: Source): Chunks<unknown> {
  return parseChunks(decodeFile(source), new JsonParser(LISTS));
}

/** The text under each path. The members of a list stand one to a line, and one that lacks the path keeps its line. */
function cellsOf(value: unknown, path = "", depth = 0): Map<string, string> {
  if (typeof value === "string" || typeof value === "number")
    return new Map(ADDRESS.test(`${value}`) ? [] : [[path, `${value}`.replace(/\s+/g, " ").trim()]]);
  if (Array.isArray(value)) {
    const members = value.map((member) => cellsOf(member, path, depth));
    const lines = new Map<string, string[]>();
    for (const name of new Set(members.flatMap((member) => [...member.keys()])))
      for (const member of members) append(lines, name, member.get(name) ?? "");
    return new Map([...lines].map(([name, own]) => [name, own.join("\n").trimEnd()]));
  }
  const members = isRecord(value) && depth < DEEPEST ? Object.entries(value) : [];
  if (depth > 0 && members.length > MOST_MEMBERS) return new Map();
  return new Map(members.flatMap(([name, member]) => [...cellsOf(member, path ? `${path}.${name}` : name, depth + 1)]));
}

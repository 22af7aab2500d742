import { InputError } from "../../../model/errors.js";
import type { ReadResult } from "../../../model/read-result.js";
import { isRecord, type JsonObject } from "../../../model/untrusted.js";
import { JsonParser } from "../json/json-parser.js";
import type { ListPaths } from "../json/scan-object.js";
import type { FileFormat, Source } from "../source.js";
import { decodeFile } from "../text/decode.js";
import { parseChunks } from "../text/parse-chunks.js";

const DSPACE_LISTS: ListPaths = [
  ["_embedded", "searchResult", "_embedded", "objects"],
  ["_embedded", "items"],
];

/** These have an id and metadata too, and would pass for items. */
const OTHER_DSPACE_TYPES: ReadonlySet<unknown> = new Set([
  "site",
  "community",
  "collection",
  "bundle",
  "bitstream",
  "eperson",
  "group",
]);

/** Events, CloudEvents and DSpace items: alone, one to a line, in arrays or in DSpace's replies. */
export const json: FileFormat = {
  names: ["json", "jsonl", "ndjson"],

  // The second pattern recognises a file whose first line is broken. JSON in a table's cell does not match it, since
  // its quotes would be doubled.
  recognises: ({ head }: Source): boolean =>
    /^\s*(\{|\[\s*([[\]{]|$))/.test(head) || /(^|^\[.{0,200},)[ \t]{0,16}\{\s*"[\w@]+"\s*:/m.test(head),

  async *read(source: Source): AsyncGenerator<ReadResult[]> {
    if (source.isZip) throw new InputError("this is a workbook or a ZIP archive, not JSON");
    for await (const results of parseChunks(decodeFile(source), new JsonParser(DSPACE_LISTS))) {
      yield results.map(unwrap);
    }
  },
};

function unwrap(result: ReadResult): ReadResult {
  if (result.kind !== "record" || !isRecord(result.record)) return result;
  const { line, record } = result;
  if (record.item !== undefined) return result;
  const hit = isRecord(record._embedded) ? record._embedded.indexableObject : undefined;
  if (isRecord(hit)) return (hit.type ?? "item") === "item" ? { ...result, record: hit } : passOver(line, hit);
  if (OTHER_DSPACE_TYPES.has(record.type)) return passOver(line, record);
  return isEmptyPage(record) ? { kind: "warning", line, message: "this reply holds no items" } : result;
}

function passOver(line: number, { type, name }: JsonObject): ReadResult {
  const named = typeof name === "string" ? ` "${name}"` : "";
  const message = `passed over the ${typeof type === "string" ? type : "object"}${named}: it is not an item`;
  return { kind: "warning", line, message };
}

/** DSpace leaves the list out of a page that has nothing in it. */
function isEmptyPage(record: JsonObject): boolean {
  const page = isRecord(record._embedded) ? record._embedded.searchResult : record;
  return isRecord(page) && isRecord(page.page) && page._embedded === undefined && page.metadata === undefined;
}

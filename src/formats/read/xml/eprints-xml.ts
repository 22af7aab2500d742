// EPrints' own XML has the members of its JSON, with each entry of a list in an element called "item".
import { XMLParser } from "fast-xml-parser";
import { InputError, messageOf } from "../../../model/errors.js";
import { isRecord } from "../../../model/untrusted.js";
import { asWorks } from "../json/nested-works.js";
import { type Chunks, mapRecords } from "../parsed.js";
import type { Source } from "../source.js";
import { decodeFile } from "../text/decode.js";
import { parseChunks } from "../text/parse-chunks.js";
import type { RawWork } from "../works/raw-work.js";
import { ElementParser } from "./element-parser.js";

const parser = new XMLParser({
  ignoreAttributes: (name) => name !== "id",
  parseTagValue: false,
  htmlEntities: true,
  isArray: (name) => name === "item",
  // The files themselves may be in here.
  stopNodes: ["eprint.documents"],
});

export function readEprintsXml(source: Source): Chunks<RawWork> {
  return asWorks(mapRecords(parseChunks(decodeFile(source), new ElementParser("eprints", ["eprint"])), recordOf));
}

function recordOf(xml: string): unknown {
  try {
    const { "@_id": uri, documents: _, ...members } = parser.parse(xml, true).eprint as Record<string, unknown>;
    const lists = Object.entries(members).map(([name, value]) => [name, (isRecord(value) && value.item) || value]);
    return { uri, ...Object.fromEntries(lists) };
  } catch (cause) {
    throw new InputError(`not well-formed XML: ${messageOf(cause)}`, { cause });
  }
}

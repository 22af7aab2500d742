import { InputError } from "../../../model/errors.js";
import type { ImportRecord } from "../../../model/import-record.js";
import { envelopeParser, nameOf, readError } from "../../oai/envelope.js";
import { eventOf, type MappedMetadata, type OaiRecord, recordReader } from "../../oai/record.js";
import { contentHash } from "../item-keys.js";
import { type Chunks, mapRecords, type Parsed } from "../parsed.js";
import type { FormatOptions, Source } from "../source.js";
import { decodeFile } from "../text/decode.js";
import { parseChunks } from "../text/parse-chunks.js";
import { mappingsOf } from "../works/map-works.js";
import { ElementParser } from "./element-parser.js";

/** A record, or metadata that came without a header. */
type Found = OaiRecord | { readonly id?: undefined; readonly content: MappedMetadata };

/** `bareRoot` names the root element of a file that is metadata alone. */
export function readOaiEvents(source: Source, bareRoot: string | undefined, options: FormatOptions): Chunks<unknown> {
  return mapRecords(readOai(source, bareRoot, options), (found) =>
    found.id === undefined ? { metadata: found.content.metadata } : eventOf(found),
  );
}

/** Deleted records describe no work, and are passed over. */
export async function* readOaiWorks(
  source: Source,
  bareRoot: string | undefined,
  options: FormatOptions,
): Chunks<ImportRecord> {
  for await (const chunk of readOai(source, bareRoot, options)) {
    yield chunk.flatMap((result): Parsed<ImportRecord>[] => {
      if (result.kind !== "record") return [result];
      const { id, content } = result.record;
      if (!content) return [];
      const { format, metadata } = content;
      return [{ ...result, record: { source: format, id: id ?? contentHash({ metadata }) ?? "", metadata } }];
    });
  }
}

async function* readOai(source: Source, bareRoot: string | undefined, options: FormatOptions): Chunks<Found> {
  const reader = await recordReader(await mappingsOf(options));
  const parser = bareRoot ? new ElementParser("OAI-PMH", [bareRoot]) : envelopeParser(source.head, ["record", "error"]);
  const read = (element: string): Found | undefined => {
    if (bareRoot) return { content: reader.bare(element) };
    if (nameOf(element) === "record") return reader.record(element);
    const { code, message } = readError(element);
    // The protocol's way of saying that a list is empty.
    if (code === "noRecordsMatch") return undefined;
    throw new InputError(`the repository answered ${message}`);
  };

  let isEmpty = true;
  for await (const chunk of mapRecords(parseChunks(decodeFile(source), parser), read)) {
    const results = chunk.filter((result): result is Parsed<Found> => result.kind !== "record" || !!result.record);
    isEmpty &&= results.length === 0;
    yield results;
  }
  if (isEmpty) yield [{ kind: "warning", line: 1, message: "read as OAI-PMH, the file holds no records" }];
}

import { hash } from "node:crypto";
import { InputError } from "../../../model/errors.js";
import type { ImportRecord } from "../../../model/import-record.js";
import { firstText, type Metadata } from "../../../model/metadata.js";
import { type MappedRecord, Mappings } from "../../../sources/mapping/mapping.js";
import { identifiedBy } from "../item-keys.js";
import { type Chunks, mapRecords } from "../parsed.js";
import type { FormatOptions } from "../source.js";
import { RawWork } from "./raw-work.js";

/**
 * A record needs one of these fields to describe a work. The schema is left open, since the user's mapping may change
 * it.
 */
const IDENTIFYING = /\.(title|creator|contributor|identifier)\b/;
const CITING = /\.(title|creator|contributor|identifier|date|relation|citation)\b/;

const shipped = new Mappings();

/** The mappings that a file is read with. */
export async function mappingsOf({ mappings = shipped }: FormatOptions): Promise<Mappings> {
  return typeof mappings === "function" ? mappings() : mappings;
}

/** Turns a reader's raw records into import records, by the mapping of the source `id`. */
export function mapWorks(id: string, raw: Chunks<unknown>, options: FormatOptions): Chunks<ImportRecord> {
  return mapEach(id, raw, options, (record, map) => {
    const mapped = map(record);
    const metadata = describedWork(mapped);
    return {
      source: id,
      id: mapped?.id ?? firstText(metadata, "dc.identifier.doi") ?? citationHash(metadata),
      metadata,
    };
  });
}

/** Turns them into items. A citation key or a row number means nothing outside its file, so they have no id yet. */
export function mapItems(id: string, raw: Chunks<unknown>, options: FormatOptions): Chunks<{ metadata: Metadata }> {
  return mapEach(id, raw, options, (record, map) => {
    const metadata = describedWork(map(record));
    if (!(record instanceof RawWork && record.kept)) return { metadata };
    const basis = record.basis ? map(record.basis)?.metadata : undefined;
    return { metadata: identifiedBy(basis && isWork(basis) ? basis : metadata, { ...record.kept, ...metadata }) };
  });
}

async function* mapEach<Result>(
  id: string,
  raw: Chunks<unknown>,
  options: FormatOptions,
  convert: (record: unknown, map: (record: unknown) => MappedRecord | undefined) => Result,
): Chunks<Result> {
  const name = id === "pubmed" ? "sources/pubmed" : `files/${id}`;
  const mapping = await (await mappingsOf(options)).load(name);
  const map = (record: unknown): MappedRecord | undefined =>
    typeof record === "string" ? mapping.read(record).records[0] : mapping.apply(record);

  let isEmpty = true;
  for await (const results of mapRecords(raw, (record) => convert(record, map))) {
    isEmpty &&= results.length === 0;
    yield results;
  }
  if (isEmpty) yield [{ kind: "warning", line: 1, message: `read as ${id}, the file holds no records` }];
}

function describedWork(mapped: MappedRecord | undefined): Metadata {
  if (!mapped || !isWork(mapped.metadata)) throw new InputError("the record has no title, author or identifier");
  return mapped.metadata;
}

function isWork(metadata: Metadata): boolean {
  return "dc.title" in metadata || Object.keys(metadata).some((field) => IDENTIFYING.test(field));
}

/** An id for a record that has none. It leaves out abstracts and subjects, which are long and slow to hash. */
function citationHash(metadata: Metadata): string {
  let citation = "";
  for (const [field, values] of Object.entries(metadata)) {
    if (CITING.test(field)) for (const { value } of values) citation += `${value}\n`;
  }
  return hash("sha256", citation).slice(0, 32);
}

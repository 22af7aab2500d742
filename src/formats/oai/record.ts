import { parseInstant } from "../../model/dates.js";
import { InputError } from "../../model/errors.js";
import type { Metadata } from "../../model/metadata.js";
import type { Mappings } from "../../sources/mapping/mapping.js";
import { compileXPath } from "../../sources/selectors/xml.js";
import { OAI_FORMATS, READABLE_FORMATS } from "./formats.js";
import { withPlainXml } from "./plain-xml.js";

export interface OaiHeader {
  readonly id: string;
  /** Undefined if the repository gave something that is no time. */
  readonly datestamp: string | undefined;
  readonly deleted: boolean;
}

export interface MappedMetadata {
  readonly format: string;
  readonly metadata: Metadata;
}

export interface OaiRecord extends OaiHeader {
  /** Undefined for a deleted record. */
  readonly content: MappedMetadata | undefined;
}

/** Both throw an `InputError` for what cannot be read. */
export interface RecordReader {
  /** Reads a `record` element. */
  record(element: string): OaiRecord;
  /** Reads a document in one of the formats, with no header around it. */
  bare(element: string): MappedMetadata;
}

/** The record is sound, but in a format that has no mapping. */
export class UnknownFormat extends InputError {}

const HEADER = compileXPath("header");
const IDENTIFIER = compileXPath("identifier");
const DATESTAMP = compileXPath("datestamp");
const STATUS = compileXPath("@status");
const METADATA = compileXPath("metadata[*]");
const FIRST_NAME = compileXPath("name(*)");

export async function recordReader(mappings: Mappings): Promise<RecordReader> {
  const formats = await Promise.all(
    OAI_FORMATS.map(async ({ name, root }) => ({
      name,
      root: compileXPath(root),
      mapping: await mappings.load(`files/${name}`),
    })),
  );

  function map(container: unknown): MappedMetadata {
    for (const { name, root, mapping } of formats) {
      const [node] = root.nodes(container);
      if (node) return { format: name, metadata: mapping.apply(node).metadata };
    }
    throw new UnknownFormat(`the metadata is <${FIRST_NAME.texts(container)[0]}>, and not one of ${READABLE_FORMATS}`);
  }

  function read(root: unknown): OaiRecord {
    const header = headerIn(HEADER.nodes(root)[0]);
    if (header.deleted) return { ...header, content: undefined };
    const [container] = METADATA.nodes(root);
    if (!container) throw new InputError("the record has no metadata, and is not marked as deleted");
    return { ...header, content: map(container) };
  }

  return {
    record(element) {
      try {
        return withPlainXml(element, read);
      } catch (error) {
        throw error instanceof InputError ? naming(element, error) : error;
      }
    },
    bare: (element) => withPlainXml(`<metadata>${element}</metadata>`, map),
  };
}

export function readHeader(element: string): OaiHeader {
  return withPlainXml(element, headerIn);
}

/** The event that a record stands for. It has no id, so that a record read again under a new mapping is applied. */
export function eventOf({ id, datestamp, content }: Pick<OaiRecord, "id" | "datestamp" | "content">): object {
  const item = { id, ...(datestamp !== undefined && { lastModified: datestamp }) };
  return content ? { type: "Install", item: { ...item, metadata: content.metadata } } : { type: "Delete", item };
}

function headerIn(header: unknown): OaiHeader {
  const [id] = IDENTIFIER.texts(header);
  if (id === undefined) throw new InputError("the record has no identifier in its header");
  const [given = ""] = DATESTAMP.texts(header);
  return {
    id,
    datestamp: parseInstant(given) === null ? undefined : given,
    deleted: STATUS.texts(header)[0]?.toLowerCase() === "deleted",
  };
}

/** Adds the record's identifier to an error. A whole reply is often one line, so a line number would not locate it. */
function naming(element: string, error: InputError): InputError {
  const id = /<(?:[\w-]+:)?header\b[^<]*<(?:[\w-]+:)?identifier>\s*([^<\s]{1,200})/.exec(element)?.[1];
  if (id === undefined) return error;
  const faults = error.faults.map(({ at, message }) => ({ at, message: `${id}: ${message}` }));
  return new (error instanceof UnknownFormat ? UnknownFormat : InputError)(faults, { cause: error });
}

import { InputError } from "../../model/errors.js";
import type { ImportRecord } from "../../model/import-record.js";
import type { ReadResult } from "../../model/read-result.js";
import type { Mappings } from "../../sources/mapping/mapping.js";
import { type InputFile, readBytes } from "./input-file.js";
import type { Chunks } from "./parsed.js";
import { decodeFile, type TextInput } from "./text/decode.js";
import { detectEncoding } from "./text/encoding.js";

/** Room for a title and for a header of some thousand columns. */
const HEAD_BYTES = 128 * 1024;

const FOREIGN_FILES: readonly (readonly [signature: string, advice: string])[] = [
  ["\xd0\xcf\x11\xe0", "this is an old .xls workbook or one with a password; save it as plain .xlsx or CSV"],
  ["%PDF-", "this is a PDF document; export the records as BibTeX, RIS, CSV or JSON"],
  ["{\\rtf", "this is a rich text document; save it as plain text"],
  ["\x1f\x8b", "this is a gzip archive; unpack it first"],
];

/** An open file, and what its beginning reveals. */
export interface Source extends TextInput {
  /** The first part of the text, for recognising the format. Empty for a ZIP archive. */
  readonly head: string;
  readonly isZip: boolean;
}

/** One kind of file. `read` may be called twice on a source, and must give the same records. */
export interface FileFormat {
  /** What `--format` accepts for it. */
  readonly names: readonly string[];
  recognises(source: Source): boolean | Promise<boolean>;
  read(source: Source, options: FormatOptions): AsyncIterable<readonly ReadResult[]>;
  /** Only for a format that describes works, unlike a file of events. */
  importRecords?(source: Source, options: FormatOptions): Chunks<ImportRecord>;
}

export interface FormatOptions {
  /** Between values in a table's cell. */
  readonly valueSeparator?: string;
  /** The header of the column that identifies a row. Only tables read it. */
  readonly idColumn?: string | undefined;
  /** With the user's changes; by default as shipped. A function is called only for a file that needs a mapping. */
  readonly mappings?: Mappings | (() => Promise<Mappings>);
}

/** Looks at the start of a file. `givenEncoding` counts unless the file marks its own. */
export async function inspect(file: InputFile, givenEncoding?: string): Promise<Source> {
  const start = await readBytes(file, 0, 4096);
  const signature = start.toString("latin1", 0, 8);
  const foreign = FOREIGN_FILES.find(([prefix]) => signature.startsWith(prefix));
  if (foreign) throw new InputError(foreign[1]);

  const isZip = signature.startsWith("PK\x03\x04");
  const encoding = detectEncoding(start, givenEncoding);
  let head = "";
  if (!isZip) {
    for await (const text of decodeFile({ file: { ...file, size: Math.min(file.size, HEAD_BYTES) }, encoding })) {
      head += text;
    }
  }
  return { file, encoding, head, isZip };
}

/** The same source without its observer, so that an extra pass does not repeat warnings and progress. */
export function unobserved(source: Source): Source {
  return { ...source, observer: undefined };
}

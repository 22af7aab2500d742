import { InputError } from "../../model/errors.js";
import type { ImportRecord } from "../../model/import-record.js";
import { type ReadOptions, withSource } from "./open-source.js";
import type { Parsed } from "./parsed.js";

export { FILE_SOURCES } from "./kinds/bibliographic.js";

/**
 * The works in a bibliographic file, or in standard input for `-`, in chunks, with rejections and warnings among them.
 * A record's id is the file's own, such as a citation key, else its DOI, else a hash; it need not be unique.
 * Throws InputError, naming the file, when it cannot be read at all, and ConfigError for a wrong option or mapping.
 */
export function readImportRecords(
  path: string,
  options: ReadOptions = {},
): AsyncIterable<readonly Parsed<ImportRecord>[]> {
  return withSource(path, options, (source, format) => {
    if (format.importRecords) return format.importRecords(source, options);
    throw new InputError(
      "this JSON is not CSL-JSON; give events to cris ingest, and name a reply's source with --source",
    );
  });
}

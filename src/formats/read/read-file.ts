import type { ReadResult } from "../../model/read-result.js";
import { type ReadOptions, withSource } from "./open-source.js";
import { unobserved } from "./source.js";
import { type FileInBatch, withStableIds } from "./stable-ids.js";

export { FORMAT_NAMES } from "./kinds/index.js";
export type { ReadOptions } from "./open-source.js";

/**
 * The events and items of a file, or of standard input for `-`, in chunks. Every item comes with an id.
 * Throws InputError, naming the file, when it cannot be read at all, and ConfigError for a wrong option.
 */
export function readFile(
  path: string,
  options: ReadOptions = {},
  batch?: FileInBatch,
): AsyncIterable<readonly ReadResult[]> {
  return withSource(path, options, (source, format) =>
    withStableIds(format.read(source, options), () => format.read(unobserved(source), options), batch),
  );
}

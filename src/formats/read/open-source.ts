import { ConfigError } from "../../model/errors.js";
import { blameFile, closeInputFile, type InputFile, openInputFile } from "./input-file.js";
import { formatsNamed, recogniseFormat } from "./kinds/index.js";
import type { Chunks, Parsed } from "./parsed.js";
import { type FileFormat, type FormatOptions, inspect, type Source } from "./source.js";
import { checkEncoding } from "./text/encoding.js";

export interface ReadOptions extends FormatOptions {
  /** One of `FORMAT_NAMES`. By default the content decides. */
  readonly format?: string;
  /** For text without a byte-order mark. By default UTF-8, UTF-16 and Windows-1252 are told apart. */
  readonly encoding?: string;
  /** The file is a list of entities of this type. */
  readonly entities?: string;
  onProgress?(fraction: number): void;
  /** Is handed the copy of a pipe, still open, for a later reading to take as its `copy`. */
  readonly keepCopy?: ((copy: InputFile) => void) | undefined;
  readonly copy?: InputFile | undefined;
}

type Read<Content> = (source: Source, format: FileFormat) => Chunks<Content>;

/**
 * Opens a file, or standard input for `-`, finds its format, and gives what `read` makes of it.
 * Throws InputError, naming the file, when it cannot be read at all, and ConfigError for a wrong option.
 */
export async function* withSource<Content>(
  path: string,
  options: ReadOptions,
  read: Read<Content>,
  choose = recogniseFormat,
): Chunks<Content> {
  const named = options.format === undefined ? undefined : formatsNamed(options.format);
  if (options.encoding !== undefined) await checkEncoding(options.encoding);
  if (options.valueSeparator === "") throw new ConfigError("The value separator cannot be empty.");

  let file: InputFile | undefined;
  try {
    file = options.copy ?? (await openInputFile(path));
    const source = await inspect(file, options.encoding);
    if (isEmpty(source)) yield [{ kind: "warning", line: 1, message: "the file is empty" }];
    else yield* observe(source, await choose(source, named), options, read);
    options.onProgress?.(1);
  } catch (error) {
    blameFile(path, error);
  } finally {
    if (file?.isCopy && options.keepCopy) options.keepCopy(file);
    else if (file) await closeInputFile(file);
  }
}

async function* observe<Content>(
  source: Source,
  format: FileFormat,
  { onProgress }: ReadOptions,
  read: Read<Content>,
): Chunks<Content> {
  const warnings: Parsed<Content>[] = [];
  const observed: Source = {
    ...source,
    observer: {
      progress: (fraction) => onProgress?.(fraction),
      warn: (line, message) => warnings.push({ kind: "warning", line, message }),
    },
  };
  for await (const results of read(observed, format)) {
    if (warnings.length > 0) yield warnings.splice(0);
    if (results.length > 0) yield results;
  }
  if (warnings.length > 0) yield warnings;
}

function isEmpty({ file, head, isZip }: Source): boolean {
  return !isZip && file.size < 4096 && head.trim() === "";
}

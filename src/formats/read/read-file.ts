import { InputError } from "../../model/errors.js";
import type { Ending, ReadResult } from "../../model/read-result.js";
import { readBytes } from "./input-file.js";
import { recogniseFormat } from "./kinds/index.js";
import { entityList } from "./lists/entity-list.js";
import { refuseListAsWorks, refuseWorksAsList } from "./lists/list-or-works.js";
import { type ReadOptions, withSource } from "./open-source.js";
import { type FileFormat, type Source, unobserved } from "./source.js";
import { withStableIds } from "./stable-ids.js";

export { FORMAT_NAMES } from "./kinds/index.js";
export type { ReadOptions } from "./open-source.js";

/**
 * The events and items of a file, or of standard input for `-`, in chunks. Every item comes with an id.
 * Throws InputError, naming the file, when it cannot be read at all, and ConfigError for a wrong option.
 */
export function readFile(
  path: string,
  options: ReadOptions = {},
  onEnding?: (ending: Ending) => void,
): AsyncIterable<readonly ReadResult[]> {
  async function* read(source: Source, format: FileFormat): AsyncIterable<readonly ReadResult[]> {
    if (options.idColumn !== undefined && options.entities === undefined && !isTable(format))
      throw new InputError(`only a table has an id column, and this is ${format.names[0]}`);
    yield* withStableIds(format.read(source, options), () => format.read(unobserved(source), options));
    const ending = await endingOf(source);
    if (ending) onEnding?.(ending);
  }
  return withSource(path, options, read, (source, named) => chooseFormat(source, named, options.entities));
}

/** Naming a format overrules the guess that a file is of the wrong kind. */
async function chooseFormat(source: Source, named?: readonly FileFormat[], entities?: string): Promise<FileFormat> {
  if (entities !== undefined) {
    if (!named) await refuseWorksAsList(source, entities);
    return entityList(entities);
  }
  if (named) return recogniseFormat(source, named);
  const format = await recogniseFormat(source).catch(async (error: unknown) => {
    await refuseListAsWorks(source, false);
    throw error;
  });
  if (isTable(format)) await refuseListAsWorks(source, true);
  return format;
}

function isTable({ names }: FileFormat): boolean {
  return names.includes("csv") || names.includes("positional");
}

/** Undefined for a workbook, and for JSON or XML that ends in its closing bracket: their readers notice a cut. */
async function endingOf({ file, isZip }: Source): Promise<Ending | undefined> {
  if (isZip) return undefined;
  // Two bytes, because UTF-16 has a zero beside each of these characters.
  const last = (await readBytes(file, Math.max(file.size - 2, 0), 2)).toString("latin1").replaceAll("\0", "");
  if (/[\]}>]$/.test(last)) return undefined;
  return /[\r\n]$/.test(last) ? "closed" : "open";
}

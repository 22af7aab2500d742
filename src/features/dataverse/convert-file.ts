// Conversion and the consistency check without a database, for the command and the GitHub Action.

import { isAddress } from "../../formats/dataverse/blocks/load.js";
import { Catalogue, mappingFor, schemeMeant, type Usable } from "../../formats/dataverse/catalogue.js";
import { type Conversion, type ConversionOptions, convert } from "../../formats/dataverse/convert.js";
import { decodeText } from "../../formats/dataverse/input/decode.js";
import type { InputFormat } from "../../formats/dataverse/input/format.js";
import { errorsIn, type Finding } from "../../formats/dataverse/mapping/findings.js";
import { type MappingFile, readMappingFile } from "../../formats/dataverse/mapping/mapping.js";
import { blameFile, nameOf, readBytes, withInputFile } from "../../formats/read/input-file.js";
import { ConfigError, InputError, NotFoundError } from "../../model/errors.js";
import type { DataverseConfig } from "../../runtime/config/config.js";

const LARGEST_MIB = 128;

export interface FileOptions extends ConversionOptions {
  readonly scheme: string;
  readonly charset?: string | undefined;
}

/** What became of one document. `place` names the file and, in JSON Lines, the line. */
export type Converted = { readonly place: string } & (Conversion | { readonly refusal: string });

/** Converts a file, or `-` for standard input. Items and import records may come as JSON Lines. */
export async function* convertFile(
  catalogue: Catalogue,
  path: string,
  options: FileOptions,
): AsyncGenerator<Converted> {
  const mappings = mappingsOf(catalogue, options.scheme);
  const bytes = await readWhole(path);
  const text = await decodeText(bytes, options.charset).catch((error: unknown) => blameFile(path, error));
  const mapping = await catalogue.compile(mappingFor(formatShown(path, text), mappings) ?? mappings[0]);
  const attempt = (place: string, document: Buffer, charset?: string): Promise<Converted> =>
    convert(mapping, document, { ...options, charset }).then(
      (conversion) => ({ place, ...conversion }),
      (error: unknown) => {
        if (error instanceof InputError) return { place, refusal: error.message };
        throw error;
      },
    );

  const isJsonLines = mapping.format === "item" && /^\s*\{.*\}[ \t]*\n\s*\S/.test(text);
  if (!isJsonLines) yield attempt(nameOf(path), bytes, options.charset);
  for (const [at, line] of (isJsonLines ? text.split("\n") : []).entries()) {
    if (line.trim()) yield attempt(`${nameOf(path)}:${at + 1}`, Buffer.from(line));
  }
}

/** Checks one file, the mappings of one scheme, or else all of the catalogue's. Gives the findings of each. */
export async function checkMappings(
  catalogue: Catalogue,
  { path, scheme }: { path?: string; scheme?: string },
): Promise<(readonly Finding[])[]> {
  const inForce = catalogue.list();
  let files: readonly MappingFile[] = catalogue.files.filter(
    (file) => file.origin !== "shipped" || inForce.some((one) => one === file),
  );
  if (scheme !== undefined) files = files.filter((file) => schemeMeant(file) === scheme);
  if (path !== undefined) files = [readMappingFile({ name: nameOf(path), bytes: await readWhole(path) })];
  if (files.length === 0) files = mappingsOf(catalogue, scheme ?? "");
  return Promise.all(files.map(async (file) => (await catalogue.compile(file)).findings));
}

/**
 * Throws a `ConfigError` with every error in the configured folders. A Dataverse is not asked for its blocks, so with
 * one the mappings are only read.
 */
export async function checkFolders({ mappings, blocks }: DataverseConfig): Promise<void> {
  const isRemote = isAddress(blocks);
  const catalogue = await Catalogue.load({ mappings, blocks: isRemote ? undefined : blocks, offline: true });
  const own = catalogue.files.filter(({ origin }) => origin === "folder");
  const checked = isRemote ? own : await Promise.all(own.map((file) => catalogue.compile(file)));
  const errors = checked.flatMap(({ findings }) => errorsIn(findings));
  if (errors.length > 0) throw new ConfigError(errors.join("\n"));
}

/** Throws a `ConfigError` for an unknown scheme, so that the command exits as it does for any wrong argument. */
function mappingsOf(catalogue: Catalogue, scheme: string): [Usable, ...Usable[]] {
  try {
    return catalogue.ofScheme(scheme);
  } catch (cause) {
    throw cause instanceof NotFoundError ? new ConfigError(cause.message, { cause }) : cause;
  }
}

/** Guesses a file's format. That matters only for a scheme that has mappings for several formats. */
function formatShown(path: string, text: string): InputFormat {
  if (/^\s*</.test(text)) return "xml";
  return /\.jsonld$/i.test(path) ? "json-ld" : /^\s*[{[]/.test(text) ? "json" : "text";
}

function readWhole(path: string): Promise<Buffer> {
  return withInputFile(path, async (file) => {
    if (file.size > LARGEST_MIB * 2 ** 20) throw new InputError(`it may have ${LARGEST_MIB} MiB at most`);
    return readBytes(file, 0, file.size);
  });
}

import { ConfigError, InputError } from "../../../model/errors.js";
import type { FileFormat, Source } from "../source.js";
import { BIBLIOGRAPHIC_TEXTS, cslJson, eprintsXml, nestedWorks, positionalTable, workTable } from "./bibliographic.js";
import { dspaceTable } from "./dspace-table.js";
import { json } from "./json.js";
import { oai } from "./oai.js";

/** The first format that recognises a file reads it. */
const FORMATS: readonly FileFormat[] = [
  oai,
  eprintsXml,
  nestedWorks,
  cslJson,
  json,
  dspaceTable,
  workTable,
  positionalTable,
  ...BIBLIOGRAPHIC_TEXTS,
];

const EXPECTED =
  "JSON, OAI-PMH records, a table whose header names columns such as dc.title or Title and Authors, " +
  `or one of ${BIBLIOGRAPHIC_TEXTS.map(({ names }) => names[0]).join(", ")}`;

export const FORMAT_NAMES: readonly string[] = [...new Set(FORMATS.flatMap(({ names }) => names))];

/** One name, such as `csv`, may stand for several formats. */
export function formatsNamed(name: string): readonly FileFormat[] {
  const formats = FORMATS.filter(({ names }) => names.includes(name.trim().toLowerCase()));
  if (formats.length === 0) throw new ConfigError(`Unknown format "${name}". Use one of: ${FORMAT_NAMES.join(", ")}.`);
  return formats;
}

/** If the user has `named` formats and none recognises the file, the last one reads it, or says why it cannot. */
export async function recogniseFormat(source: Source, named?: readonly FileFormat[]): Promise<FileFormat> {
  for (const format of named ?? FORMATS) {
    if (format === named?.at(-1) || (await format.recognises(source))) return format;
  }
  const start = source.head.trimStart().slice(0, 60).split("\n")[0] ?? "";
  const found = /^[\t\P{Cc}]+$/u.test(start) ? ` The file begins: ${start}` : "";
  throw new InputError(`unknown format. Expected ${EXPECTED}.${found}`);
}

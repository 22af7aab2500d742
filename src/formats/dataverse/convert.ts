import { InputError } from "../../model/errors.js";
import { counted } from "../../model/text.js";
import type { Column, Warn } from "./column.js";
import { buildDataset, type Dataset, topOf } from "./dataset/fields.js";
import { type DatasetJson, datasetJson } from "./dataset/json.js";
import { gatherOffers } from "./dataset/offers.js";
import { addContactEmail, reportMissing } from "./dataset/required.js";
import { decodeText } from "./input/decode.js";
import { USUAL_MEDIA_TYPES } from "./input/format.js";
import { errorsIn } from "./mapping/findings.js";
import type { Mapping } from "./mapping/mapping.js";
import type { Method } from "./method.js";

export interface ConversionOptions {
  readonly method: Method;
  /** The address for contacts that have none. */
  readonly contactEmail?: string | undefined;
  readonly now?: Date;
}

export interface Conversion {
  readonly result: DatasetJson;
  /** What was left out and why, and what Dataverse will miss. */
  readonly warnings: readonly string[];
}

const MOST_WARNINGS = 200;

/** Converts one document. Throws an `InputError` that says where it is malformed. */
export async function convert(
  mapping: Mapping,
  document: Buffer,
  options: ConversionOptions & { readonly charset?: string | undefined },
): Promise<Conversion> {
  if (!mapping.reader) throw new InputError(`the mapping is for a format other than ${USUAL_MEDIA_TYPES}`);
  const warnings = new Set(faultsOf(mapping));
  const warn: Warn = (message) => warnings.add(message);
  const text = await decodeText(document, options.charset, warn);
  if (!text.trim()) throw new InputError("the document is empty");
  return convertColumns(mapping, await mapping.reader.read(text, warn), options, warnings);
}

/** Converts what a mapping's reader has read. */
export function convertColumns(
  mapping: Mapping,
  columns: ReadonlyMap<string, Column>,
  { method, contactEmail, now = new Date() }: ConversionOptions,
  warnings = new Set<string>(),
): Conversion {
  const { blocks } = mapping;
  const warn: Warn = (message) => warnings.add(message);
  const dataset = buildDataset(gatherOffers(mapping, columns, localDate(now), warn), blocks, warn);
  const isWhole = method !== "edit";
  if (contactEmail) addContactEmail(dataset, blocks, contactEmail, isWhole);

  // The limit is applied before missing fields are reported, so that those warnings are always shown.
  const shown = [...warnings].slice(0, MOST_WARNINGS);
  if (warnings.size > shown.length) shown.push(`and ${counted(warnings.size - shown.length, "more warning")}`);
  reportMissing(dataset, blocks, isWhole, (message) => shown.push(message));
  return { result: datasetJson(dataset, blocks, method), warnings: shown };
}

/** Every field that the mapping can fill, without values. */
export function template(mapping: Mapping, method: Method): Conversion {
  const { blocks, translations, rules } = mapping;
  const dataset: Dataset = { plain: new Map(), compounds: new Map() };
  for (const field of [...translations, ...rules.flatMap((rule) => rule.translations)].flatMap(
    ({ targets }) => targets,
  )) {
    const top = topOf(field, blocks);
    if (top === field) dataset.plain.set(field, []);
    else dataset.compounds.set(top, [(dataset.compounds.get(top)?.[0] ?? new Map()).set(field, [])]);
  }
  return { result: datasetJson(dataset, blocks, method), warnings: faultsOf(mapping) };
}

export function faultsOf({ findings }: Mapping): string[] {
  return errorsIn(findings).map((message) => `a fault in the mapping was passed over: ${message}`);
}

function localDate(now: Date): string {
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, "YYYY-MM-DD".length);
}

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { blocksOf } from "../../../src/formats/dataverse/blocks/block.js";
import { readTsvBlocks } from "../../../src/formats/dataverse/blocks/tsv.js";
import { convert } from "../../../src/formats/dataverse/convert.js";
import type { DatasetJson, FieldJson } from "../../../src/formats/dataverse/dataset/json.js";
import { SHIPPED } from "../../../src/formats/dataverse/folder.js";
import { compileMapping, readMappingFile } from "../../../src/formats/dataverse/mapping/mapping.js";

export const ORCID = "0000-0002-1825-0097";

/** Rows of a TSV file, written with bars for tabs. */
export function tsv(...rows: string[]): string {
  return rows.map((row) => `${row.replaceAll("|", "\t")}\n`).join("");
}

export const CITATION_TSV = readFileSync(join(SHIPPED, "citation.tsv"), "utf8");
export const KILN_TSV = tsv(
  "#metadataBlock|name|dataverseAlias|displayName",
  "|kiln||Kiln Metadata",
  "#datasetField|name|fieldType|allowControlledVocabulary|allowmultiples|required|parent|metadatablock_id",
  "|fuel|text|TRUE|FALSE|FALSE||kiln",
  "|firing|none|FALSE|TRUE|FALSE||kiln",
  "|firingName|text|FALSE|FALSE|FALSE|firing|kiln",
  "|firingDate|date|FALSE|FALSE|FALSE|firing|kiln",
  "|firingHours|int|FALSE|FALSE|FALSE|firing|kiln",
  "|firingPot|text|FALSE|TRUE|FALSE|firing|kiln",
  "|oven|none|FALSE|FALSE|FALSE||kiln",
  "|ovenVolume|float|FALSE|FALSE|FALSE|oven|kiln",
  "#controlledVocabulary|DatasetField|Value|identifier|displayOrder",
  "|fuel|Wood||0|Timber",
  "|fuel|Natural Gas||1",
);

export const BLOCKS = blocksOf([
  readTsvBlocks([
    { name: "citation.tsv", text: CITATION_TSV },
    { name: "kiln.tsv", text: KILN_TSV },
  ]),
]);

/** An entry that copies a source key to a target. */
export function to(target: string | string[], source?: string | string[], more: object = {}) {
  return { target_key: target, source_key: source, ...more };
}

export function mappingText(format: string, entries: unknown, more: object = {}): string {
  return JSON.stringify({ scheme: "pots", description: "Pots", format, mapping: entries, ...more }, null, 1);
}

export function compile(text: string) {
  return compileMapping(readMappingFile({ name: "pots.yml", bytes: Buffer.from(text) }), BLOCKS);
}

/** Converts a document with `method=edit`. Anything but text and bytes is sent as JSON. */
export async function run(format: string, entries: object[], document: unknown, more: object = {}) {
  const mapping = await compile(mappingText(format, entries, more));
  const bytes = Buffer.isBuffer(document)
    ? document
    : Buffer.from(typeof document === "string" ? document : JSON.stringify(document));
  const { result, warnings } = await convert(mapping, bytes, { method: "edit", now: new Date(2024, 2, 5, 23, 30) });
  return { values: valuesIn(result), warnings };
}

export function fieldsIn(json: DatasetJson): FieldJson[] {
  if ("fields" in json) return json.fields;
  const { metadataBlocks } = "datasetVersion" in json ? json.datasetVersion : json;
  return Object.values(metadataBlocks).flatMap(({ fields }) => fields);
}

/** The values of any method's JSON by field name, without what Dataverse wraps them in. */
export function valuesIn(json: DatasetJson): Record<string, unknown> {
  const plain = (value: unknown): unknown =>
    typeof value === "string"
      ? value
      : Array.isArray(value)
        ? value.map(plain)
        : byName(Object.values(value as object));
  const byName = (fields: FieldJson[]) =>
    Object.fromEntries(fields.map(({ typeName, value }) => [typeName, plain(value)]));
  return byName(fieldsIn(json));
}

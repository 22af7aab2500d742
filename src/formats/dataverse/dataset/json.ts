// The three shapes of JSON that Dataverse's native API takes.
import { groupBy } from "../../../model/collections.js";
import type { Blocks, Field } from "../blocks/block.js";
import type { Method } from "../method.js";
import type { Dataset, Parts } from "./fields.js";

export interface FieldJson {
  readonly typeName: string;
  readonly multiple?: boolean;
  readonly typeClass?: "primitive" | "controlledVocabulary" | "compound";
  readonly value: string | string[] | Record<string, FieldJson> | Record<string, FieldJson>[];
}

interface VersionJson {
  readonly metadataBlocks: Record<string, { id: string; displayName: string; fields: FieldJson[] }>;
}

export type DatasetJson = { readonly fields: FieldJson[] } | VersionJson | { readonly datasetVersion: VersionJson };

export function datasetJson({ plain, compounds }: Dataset, { names }: Blocks, method: Method): DatasetJson {
  const describe = (field: Field, value: FieldJson["value"]): FieldJson => {
    const { name: typeName, multiple, children, vocabulary } = field;
    if (method === "edit") return { typeName, value };
    const typeClass = children.length > 0 ? "compound" : vocabulary ? "controlledVocabulary" : "primitive";
    return { typeName, multiple, typeClass, value };
  };
  const simple = (field: Field, values: string[]): FieldJson =>
    describe(field, field.multiple ? values : (values[0] ?? ""));
  const parts = (row: Parts): Record<string, FieldJson> =>
    Object.fromEntries([...row].map(([child, values]) => [child.name, simple(child, values)]));

  const fields = [
    ...[...plain].map(([field, values]) => ({ block: field.block, json: simple(field, values) })),
    ...[...compounds].map(([field, rows]) => ({
      block: field.block,
      json: describe(field, field.multiple ? rows.map(parts) : parts(rows[0] ?? new Map())),
    })),
  ];
  if (method === "edit") return { fields: fields.map(({ json }) => json) };
  const metadataBlocks = Object.fromEntries(
    [...groupBy(fields, ({ block }) => block)].map(([id, own]) => [
      id,
      { id, displayName: names.get(id) ?? id, fields: own.map(({ json }) => json) },
    ]),
  );
  return method === "create" ? { datasetVersion: { metadataBlocks } } : { metadataBlocks };
}

// How to bring one of our entity items up to date without undoing an editor's work. Pure.
import type { Item } from "../../../model/item.js";
import { isRestricted, isVirtual, type MetadataValue, valuesOf } from "../../../model/metadata.js";
import type { EntityItemState, FieldTexts } from "../../../model/write-back.js";
import type { PatchOperation } from "../../../sources/dspace/client.js";
import { textsOf } from "./entity-metadata.js";

export interface EntityPatch {
  readonly operations: readonly PatchOperation[];
  readonly added: FieldTexts;
  readonly removed: ReadonlySet<MetadataValue>;
}

/** Our values that no longer hold are removed. New ones are added, except to a field that an editor has written in. */
export function planEntityPatch(item: Item, last: EntityItemState, wanted: FieldTexts, listed: boolean): EntityPatch {
  const operations: PatchOperation[] = [];
  const added: Record<string, string[]> = {};
  const removed = new Set<MetadataValue>();
  for (const field of new Set([...Object.keys(last.shown), ...Object.keys(wanted)])) {
    const values = valuesOf(item.metadata, field);
    const texts = textsOf(wanted, field);
    const isOurs = (value: MetadataValue): boolean =>
      textsOf(last.sent, field).includes(value.value) && !isVirtual(value) && !isRestricted(value);
    // From the end, so that no removal moves the next.
    for (const [at, value] of [...values.entries()].reverse()) {
      if (!isOurs(value) || texts.includes(value.value)) continue;
      operations.push({ op: "remove", path: `/metadata/${field}/${at}` });
      removed.add(value);
    }
    // A value that was shown and is not there has been removed by an editor.
    const known = [...values.map(({ value }) => value), ...textsOf(last.shown, field)];
    const fresh = values.every(isOurs) ? texts.filter((text) => !known.includes(text)) : [];
    if (fresh.length > 0) added[field] = fresh;
    operations.push(...fresh.map((value) => addition(field, { value })));
  }
  if (listed !== last.listed && listed !== item.discoverable)
    operations.push({ op: "replace", path: "/discoverable", value: listed });
  return { operations, added, removed };
}

/** The fields in which a removal hit another value, because an editor moved them between our read and our write. */
export function missedFields(before: Item, after: Item, { removed }: EntityPatch): string[] {
  const count = ({ metadata }: Item, field: string, text: string): number =>
    valuesOf(metadata, field).filter((value) => value.value === text && !removed.has(value)).length;
  return Object.keys(before.metadata).filter((field) =>
    valuesOf(before.metadata, field).some(
      (value) => removed.has(value) && count(after, field, value.value) > count(before, field, value.value),
    ),
  );
}

/** Puts back the values of these fields that were there, were meant to stay, and have gone. */
export function restorations(
  before: Item,
  after: Item,
  { removed }: EntityPatch,
  fields: readonly string[],
): PatchOperation[] {
  return fields.flatMap((field) =>
    valuesOf(before.metadata, field)
      .filter((old) => !removed.has(old) && !valuesOf(after.metadata, field).some(({ value }) => value === old.value))
      .map((old) => addition(field, old)),
  );
}

/** One value at a time and at the end: DSpace keeps only the first of a list, and takes any other index for 0. */
function addition(field: string, value: MetadataValue): PatchOperation {
  return { op: "add", path: `/metadata/${field}/-`, value };
}

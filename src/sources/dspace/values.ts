import { parseEvent } from "../../model/event.js";
import type { Item } from "../../model/item.js";
import { type MetadataValue, valuesOf } from "../../model/metadata.js";
import type { RestItem } from "./client.js";

export function checkedItem(item: RestItem): Item {
  return parseEvent({ item }).item;
}

/**
 * A field's values by the index that a PATCH must give. That index also counts values that are hidden from us, so with
 * `someHidden` it is DSpace's `place`. Otherwise it is the position, since `place` need not start at 0 in items from
 * older versions.
 */
export function indexedValues(item: Item, field: string, someHidden: boolean): Map<number, MetadataValue> {
  return new Map(
    valuesOf(item.metadata, field).map((value, at) => {
      const { place } = value as { place?: unknown };
      return [someHidden && typeof place === "number" && place >= 0 ? place : at, value];
    }),
  );
}

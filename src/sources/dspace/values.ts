import { parseEvent } from "../../model/event.js";
import type { Item } from "../../model/item.js";
import { type MetadataValue, valuesOf } from "../../model/metadata.js";
import type { RestItem } from "./client.js";

export function checkedItem(item: RestItem): Item {
  return parseEvent({ item }).item;
}

/**
 * A field's values by the index that a PATCH has to give, which counts those that we are not shown. `place` is used only
 * when there may be such values, since in items that came from older versions it need not start at 0.
 */
export function indexedValues(item: Item, field: string, someHidden: boolean): Map<number, MetadataValue> {
  return new Map(
    valuesOf(item.metadata, field).map((value, at) => {
      const { place } = value as { place?: unknown };
      return [someHidden && typeof place === "number" && place >= 0 ? place : at, value];
    }),
  );
}

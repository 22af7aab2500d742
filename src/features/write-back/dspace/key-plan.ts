// Which keys to write on an item, and whether they landed where they were meant to. Pure.
import { isAwaitingKey } from "../../../model/authority.js";
import { groupBy } from "../../../model/collections.js";
import type { Item } from "../../../model/item.js";
import { isRestricted, isVirtual, type MetadataValue, valuesOf } from "../../../model/metadata.js";
import type { Keying, WrittenKey } from "../../../model/write-back.js";
import type { PatchOperation } from "../../../sources/dspace/client.js";
import { indexedValues } from "../../../sources/dspace/values.js";
import { keyingOf, NO_KEY, recogniseKeys, sameKeying, sharingIn } from "./written-keys.js";

/** What has been decided for an item. */
export interface Decided {
  /** The item that we hold, which has none of our keys. */
  readonly held: Item;
  /** The key that each of its linked values should have. */
  readonly keys: ReadonlyMap<MetadataValue, Keying>;
}

/** The writes that bring the item, as it is now, in line with what has been decided. */
export function planKeys(
  item: Item,
  written: readonly WrittenKey[],
  { held, keys }: Decided,
  someHidden: boolean,
): WrittenKey[] {
  const ours = recogniseKeys(item, written);
  const isShared = sharingIn(item, ours);
  const saidOf = (value: MetadataValue): Keying => ours.get(value)?.replaced ?? keyingOf(value);
  const sameSaying = (value: MetadataValue): string => JSON.stringify([value.value, saidOf(value).authority]);

  return Object.keys(item.metadata).flatMap((field) => {
    // The item may have been edited since it was harvested, so its values are found by what they say, not where they are.
    const twins = twinsOf(valuesOf(item.metadata, field), valuesOf(held.metadata, field), sameSaying, true);
    return [...indexedValues(item, field, someHidden)].flatMap(([place, value]): WrittenKey[] => {
      const replaced = saidOf(value);
      const twin = twins.get(value);
      const mayKey = twin && isAwaitingKey({ value: value.value, ...replaced }) && !isRestricted(value);
      const wanted = (mayKey && keys.get(twin)) || replaced;
      if (isVirtual(value) || sameKeying(wanted, keyingOf(value))) return [];
      return [{ field, place, value: value.value, ...wanted, replaced, shared: isShared({ field, ...wanted }) }];
    });
  });
}

/**
 * Only the key and the confidence are sent, never the whole value, so that a write which lands on the wrong value
 * cannot overwrite a name or make a restricted one public. That form takes only text, so a key is cleared with "".
 */
export function keyOperations(writes: readonly WrittenKey[]): PatchOperation[] {
  return writes.flatMap(({ field, place, authority, confidence }) => [
    { op: "replace", path: `/metadata/${field}/${place}/authority`, value: authority ?? "" },
    { op: "replace", path: `/metadata/${field}/${place}/confidence`, value: String(confidence) },
  ]);
}

export interface Strays {
  /** Writes that landed on another value, as keys of ours on that value. The next plan takes them off. */
  readonly keys: WrittenKey[];
  /** The fields in which one landed on a value that we had not seen, and whose own key is therefore unknown. */
  readonly unsure: Set<string>;
}

/** DSpace has no conditional PATCH, so an edit between our read and our write moves other values under its indexes. */
export function findStrays(
  before: Item,
  after: Item,
  written: readonly WrittenKey[],
  writes: readonly WrittenKey[],
  someHidden: boolean,
): Strays {
  const ours = recogniseKeys(before, written);
  const strays: Strays = { keys: [], unsure: new Set() };
  for (const [field, own] of groupBy(writes, (write) => write.field)) {
    const [old, present] = [indexedValues(before, field, someHidden), indexedValues(after, field, someHidden)];
    const twins = twinsOf([...present.values()], [...old.values()], ({ value }) => value, false);
    for (const write of own) {
      const landed = present.get(write.place);
      const twin = landed && twins.get(landed);
      if (twin === old.get(write.place) || (landed && isVirtual(landed))) continue;
      if (!twin) strays.unsure.add(field);
      const replaced = twin ? (ours.get(twin)?.replaced ?? keyingOf(twin)) : NO_KEY;
      if (landed) strays.keys.push({ ...write, value: landed.value, replaced });
    }
  }
  return strays;
}

/** Pairs the values that look alike, in order. If `strict`, look-alikes whose number has changed stay unpaired. */
function twinsOf(
  values: readonly MetadataValue[],
  others: readonly MetadataValue[],
  lookOf: (value: MetadataValue) => string,
  strict: boolean,
): Map<MetadataValue, MetadataValue | undefined> {
  const candidates = groupBy(others, lookOf);
  return new Map(
    [...groupBy(values, lookOf)].flatMap(([look, alike]) => {
      const twins = candidates.get(look) ?? [];
      return strict && twins.length !== alike.length ? [] : alike.map((value, at) => [value, twins[at]] as const);
    }),
  );
}

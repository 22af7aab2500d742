// A key that we wrote is our guess, not the repository's word. Taken for the latter when it comes back, it would pin the
// value to its entity against any later split, undo or reprocess. So it is recognised, and taken off again.
import { isAwaitingKey } from "../../../model/authority.js";
import { groupBy } from "../../../model/collections.js";
import { parseInstant } from "../../../model/dates.js";
import type { Item } from "../../../model/item.js";
import { type MetadataValue, valuesOf } from "../../../model/metadata.js";
import type { Keying, WrittenItem, WrittenKey } from "../../../model/write-back.js";

export const NO_KEY: Keying = { authority: null, confidence: -1 };

export function keyingOf({ authority, confidence }: MetadataValue): Keying {
  return { authority: authority || null, confidence: confidence ?? NO_KEY.confidence };
}

export function sameKeying(a: Keying, b: Keying): boolean {
  return a.authority === b.authority && a.confidence === b.confidence;
}

export function modifiedOf({ lastModified }: Item): number | null {
  return lastModified ? parseInstant(lastModified) : null;
}

/**
 * The item's `lastModified`, had we not written to it. Among items of one date the last edited gives an entity its
 * properties, and our own write is no reason for those to change.
 */
export function lastEdited(item: Item, quiet: WrittenItem["quiet"]): number | null {
  const modified = modifiedOf(item);
  // DSpace's database may round up what the reply to a write gave in nanoseconds.
  return quiet && modified !== null && modified > quiet.since && modified <= quiet.until + 1 ? quiet.since : modified;
}

/**
 * The values that carry one of our keys, wherever they have moved. A key whose confidence an editor has changed, to
 * confirm or to reject it, is the editor's.
 */
export function recogniseKeys(item: Item, written: readonly WrittenKey[]): Map<MetadataValue, WrittenKey> {
  const modified = modifiedOf(item) ?? Number.POSITIVE_INFINITY;
  const possible = written.filter(({ until }) => until === undefined || modified <= until);
  const ours = new Map<MetadataValue, WrittenKey>();
  for (const [field, keys] of groupBy(possible, (key) => key.field)) {
    const values = valuesOf(item.metadata, field);
    const unclaimed = groupBy(keys, ({ authority }) => authority);
    const claim = (fits: (key: WrittenKey, value: string, place: number) => boolean): void =>
      values.forEach((value, place) => {
        const keying = keyingOf(value);
        const rivals = (!ours.has(value) && unclaimed.get(keying.authority)) || [];
        const at = rivals.findIndex((key) => sameKeying(key, keying) && fits(key, value.value, place));
        const [key] = at < 0 ? [] : rivals.splice(at, 1);
        if (key) ours.set(value, key);
      });
    claim((key, value, place) => key.value === value && key.place === place);
    claim((key, value) => key.value === value);
    // An editor has respelt the value, and DSpace has kept its key.
    claim((key) => isTelling(key) && !values.some(({ value }) => value === key.value));

    // An editor reordered the values during our write, and the worker died before it could move the key.
    const placed = new Set(ours.keys());
    claim((key, _value, place) => isTelling(key) && key.place === place);
    for (const [value, key] of ours) {
      if (placed.has(value)) continue;
      ours.set(value, { ...key, replaced: keys.find((own) => own.value === value.value)?.replaced ?? NO_KEY });
    }
  }
  return ours;
}

/** Whether the key alone shows a value to be one that we wrote, whatever its text. */
function isTelling(key: WrittenKey): boolean {
  return key.until === undefined && !key.shared && !isAwaitingKey(key);
}

/** Tells whether the repository has itself put a key on some value of its field. */
export function sharingIn(
  item: Item,
  ours: ReadonlyMap<MetadataValue, WrittenKey>,
): (key: Keying & { field: string }) => boolean {
  const theirs = new Set(
    Object.entries(item.metadata).flatMap(([field, values]) =>
      values.flatMap((value) => {
        const { authority } = ours.get(value)?.replaced ?? value;
        return authority ? `${field} ${authority}` : [];
      }),
    ),
  );
  return ({ field, authority }) => theirs.has(`${field} ${authority}`);
}

/** The item as the repository would have it had we written no key. */
export function withoutOurKeys(item: Item, written: readonly WrittenKey[]): Item {
  const ours = recogniseKeys(item, written);
  if (ours.size === 0) return item;
  const fields = Object.entries(item.metadata).map(([field, values]) => [
    field,
    values.map((value) => ({ ...value, ...ours.get(value)?.replaced })),
  ]);
  return { ...item, metadata: Object.fromEntries(fields) };
}

/**
 * What to remember once the item has been seen as it is now. A key that has gone is kept until we hold a later version,
 * since a harvest may still bring an earlier one.
 */
export function keysAfter(item: Item, written: readonly WrittenKey[], held: number | null): WrittenKey[] {
  const ours = recogniseKeys(item, written);
  const standing = new Set(ours.values());
  const now = modifiedOf(item) ?? 0;
  const isShared = sharingIn(item, ours);
  return [
    ...[...ours].map(([{ value }, { until: _until, ...key }]) => ({ ...key, value, shared: isShared(key) })),
    ...written
      .filter((key) => !standing.has(key))
      .map((key) => ({ ...key, until: key.until ?? now }))
      .filter(({ until }) => held === null || until > held),
  ];
}

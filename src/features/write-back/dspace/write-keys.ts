import { isDeepStrictEqual } from "node:util";
import { isSourceError, SourceError } from "../../../model/errors.js";
import { type Item, isArchived } from "../../../model/item.js";
import type { WrittenItem, WrittenKey } from "../../../model/write-back.js";
import type { DSpaceClient } from "../../../sources/dspace/client.js";
import { checkedItem } from "../../../sources/dspace/values.js";
import { type Decided, findStrays, keyOperations, planKeys } from "./key-plan.js";
import { keyingOf, keysAfter, lastEdited, modifiedOf, withoutOurKeys } from "./written-keys.js";

type Items = Pick<DSpaceClient, "item" | "patch" | "hidesValues">;

export interface ItemWork extends Decided {
  readonly written: WrittenItem;
  /** When the item that we hold was last edited, in microseconds. */
  readonly edited: number | null;
}

export interface Journal {
  /** Must be durable when it returns. */
  remember(written: WrittenItem): Promise<void>;
  wrote(writes: readonly WrittenKey[]): void;
  /** Somebody edited this field while we wrote to it, and we may have changed their value. */
  crossed(field: string): void;
}

/** One write, and a few more to repair it if an editor changed the item at the same time. */
const MOST_WRITES = 4;

/** The keys that `writeKeys` would write. */
export async function previewKeys(dspace: Items, work: ItemWork): Promise<WrittenKey[]> {
  const item = await read(dspace, work.held.id);
  return item ? planKeys(item, work.written.keys, work, dspace.hidesValues) : [];
}

/** Reads the item, writes the keys that differ, and goes on from the reply until none does. */
export async function writeKeys(dspace: Items, work: ItemWork, journal: Journal): Promise<void> {
  const { id } = work.held;
  let { written } = work;
  const remember = async (keys: readonly WrittenKey[], quiet = written.quiet): Promise<void> => {
    if (!isDeepStrictEqual({ keys, quiet }, written)) await journal.remember({ keys, quiet });
    written = { keys, quiet };
  };

  for (let item = await read(dspace, id), round = 0; item; round++) {
    const known = keysAfter(item, written.keys, modifiedOf(work.held));
    const writes = planKeys(item, known, work, dspace.hidesValues);
    if (writes.length === 0) return remember(known);
    if (round === MOST_WRITES)
      throw new SourceError(
        "bad-request",
        "DSpace does not keep the keys where they are written, or the item keeps changing",
      );

    // Stored first, so that we recognise the keys as ours even if this process dies before the reply.
    await remember([...writes.filter(({ authority, replaced }) => authority !== replaced.authority), ...known]);
    let after: Item | undefined;
    try {
      after = checkedItem(await dspace.patch(id, keyOperations(writes)));
    } catch (error) {
      if (!isSourceError(error) || error.failure === "unavailable") throw error;
      await remember(known);
      if (error.failure !== "bad-request") throw error;
      // An index is out of range when an editor has just removed a value.
      after = await read(dspace, id);
      if (after?.lastModified === item.lastModified) throw error;
      item = after;
      continue;
    }
    const strays = findStrays(item, after, known, writes, dspace.hidesValues);
    const keys = [...strays.keys, ...written.keys];
    const [since, until] = [lastEdited(item, written.quiet), modifiedOf(after)];
    const isQuiet = since !== null && until !== null && isDeepStrictEqual(wordsOf(item, known), wordsOf(after, keys));
    await remember(keys, isQuiet ? { since: Math.max(since, work.edited ?? since), until } : written.quiet);
    for (const field of strays.unsure) journal.crossed(field);
    journal.wrote(writes);
    item = after;
  }
}

/** Undefined for an item that has been withdrawn or deleted, as the next harvest will tell. */
async function read(dspace: Items, id: string): Promise<Item | undefined> {
  const found = await dspace.item(id);
  if (found === "closed") throw new SourceError("refused", "DSpace does not let the account read the item");
  const item = found === "deleted" ? undefined : checkedItem(found);
  return item && isArchived(item) ? item : undefined;
}

/** All that the repository itself says of an item. */
function wordsOf(item: Item, written: readonly WrittenKey[]): unknown {
  const fields = Object.entries(withoutOurKeys(item, written).metadata);
  const said = fields.map(([field, values]) => [field, values.map((value) => [value.value, keyingOf(value)])]);
  return [isArchived(item), Object.fromEntries(said)];
}

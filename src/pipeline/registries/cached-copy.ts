import type { KeyFilter } from "../../model/key-filter.js";
import { Recent } from "../../model/recent.js";
import { type Found, hashOf, type Key, type RegistryRecord } from "../../resolve/registries/registry.js";
import type { Db } from "../../store/database.js";
import { type Copy, readFilter, selectKeys, selectRecords } from "../../store/registries.js";

const KEYS_KEPT = 50_000;
const RECORDS_KEPT = 15_000;

interface Posting {
  readonly count: number;
  /** The numbers of the records. */
  readonly records: readonly number[];
}

const NOBODY: Posting = { count: 0, records: [] };

/** Looks keys up in one copy, and keeps the keys and the records that were used lately. */
export class CachedCopy {
  readonly copy: Copy;
  readonly #postings = new Recent<number, Posting>(KEYS_KEPT);
  readonly #records = new Recent<number, RegistryRecord>(RECORDS_KEPT);
  #filter: KeyFilter | undefined;

  constructor(copy: Copy) {
    this.copy = copy;
  }

  /** Takes two queries at most, however many keys there are. */
  async find(db: Db, wanted: readonly (readonly Key[])[]): Promise<Found<RegistryRecord>> {
    const { id } = this.copy;
    this.#filter ??= await readFilter(db, id);
    // A matcher may try every run of words in a value, and nearly all of those keys are absent.
    const hashes = new Set<number>();
    for (const keys of wanted) for (const hash of keys.map(hashOf)) if (this.#filter.mayHave(hash)) hashes.add(hash);

    const postings = await throughCache(this.#postings, hashes, async (missing) => {
      const rows = new Map((await selectKeys(db, id, missing)).map((row) => [row.hash, row]));
      return missing.map((hash) => [hash, rows.get(hash) ?? NOBODY]);
    });
    const numbers = new Set([...postings.values()].flatMap(({ records }) => records));
    const records = await throughCache(this.#records, numbers, async (missing) =>
      (await selectRecords(db, id, missing)).map(({ number, body }) => [number, JSON.parse(body)]),
    );
    const postingOf = (key: Key): Posting => postings.get(hashOf(key)) ?? NOBODY;
    return {
      records: (key) => postingOf(key).records.flatMap((number) => records.get(number) ?? []),
      count: (key) => postingOf(key).count,
    };
  }
}

/** The result is a map of its own, since one batch may need more than the cache holds. */
async function throughCache<Value>(
  cache: Recent<number, Value>,
  keys: Iterable<number>,
  fetch: (missing: number[]) => Promise<[number, Value][]>,
): Promise<Map<number, Value>> {
  const found = new Map<number, Value>();
  const missing: number[] = [];
  for (const key of keys) {
    const value = cache.get(key);
    if (value === undefined) missing.push(key);
    else found.set(key, value);
  }
  for (const [key, value] of missing.length > 0 ? await fetch(missing) : []) {
    cache.set(key, value);
    found.set(key, value);
  }
  return found;
}

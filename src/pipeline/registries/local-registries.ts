import { chunksOf } from "../../model/collections.js";
import { REGISTRY_KINDS } from "../../resolve/registries/kinds.js";
import type { Registries, RegistryKind, RegistryRecord } from "../../resolve/registries/registry.js";
import { hashesOf, NO_REGISTRIES } from "../../resolve/registries/registry.js";
import type { Database, Db } from "../../store/database.js";
import type { Copy, KeyedRecord, NewCopy } from "../../store/registries.js";
import { readCopies, replaceCopy, selectRecords } from "../../store/registries.js";
import { CannotWrite } from "../cannot-write.js";
import { inTimeSlices } from "../time-slices.js";
import { Consultation, RegistryCache } from "./consultation.js";

const RECORDS_AT_ONCE = 1000;

/** The one way to the local copies of the registries, for loading them and for consulting them. */
export class LocalRegistries {
  readonly #database: Database;
  readonly #kinds: readonly RegistryKind[];
  #cache = new RegistryCache([]);
  #reindexing: Promise<Copy[]> | undefined;

  constructor(database: Database, kinds: readonly RegistryKind[] = Object.values(REGISTRY_KINDS)) {
    this.#database = database;
    this.#kinds = kinds;
  }

  /** Replaces the copy of one list in one step. If `records` throws or `signal` aborts, the old copy stays. */
  replace<Entry extends RegistryRecord>(
    kind: RegistryKind<Entry>,
    { list, release }: Pick<Copy, "list" | "release">,
    records: AsyncIterable<readonly Entry[]>,
    signal?: AbortSignal,
  ): Promise<void> {
    return replaceCopy(this.#database, () => newCopy(kind, { list, release, loadedAt: new Date() }, records), signal);
  }

  /**
   * Gives what `read` makes of each input. `read` must be pure: it is called again for an input whose questions needed
   * records that had to be fetched first. All results rest on the same copies, even if one is replaced meanwhile.
   */
  async read<Input, Result>(
    db: Db,
    inputs: readonly Input[],
    read: (input: Input, registries: Registries) => Result,
  ): Promise<Result[]> {
    const results: Result[] = [];
    const cache = await this.#currentCache(db);
    if (cache.copies.length === 0) {
      await inTimeSlices(inputs, (input) => results.push(read(input, NO_REGISTRIES)));
      return results;
    }
    const consultation = new Consultation(cache);
    for (let open = [...inputs.entries()]; open.length > 0; ) {
      const unanswered: typeof open = [];
      await inTimeSlices(open, ([at, input]) => {
        const { misses } = consultation;
        results[at] = read(input, consultation);
        if (consultation.misses > misses) unanswered.push([at, input]);
      });
      await consultation.answerOpen(db);
      open = unanswered;
    }
    // A copy that was deleted during the look-ups would have seemed to hold nothing.
    const isSound = consultation.misses === 0 || cache.isOf(await readCopies(db));
    return isSound ? results : this.read(db, inputs, read);
  }

  async #currentCache(db: Db): Promise<RegistryCache> {
    let copies = await readCopies(db);
    if (copies.some((copy) => this.#outdatedKind(copy))) {
      this.#reindexing ??= this.#reindex(copies).finally(() => {
        this.#reindexing = undefined;
      });
      copies = await this.#reindexing;
    }
    if (!this.#cache.isOf(copies)) this.#cache = new RegistryCache(copies);
    return this.#cache;
  }

  /** The kind of a copy whose keys an earlier version has made. Throws for one that a later version has made. */
  #outdatedKind({ registry, keysVersion }: Copy): RegistryKind | undefined {
    const kind = this.#kinds.find(({ name }) => name === registry);
    if (kind && keysVersion > kind.keysVersion)
      throw new CannotWrite(`A later version has indexed the registry "${registry}". Upgrade cris-consumer.`);
    return kind && keysVersion < kind.keysVersion ? kind : undefined;
  }

  /** Replaces each outdated copy by one with the same records and today's keys. */
  async #reindex(copies: readonly Copy[]): Promise<Copy[]> {
    for (const copy of copies) {
      const kind = this.#outdatedKind(copy);
      if (!kind) continue;
      await replaceCopy(this.#database, async (db) => {
        // Another process may have done it while this one waited for its turn.
        const isThere = (await readCopies(db)).some(({ id }) => id === copy.id);
        return isThere ? newCopy(kind, copy, storedRecords(db, copy)) : undefined;
      });
    }
    return readCopies(this.#database.db);
  }
}

function newCopy<Entry extends RegistryRecord>(
  kind: RegistryKind<Entry>,
  { list, release, loadedAt }: Pick<Copy, "list" | "release" | "loadedAt">,
  records: AsyncIterable<readonly Entry[]>,
): NewCopy {
  async function* keyed(): AsyncIterable<KeyedRecord[]> {
    let chunk: KeyedRecord[] = [];
    for await (const some of records) {
      await inTimeSlices(some, (record) =>
        chunk.push({ body: JSON.stringify(record), hashes: hashesOf(kind, record) }),
      );
      if (chunk.length < RECORDS_AT_ONCE) continue;
      yield chunk;
      chunk = [];
    }
    yield chunk;
  }
  const { name: registry, keysVersion, mostPerKey } = kind;
  return { registry, list, release, loadedAt, keysVersion, mostPerKey, records: keyed() };
}

async function* storedRecords(db: Db, { id, records }: Copy): AsyncIterable<RegistryRecord[]> {
  for (const numbers of chunksOf([...Array(records).keys()], RECORDS_AT_ONCE))
    yield (await selectRecords(db, id, numbers)).map(({ body }) => JSON.parse(body));
}

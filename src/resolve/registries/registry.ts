// How a matcher consults a registry without touching the database. It asks a question about a text, and the question
// says which keys it needs. pipeline/registries fetches the records under those keys for a whole batch at once.
import { keyHash } from "../../model/keys.js";

/** A text, or a number that is a hash already: whole, below 2^53, and evenly spread. */
export type Key = string | number;

export interface RegistryRecord {
  readonly id: string;
}

/** One registry, such as ROR, with the keys under which its records are found. */
export interface RegistryKind<Entry extends RegistryRecord = RegistryRecord> {
  readonly name: string;
  /** Raise it whenever `keysOf` would give other keys. The index is then made again from the stored records. */
  readonly keysVersion: number;
  /** A key that more records share is only counted. A higher limit finds more, and fetches more for each value. */
  readonly mostPerKey: number;
  keysOf(record: Entry): Iterable<Key>;
}

/** What a registry holds under the keys that a question has just asked for. */
export interface Found<Entry> {
  /** In the order of the published list. Empty if more than `mostPerKey` have the key. */
  records(key: Key): readonly Entry[];
  /** How many records have the key, even if they are too many to fetch. */
  count(key: Key): number;
}

/** The work on one answer. It yields the keys that it needs, as often as it likes, and is resumed with the records. */
export type Search<Entry, Answer> = Generator<readonly Key[], Answer, Found<Entry>>;

/** `answer` must be pure, since answers are remembered by their text. */
export interface Question<Entry extends RegistryRecord, Answer> {
  readonly kind: RegistryKind<Entry>;
  answer(text: string): Search<Entry, Answer>;
}

/** The registries that are loaded, as a matcher sees them. */
export interface Registries {
  has(kind: RegistryKind): boolean;
  /**
   * Undefined if the registry is not loaded. It is also undefined while the records have yet to be fetched, but then
   * the caller's result is thrown away, and it is called again once they are there.
   */
  ask<Entry extends RegistryRecord, Answer>(question: Question<Entry, Answer>, text: string): Answer | undefined;
}

export const NO_REGISTRIES: Registries = { has: () => false, ask: () => undefined };

/** The key under which a record is found by its id, as when another record names it as a parent. */
export function idKey(id: string): string {
  return `id:${id}`;
}

export function hashOf(key: Key): number {
  return typeof key === "number" ? key : keyHash(key);
}

/** The hashes of all the keys under which a record is found. */
export function hashesOf<Entry extends RegistryRecord>(kind: RegistryKind<Entry>, record: Entry): Set<number> {
  return new Set([...kind.keysOf(record), idKey(record.id)].map(hashOf));
}

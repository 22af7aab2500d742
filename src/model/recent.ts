/** A map that forgets what has not been used lately. It holds at most twice `size` entries. */
export class Recent<Key, Value> {
  // When `recent` is full it becomes `older`, and an entry that is asked for again moves back. This keeps entries in
  // steady use, and a hit costs less than in a least-recently-used list.
  #recent = new Map<Key, Value>();
  #older = new Map<Key, Value>();
  readonly #size: number;

  constructor(size: number) {
    this.#size = size;
  }

  get(key: Key): Value | undefined {
    const known = this.#recent.get(key);
    if (known !== undefined) return known;
    const older = this.#older.get(key);
    if (older !== undefined) this.set(key, older);
    return older;
  }

  set(key: Key, value: Value): void {
    if (this.#recent.size >= this.#size) [this.#older, this.#recent] = [this.#recent, new Map()];
    this.#recent.set(key, value);
  }
}

export function append<Key, Entry>(lists: Map<Key, Entry[]>, key: Key, entry: Entry): void {
  const list = lists.get(key);
  if (list) list.push(entry);
  else lists.set(key, [entry]);
}

/** What a Map or a WeakMap holds for a key. If that is nothing, `make` gives it, and it is kept. */
export function remembered<Key, Value>(
  kept: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  make: () => NoInfer<Value>,
): Value {
  const value = kept.get(key) ?? make();
  kept.set(key, value);
  return value;
}

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Key, Entry>(entries: Iterable<Entry>, keyOf: (entry: Entry) => Key): Map<Key, Entry[]> {
  const groups = new Map<Key, Entry[]>();
  for (const entry of entries) append(groups, keyOf(entry), entry);
  return groups;
}

export function chunksOf<Entry>(entries: readonly Entry[], size: number): Entry[][] {
  return Array.from({ length: Math.ceil(entries.length / size) }, (_, at) => entries.slice(at * size, (at + 1) * size));
}

/** Cuts a list into chunks that each weigh at most `most`. An entry that is heavier gets a chunk of its own. */
export function chunksByWeight<Entry>(
  entries: readonly Entry[],
  most: number,
  weigh: (entry: Entry) => number,
): Entry[][] {
  const chunks: Entry[][] = [];
  let room = 0;
  for (const entry of entries) {
    const weight = weigh(entry);
    if (weight > room) {
      chunks.push([]);
      room = most;
    }
    chunks.at(-1)?.push(entry);
    room -= weight;
  }
  return chunks;
}

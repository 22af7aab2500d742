import type { ReadResult } from "../../model/read-result.js";
import { isRecord, type JsonObject } from "../../model/untrusted.js";
import { addressOf, bareId, contentHash, fingerprint, handlesAndDois } from "./item-keys.js";
import { NO_ID } from "./table/id-column.js";

type Results = AsyncIterable<readonly ReadResult[]>;

/**
 * Gives each item an id that is the same on every run: that of the id column, its own, a handle, DOI or address that no
 * other record in the file has, or else a hash of its content. `readAgain` is called at most once, and only if an item
 * has such a key.
 */
export async function* withStableIds(chunks: Results, readAgain: () => Results): Results {
  let repeated: ReadonlySet<number> | undefined;
  const isUnique = (key: string | undefined): key is string => key !== undefined && !repeated?.has(fingerprint(key));
  for await (const results of chunks) {
    const identified = [...results];
    for (const [at, result] of results.entries()) {
      const item = itemOf(result);
      if (!item || result.kind !== "record") continue;
      const given = result.ids?.given;
      const own = [item.id, item.uuid].find((id) => !isBlank(id));
      if (given === "") {
        identified[at] = { kind: "rejected", line: result.line, message: NO_ID };
      } else if (own === undefined) {
        const [keys, page] = [handlesAndDois(item), addressOf(item)];
        if (keys.length > 0 || page !== undefined) repeated ??= await findRepeatedKeys(readAgain());
        const key = keys.find(isUnique);
        const address = isUnique(page) ? page : undefined;
        const hash = key === undefined ? contentHash(item) : undefined;
        const [id, ...earlier] = new Set([given && bareId(given), key, address, hash].flatMap((one) => one ?? []));
        if (id !== undefined) item.id = id;
        if (earlier.length > 0) identified[at] = { ...result, ids: { earlier, address } };
      } else if (given !== undefined) {
        item.id = bareId(given);
        identified[at] = { ...result, ids: { earlier: [String(own)] } };
      }
    }
    yield identified;
  }
}

/**
 * The fingerprints of the keys that occur in several records. Each key takes eight bytes, so millions fit in memory. If
 * two fingerprints collide, the only harm is that both items get a hash as their id.
 */
async function findRepeatedKeys(chunks: Results): Promise<Set<number>> {
  let seen = new Float64Array(1024);
  let count = 0;
  for await (const results of chunks) {
    for (const result of results) {
      const item = itemOf(result);
      if (!item) continue;
      const keys = handlesAndDois(item);
      for (const key of [item.id, addressOf(item)]) if (typeof key === "string") keys.push(key);
      for (const print of new Set(keys.map(fingerprint))) {
        if (count === seen.length) {
          const larger = new Float64Array(2 * count);
          larger.set(seen);
          seen = larger;
        }
        seen[count++] = print;
      }
    }
  }
  const sorted = seen.subarray(0, count).sort();
  return new Set(sorted.filter((print, at) => print === sorted[at - 1]));
}

/** The item of an event, of a CloudEvent that carries an event or an item, or the record itself. */
function itemOf(result: ReadResult): JsonObject | undefined {
  if (result.kind !== "record" || !isRecord(result.record)) return undefined;
  const body = result.record.specversion === undefined ? result.record : result.record.data;
  const item = isRecord(body) && body.item !== undefined ? body.item : body;
  return isRecord(item) ? item : undefined;
}

function isBlank(id: unknown): boolean {
  return id === undefined || id === null || (typeof id === "string" && id.trim() === "");
}

import type { ReadResult } from "../../model/read-result.js";
import { isRecord, type JsonObject } from "../../model/untrusted.js";
import type { EarlierWorks } from "./earlier-works.js";
import { contentHash, fingerprint, handlesAndDois, titleOf } from "./item-keys.js";

type Results = AsyncIterable<readonly ReadResult[]>;
type Found = Extract<ReadResult, { kind: "record" }>;

/** One of several files that are ingested together. */
export interface FileInBatch {
  readonly file: string;
  /** For records that name none. */
  readonly repository: string;
  /** Shared by all the files. */
  readonly works: EarlierWorks;
}

/**
 * Gives each item without an id one that is the same on every run: a handle or DOI that no other record in the file
 * has, or else a hash of its content. `readAgain` is called at most once, and only if an item has such a key. If a
 * different work in another file has the same id, there is a warning but the id stays, since a new one would depend on
 * the order of the files.
 */
export async function* withStableIds(chunks: Results, readAgain: () => Results, batch?: FileInBatch): Results {
  let repeated: ReadonlySet<number> | undefined;
  for await (const results of chunks) {
    const warnings: ReadResult[] = [];
    for (const result of results) {
      if (result.kind !== "record") continue;
      const item = itemOf(result);
      if (!item || !isBlank(item.id) || !isBlank(item.uuid)) continue;
      const keys = handlesAndDois(item);
      if (keys.length > 0) repeated ??= await findRepeatedKeys(readAgain());
      const key = keys.find((one) => !repeated?.has(fingerprint(one)));
      const id = key ?? contentHash(item);
      if (id !== undefined) item.id = id;
      const warning = batch && key !== undefined && replacementWarning(result, item, key, batch);
      if (warning) warnings.push(warning);
    }
    yield results;
    if (warnings.length > 0) yield warnings;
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
      if (typeof item.id === "string") keys.push(item.id);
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

function replacementWarning(result: Found, item: JsonObject, key: string, batch: FileInBatch): ReadResult | undefined {
  const title = titleOf(item);
  if (title === "") return undefined;
  const { line } = result;
  const repository = repositoryOf(result) ?? batch.repository;
  const earlier = batch.works.replace(`${repository}/${key}`, title, { file: batch.file, line });
  if (!earlier) return undefined;
  const kind = key.startsWith("10.") ? "DOI" : "handle";
  const message =
    `this record and ${earlier.file}:${earlier.line} have different titles but the same ${kind}, ${key}, so one ` +
    `replaces the other; to keep both, take the ${kind} off one of them and ingest both again`;
  return { kind: "warning", line, message };
}

function repositoryOf({ record }: Found): unknown {
  if (!isRecord(record)) return undefined;
  return (isRecord(record.data) ? record.data.repository : undefined) ?? record.repository;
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

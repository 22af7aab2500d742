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
 * Gives each item without an id one that a second run arrives at too: a handle or DOI that no other record in the
 * file has, else a hash of its content. `readAgain` is called only if it comes to that, and at most once.
 *
 * Another file's work with the same id gets a warning and no other id, which would depend on the order of the files.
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

/** Keeps eight bytes for a key, so that millions of records need megabytes. If two collide, both get a hash as id. */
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

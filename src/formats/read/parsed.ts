import { InputError } from "../../model/errors.js";
import type { ReadResult, RecordIds } from "../../model/read-result.js";

/** A rejection or a warning, with its line. */
type Message = Exclude<ReadResult, { kind: "record" }>;

/** One step of reading a file whose records have a known shape. */
export type Parsed<Content> =
  { readonly kind: "record"; readonly line: number; readonly record: Content; readonly ids?: RecordIds } | Message;

export type Chunks<Content> = AsyncIterable<readonly Parsed<Content>[]>;

/** Records are converted this many at a time. Small batches are freed before the garbage collector has to copy them. */
const BATCH = 16;

/**
 * Turns each record into something else, and lets messages pass. An `InputError` rejects that record alone; a fault
 * at `line <n>` of the record is reported at its line in the file.
 */
export async function* mapRecords<From, To>(chunks: Chunks<From>, convert: (record: From) => To): Chunks<To> {
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += BATCH) {
      yield chunk.slice(at, at + BATCH).map((result) => converted(result, convert));
    }
  }
}

function converted<From, To>(result: Parsed<From>, convert: (record: From) => To): Parsed<To> {
  if (result.kind !== "record") return result;
  try {
    return { ...result, record: convert(result.record) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { at = "", message = error.message } = error.faults[0] ?? {};
    return { kind: "rejected", line: result.line + Number(/^line (\d+)/.exec(at)?.[1] ?? 1) - 1, message };
  }
}

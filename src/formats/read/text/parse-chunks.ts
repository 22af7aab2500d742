import { MAX_SIZE } from "../../../model/limits.js";

/** The longest record, in characters. Without a limit one unclosed quote would pull the whole file into memory. */
export const MAX_RECORD_LENGTH: number = MAX_SIZE;

/** Keeps a chunk of results small when much text has piled up behind a broken record. */
const MAX_RESULTS = 2000;

export interface TextParser<Result> {
  /**
   * Reads one thing that starts at `at`, adds what it finds to `results`, and returns where to go on.
   * Returns undefined when it needs more text, which it must not do when `isLast`.
   */
  step(text: string, at: number, isLast: boolean, results: Result[]): number | undefined;
  finish?(results: Result[]): void;
}

/** Runs a parser over text that arrives in chunks, keeping only the part that is not yet read. */
export async function* parseChunks<Result>(
  chunks: AsyncIterable<string> | Iterable<string>,
  parser: TextParser<Result>,
): AsyncGenerator<Result[]> {
  let text = "";
  let wanted = 0;

  function* parse(isLast: boolean): Generator<Result[]> {
    let results: Result[] = [];
    let at = 0;
    while (at < text.length) {
      const next = parser.step(text, at, isLast, results);
      if (next === undefined) break;
      at = next;
      if (results.length >= MAX_RESULTS) {
        yield results;
        results = [];
      }
    }
    if (isLast) parser.finish?.(results);
    if (results.length > 0) yield results;
    text = text.slice(at);
    // An unfinished record is scanned again from its start. Waiting for twice the text keeps the total linear.
    wanted = Math.min(2 * text.length, MAX_RECORD_LENGTH + 1);
  }

  for await (const chunk of chunks) {
    text += chunk;
    if (text.length >= wanted) yield* parse(false);
  }
  yield* parse(true);
}

export function countLineBreaks(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

/** Where a sticky or global pattern's match at or after `at` ends, or -1. */
export function endOfMatch(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

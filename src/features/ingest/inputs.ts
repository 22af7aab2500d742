import { InputError } from "../../model/errors.js";
import { parseEvent } from "../../model/event.js";
import type { IngestOptions } from "../../model/options.js";
import type { Ending, ReadResult } from "../../model/read-result.js";
import { BATCH_ROWS } from "../../runtime/queue/jobs.js";
import type { FileEnd } from "./cut-short.js";
import type { CheckedRecord } from "./identities.js";

/** Records to ingest, and the name by which messages refer to them. */
export interface Input {
  readonly name: string;
  read(
    onProgress: (fraction: number) => void,
    onEnding: (ending: Ending) => void,
    willReadAgain?: boolean,
  ): AsyncIterable<readonly ReadResult[]>;
}

interface Options extends Pick<IngestOptions, "repository" | "signal" | "onNotice" | "onProgress"> {
  readonly willReadAgain?: boolean;
}

/** An input's good records, in batches. The others, and an input that cannot be read, become notices. */
export function readInput(input: Input, end: FileEnd, options: Options): AsyncIterable<CheckedRecord[]> {
  const onEnding = (ending: Ending): void => {
    end.ending = ending;
  };
  const chunks = input.read(options.onProgress ?? (() => {}), onEnding, options.willReadAgain);
  return untilAborted(checkedBatches(chunks, end, options), options.signal);
}

async function* checkedBatches(
  chunks: AsyncIterable<readonly ReadResult[]>,
  end: FileEnd,
  { repository, onNotice }: Options,
): AsyncIterable<CheckedRecord[]> {
  const { file } = end;
  const refuse = (error: unknown, line?: number): void => {
    if (!(error instanceof InputError)) throw error;
    onNotice?.({ kind: "rejected", file, line, message: error.message });
  };
  const records: CheckedRecord[] = [];
  try {
    for await (const chunk of chunks) {
      for (const result of chunk) {
        const { kind, line } = result;
        end.see(result);
        try {
          if (kind === "record")
            records.push({ event: parseEvent(result.record, repository), ids: result.ids, file, line });
          else onNotice?.({ kind, file, line, message: result.message });
        } catch (error) {
          refuse(error, line);
        }
        if (records.length === BATCH_ROWS) yield records.splice(0);
      }
    }
  } catch (error) {
    refuse(error);
  }
  if (records.length > 0) yield records;
}

/** Gives up in the middle of a read too, since a pipe can stay silent for ever. */
async function* untilAborted<Entry>(entries: AsyncIterable<Entry>, signal?: AbortSignal): AsyncIterable<Entry> {
  const iterator = entries[Symbol.asyncIterator]();
  try {
    for (;;) {
      signal?.throwIfAborted();
      const next = await new Promise<IteratorResult<Entry>>((resolve, reject) => {
        const giveUp = (): void => reject(signal?.reason);
        signal?.addEventListener("abort", giveUp);
        void iterator
          .next()
          .then(resolve, reject)
          .finally(() => signal?.removeEventListener("abort", giveUp));
      });
      if (next.done) return;
      yield next.value;
    }
  } finally {
    // Not awaited, because it cannot finish before the read that we have given up on.
    iterator.return?.().catch(() => {});
  }
}

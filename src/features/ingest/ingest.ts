import { InputError } from "../../model/errors.js";
import { parseEvent } from "../../model/event.js";
import type { ItemEvent } from "../../model/item.js";
import type { FileOptions, IngestOptions, WaitOptions } from "../../model/options.js";
import type { ReadResult } from "../../model/read-result.js";
import type { IngestSummary, Notice, Receipt, Summary } from "../../model/reports.js";
import { accept, inboxRows } from "../../pipeline/accept.js";
import type { Installation } from "../../pipeline/installation.js";
import { IMAGINED_IDS_START, Preview } from "../../pipeline/preview.js";
import { waitForRun } from "../../pipeline/runs.js";
import { BATCH_ROWS } from "../../runtime/queue/jobs.js";
import { type NewInboxRow, seenEvents } from "../../store/inbox.js";
import { setRunTotal, startRun } from "../../store/runs.js";

/** Records to ingest, and the name by which messages refer to them. */
export interface Input {
  readonly name: string;
  read(onProgress: (fraction: number) => void): AsyncIterable<readonly ReadResult[]>;
}

/** Where checked events go: into the inbox, or into a dry run. */
interface Destination {
  take(events: readonly ItemEvent[]): Promise<Receipt>;
  finish(options: WaitOptions): Promise<Summary>;
}

type Counts = Pick<IngestSummary, "accepted" | "duplicates" | "rejected">;

/** Reading is far quicker than applying, and gets this much of the progress bar. */
const READING_SHARE = 0.25;

/** Queues records and waits until they are applied and each follow-up has had one try. It needs running workers. */
export async function ingest(
  installation: Installation,
  inputs: readonly Input[],
  options: IngestOptions & Pick<FileOptions, "entities">,
): Promise<IngestSummary> {
  const { dryRun, onProgress, signal } = options;
  const kind = options.entities === undefined ? "item" : "row";
  const destination = await (dryRun ? previewDestination : inboxDestination)(installation, kind);
  const share = dryRun ? 1 : READING_SHARE;
  return {
    ...(await readInto(destination, inputs, { ...options, onProgress: (fraction) => onProgress?.(share * fraction) })),
    ...(await destination.finish({ signal, onProgress: (fraction) => onProgress?.(share + (1 - share) * fraction) })),
  };
}

/** Queues records as a run, and does not wait for it. */
export async function startIngest(
  installation: Installation,
  inputs: readonly Input[],
  options: Omit<IngestOptions, "dryRun"> & Pick<FileOptions, "entities">,
): Promise<Counts & { readonly run: number }> {
  const destination = await inboxDestination(installation, options.entities === undefined ? "item" : "row");
  const counts = await readInto(destination, inputs, options);
  return { run: await destination.close(), ...counts };
}

async function readInto(destination: Destination, inputs: readonly Input[], options: IngestOptions): Promise<Counts> {
  const { onProgress, signal } = options;
  const counts = { accepted: 0, duplicates: 0, rejected: 0 };
  const onNotice = (notice: Notice): void => {
    if (notice.kind === "rejected") counts.rejected++;
    options.onNotice?.(notice);
  };
  for (const [at, input] of inputs.entries()) {
    const results = input.read((fraction) => onProgress?.((at + fraction) / inputs.length));
    for await (const events of untilAborted(
      checkedBatches(input.name, results, options.repository, onNotice),
      signal,
    )) {
      const { accepted, duplicates } = await destination.take(events);
      counts.accepted += accepted;
      counts.duplicates += duplicates;
    }
  }
  return counts;
}

async function* checkedBatches(
  file: string,
  chunks: AsyncIterable<readonly ReadResult[]>,
  repository: string | undefined,
  onNotice: (notice: Notice) => void,
): AsyncIterable<ItemEvent[]> {
  const refuse = (error: unknown, line?: number): void => {
    if (!(error instanceof InputError)) throw error;
    onNotice({ kind: "rejected", file, line, message: error.message });
  };
  const events: ItemEvent[] = [];
  try {
    for await (const chunk of chunks) {
      for (const result of chunk) {
        try {
          if (result.kind === "record") events.push(parseEvent(result.record, repository));
          else onNotice({ ...result, file });
        } catch (error) {
          refuse(error, result.line);
        }
        if (events.length === BATCH_ROWS) yield events.splice(0);
      }
    }
  } catch (error) {
    refuse(error);
  }
  if (events.length > 0) yield events;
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

async function inboxDestination(
  installation: Installation,
  kind: NewInboxRow["kind"],
): Promise<Destination & { close(): Promise<number> }> {
  const { db } = installation;
  const run = await startRun(db, "ingest");
  let total = 0;
  const close = async (): Promise<number> => {
    await setRunTotal(db, run, total);
    return run;
  };
  return {
    close,
    async take(events) {
      const receipt = await accept(installation, events, run, kind);
      total += receipt.tickets.length;
      return receipt;
    },
    finish: async (options) => waitForRun(installation, await close(), options),
  };
}

async function previewDestination(installation: Installation, kind: NewInboxRow["kind"]): Promise<Destination> {
  const preview = new Preview(installation, await installation.policy());
  const seen = new Set<string>();
  let id = IMAGINED_IDS_START;
  return {
    async take(events) {
      const rows = inboxRows(events, installation.config, kind);
      for (const key of await seenEvents(installation.db, rows)) seen.add(key);
      const fresh = rows.filter(
        ({ repository, eventId }) => eventId === undefined || seen.size < seen.add(`${repository}/${eventId}`).size,
      );
      await preview.apply(
        fresh.map((row) => ({ ...row, id: id++, item: row.externalId, run: null, event_id: null, field: null })),
      );
      const duplicates = rows.length - fresh.length;
      return { accepted: events.length - duplicates, duplicates };
    },
    finish: async () => preview.summary(),
  };
}

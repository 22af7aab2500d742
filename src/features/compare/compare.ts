import type { Item } from "../../model/item.js";
import type { FileOptions } from "../../model/options.js";
import type { Notice } from "../../model/reports.js";
import type { ComparedRecord } from "../../model/work.js";
import type { Installation } from "../../pipeline/installation.js";
import { shelfOf } from "../../pipeline/works/shelf.js";
import { type Copy, readCopy } from "../../resolve/works/copy.js";
import { groupAround } from "../../resolve/works/neighbourhood.js";
import type { Db } from "../../store/database.js";
import { selectWorks } from "../../store/load-works.js";
import { asReader } from "../../store/writer.js";
import { FileEnd } from "../ingest/cut-short.js";
import { fileInputs } from "../ingest/file-inputs.js";
import { type Input, readInput } from "../ingest/inputs.js";

export interface Comparison extends ComparedRecord {
  /** The record as an item that can be ingested. */
  readonly item: Item;
}

export interface CompareOptions extends Pick<FileOptions, "format" | "encoding"> {
  readonly onNotice: (notice: Notice) => void;
  readonly signal?: AbortSignal | undefined;
}

type Holding = Pick<ComparedRecord, "status" | "work" | "reason">;

/** A file's records are numbered from here, far above the stored items. */
const FIRST_RECORD = 2 ** 52;
const LACKING: Holding = { status: "lacking", work: null, reason: null };

/** Says of each record of a file whether we hold its work, a batch at a time. It stores nothing. */
export async function* compareFile(
  installation: Installation,
  path: string,
  { onNotice, signal, ...options }: CompareOptions,
): AsyncIterable<Comparison[]> {
  const [input] = fileInputs(installation, [path], options) as [Input];
  for await (const batch of readInput(input, new FileEnd(path), { onNotice, signal, onProgress: () => {} })) {
    const records = batch.flatMap(({ event, file, line }, at) => {
      const copy = event.type === "Delete" ? null : readCopy(FIRST_RECORD + at, event.item);
      if (!copy)
        onNotice({ kind: "warning", file, line, message: "this describes no published work, and is left out" });
      return copy ? { line, item: event.item, copy } : [];
    });
    const copies = records.map(({ copy }) => copy);
    const holdings = await asReader(installation.database, (db) => holdingsOf(db, copies));
    yield records.map(({ line, item, copy }) => ({
      line,
      title: copy.writtenTitle,
      year: copy.year,
      doi: copy.identifiers.doi ?? null,
      ...(holdings.get(copy.item) ?? LACKING),
      item,
    }));
  }
}

/** Groups the records as if they were loaded. One is held if it would join a stored item, and probably if in doubt. */
async function holdingsOf(db: Db, records: readonly Copy[]): Promise<Map<number, Holding>> {
  const { groups, doubts } = await groupAround(shelfOf(db), new Map(records.map((copy) => [copy.item, copy])));
  const isStored = (item: number): boolean => item < FIRST_RECORD;
  const likeliestFirst = doubts.filter(({ a, b }) => isStored(a) && !isStored(b)).sort((x, y) => y.score - x.score);

  const found = groups.flatMap(({ copies, reasons }) => {
    const items = copies.map(({ item }) => item);
    const held = items.find(isStored);
    const doubt = likeliestFirst.find(({ b }) => items.includes(b));
    return items.flatMap((item) => {
      if (isStored(item)) return [];
      if (held !== undefined) return { item, status: "held" as const, stored: held, reason: reasons.get(item) };
      return doubt ? { item, status: "probable" as const, stored: doubt.a, reason: doubt.reason } : [];
    });
  });
  const works = await selectWorks(
    db,
    found.map(({ stored }) => stored),
  );
  const workOf = new Map(works.flatMap(({ id, members }) => members.map(({ item }) => [item, id] as const)));
  return new Map(
    found.map(({ item, status, stored, reason }) => [
      item,
      { status, work: workOf.get(stored) ?? null, reason: reason ?? null },
    ]),
  );
}

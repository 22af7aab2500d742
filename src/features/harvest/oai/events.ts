import { eventOf, type OaiRecord, type RecordReader, UnknownFormat } from "../../../formats/oai/record.js";
import { parseInstant } from "../../../model/dates.js";
import { InputError, SourceError } from "../../../model/errors.js";
import type { ReadResult } from "../../../model/read-result.js";
import type { HarvestContext } from "../harvester.js";
import type { Reply } from "./provider.js";

export interface PageEvents {
  readonly results: ReadResult[];
  /** The newest datestamp among them, in milliseconds. */
  readonly newest: number;
}

export async function eventsIn(reply: Reply, reader: RecordReader, context: HarvestContext): Promise<PageEvents> {
  const records: OaiRecord[] = [];
  const faults: InputError[] = reply.damaged.map((message) => new InputError(message));
  for (const element of reply.elements) {
    try {
      records.push(reader.record(element));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(error);
    }
  }
  // Stop here, or every record of the repository would be refused in turn.
  const unknown = faults.filter((fault) => fault instanceof UnknownFormat);
  if (unknown[0] && records.every(({ deleted }) => deleted) && (unknown.length > 1 || reply.elements.length === 1))
    throw new SourceError("bad-request", unknown[0].message);

  const deletedAt = await context.deletedAt(records.flatMap(({ id, deleted }) => (deleted ? [] : id)));
  const timeOf = ({ datestamp = "" }: OaiRecord): number | null => parseInstant(datestamp);
  // On a tie a deletion counts as the later event. A record that is on offer now is back, so it goes by arrival.
  const events = records.map((record) =>
    eventOf(deletedAt.get(record.id) === timeOf(record) ? { ...record, datestamp: undefined } : record),
  );
  return {
    results: [
      ...(reply.warning
        ? [warning(`in the page that starts with ${records[0]?.id ?? "no record"}, ${reply.warning}`)]
        : []),
      ...events.map((record): ReadResult => ({ kind: "record", line: 0, record })),
      ...faults.map(
        ({ faults: [fault] }): ReadResult => ({ kind: "rejected", line: 0, message: fault?.message ?? "" }),
      ),
    ],
    newest: records.reduce((newest, record) => Math.max(newest, Math.floor((timeOf(record) ?? 0) / 1000)), 0),
  };
}

export function warning(message: string): ReadResult {
  return { kind: "warning", line: 0, message };
}

import { BYTE_ORDER_MARK, csvRows } from "./csv.js";
import type { Table } from "./tables.js";

/** Goes through all records, a page at a time. It can be called again. */
export type Records<Record> = (take: (page: readonly Record[]) => Promise<void>) => Promise<void>;
export type Write = (text: string) => Promise<void>;

export function writeJsonLines<Record>(records: Records<Record>, write: Write): Promise<void> {
  return records((page) => write(page.map((record) => `${JSON.stringify(record)}\n`).join("")));
}

/** Goes through the records twice, first to learn the columns, so that no more than a page is ever in memory. */
export async function writeCsv<Record>(records: Records<Record>, table: Table<Record>, write: Write): Promise<void> {
  const further = new Set<string>();
  await records(async (page) => {
    for (const record of page) for (const column of table.cells(record).keys()) further.add(column);
  });
  for (const column of table.fixedColumns) further.delete(column);
  const columns = [...table.fixedColumns, ...[...further].sort()];
  await write(BYTE_ORDER_MARK + csvRows([columns]));
  await records((page) =>
    write(csvRows(page.map(table.cells).map((cells) => columns.map((column) => cells.get(column))))),
  );
}

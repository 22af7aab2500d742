// EPrints' "Multiline CSV" gives an item as many rows as its longest list has values. Each repeats the item's number.
import type { Row } from "./row.js";

/** A row, with the rows that continue it. */
export interface ContinuedRow extends Row {
  /** Each column's cells from all those rows, one to a line. Absent for a row that stands alone. */
  readonly joined?: readonly string[];
}

export async function* withContinuations(
  chunks: AsyncIterable<readonly Row[]>,
  header: readonly string[],
): AsyncIterable<readonly ContinuedRow[]> {
  const item = header.indexOf("eprintid");
  if (item < 0) return yield* chunks;
  let group: Row[] = [];
  const close = (): ContinuedRow[] => {
    const rows = group;
    group = [];
    const [first] = rows;
    if (!first || rows.length === 1) return rows;
    const column = (at: number): string => rows.map(({ cells }) => cells[at] ?? "").join("\n");
    return [
      { ...first, joined: header.map((_, at) => (at === item ? (first.cells[at] ?? "") : column(at).trimEnd())) },
    ];
  };
  for await (const rows of chunks) {
    const whole: ContinuedRow[] = [];
    for (const row of rows) {
      const [first] = group;
      if (row.fault || first?.fault || !row.cells[item] || row.cells[item] !== first?.cells[item])
        whole.push(...close());
      group.push(row);
    }
    yield whole;
  }
  yield close();
}

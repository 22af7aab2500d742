/**
 * - `doubled`: RFC 4180.
 * - `backslash`: a quote inside quotes may also be written `\"`.
 * - `rare`: the exporter never quotes, so a quote is text unless a pair encloses a cell, as after a spreadsheet saved it.
 */
export type Quoting = "doubled" | "backslash" | "rare";

export interface Row {
  /** Where the row begins. In a workbook, its number. */
  readonly line: number;
  readonly cells: readonly string[];
  /** Why the row must be rejected. */
  readonly fault?: string;
}

/** One way to read a file as rows: a sheet of a workbook, or text cut at one separator. */
export interface Grid {
  /** Rows from the top, among which to look for the header. */
  top(count: number): Promise<Row[]>;
  rows(quoting?: Quoting): AsyncIterable<readonly Row[]>;
  /** Set for text. */
  readonly separator?: string;
  /** Set for a workbook, where each cell has an address and none can slip into the next column. */
  readonly sheet?: string;
}

const FORMULA_ERROR = /^#(N\/A|NAME\?|(REF|VALUE|NUM|NULL|SPILL|DIV\/0)!)$/;

export function hasContent({ cells }: Row): boolean {
  return cells.some((cell) => cell.trim() !== "");
}

/** Why a row is rejected, if a column that is read holds what a spreadsheet saves for a value it could not compute. */
export function formulaFault(cells: readonly string[], isRead: (column: number) => boolean): string | undefined {
  const at = cells.findIndex((cell, column) => FORMULA_ERROR.test(cell) && isRead(column));
  return at < 0 ? undefined : `cell ${at + 1} holds the spreadsheet error ${cells[at]}`;
}

export async function firstRows(chunks: AsyncIterable<readonly Row[]>, count: number): Promise<Row[]> {
  let rows: Row[] = [];
  for await (const chunk of chunks) {
    rows = rows.concat(chunk.filter(hasContent));
    if (rows.length >= count) break;
  }
  return rows.slice(0, count);
}

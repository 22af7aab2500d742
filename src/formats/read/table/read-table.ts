import { type Source, unobserved } from "../source.js";
import { csvGrids } from "./csv-grids.js";
import { type Grid, hasContent, type Quoting, type Row } from "./row.js";
import { isTotalRow } from "./total-row.js";

/** How far down the header may be, not counting empty rows. */
const HEADER_SEARCH_ROWS = 50;

/** How much a row looks like the header of a layout: 0 for not at all, more for each column that it knows. */
export type HeaderScore = (cells: readonly string[]) => number;

/** How one exporter departs from plain CSV. */
export interface Habits {
  readonly quoting?: Quoting;
  /** The columns, where the header row does not name them all. */
  readonly columns?: readonly string[];
  /** Brings a row's cells back under their headers. */
  align?(cells: readonly string[]): readonly string[];
}

export interface Table {
  readonly header: Row;
  readonly kind: "csv" | "tsv" | "xlsx";
  /** The rows below the header that hold something. A row may be shorter than the header. */
  rows(habits?: Habits): AsyncIterable<readonly Row[]>;
}

interface Header {
  readonly grid: Grid;
  readonly row: Row;
  readonly points: number;
}

export async function hasTable(source: Source, score: HeaderScore): Promise<boolean> {
  return (await findTable(unobserved(source), score)) !== undefined;
}

export async function tableSourceId(source: Source, score: HeaderScore): Promise<Table["kind"]> {
  return (await findTable(unobserved(source), score))?.kind ?? "csv";
}

/** The table in delimited text or in a workbook. Its header decides the separator, or the sheet. */
export async function findTable(source: Source, score: HeaderScore): Promise<Table | undefined> {
  const grids = source.isZip ? await (await import("../xlsx/workbook.js")).sheetGrids(source) : csvGrids(source);
  let best: Header | undefined;
  for (const grid of grids) {
    const found = await findHeader(grid, score);
    if (!found) continue;
    if (best && grid.sheet !== undefined) {
      source.observer?.warn(1, `only the sheet "${best.grid.sheet}" is read; "${grid.sheet}" holds a table too`);
    } else if (found.points > (best?.points ?? 0)) {
      best = found;
    }
  }
  if (!best) return undefined;
  const { row, grid } = best;
  const kind = source.isZip ? "xlsx" : grid.separator === "\t" ? "tsv" : "csv";
  return { header: row, kind, rows: (habits = {}) => rowsBelow(row, grid, source, habits) };
}

async function findHeader(grid: Grid, score: HeaderScore): Promise<Header | undefined> {
  let best: Header | undefined;
  for (const { line, cells } of await grid.top(HEADER_SEARCH_ROWS)) {
    const row = { line, cells: cells.map(tidy) };
    const points = score(row.cells);
    if (points > (best?.points ?? 0)) best = { grid, row, points };
  }
  return best;
}

async function* rowsBelow(header: Row, grid: Grid, { observer }: Source, habits: Habits): AsyncGenerator<Row[]> {
  const { quoting, align, columns = header.cells } = habits;
  const width = columns.length;
  const namedWidth = columns.findLastIndex((name) => name !== "") + 1;
  const unnamed = new Set<number>();
  let afterFault = false;
  let sawShortRow = false;

  const faultOf = ({ cells }: Row): string | undefined => {
    if (grid.sheet !== undefined) return undefined;
    if (cells.findLastIndex((cell) => cell !== "") >= width) {
      return `the row has ${cells.length} cells and the header ${width}; put quotes around a cell that holds the separator`;
    }
    return afterFault && cells.length < namedWidth ? "this seems to be the rest of the broken row above" : undefined;
  };

  const warnAbout = ({ line, cells }: Row): void => {
    if (grid.sheet === undefined && cells.length < namedWidth && !sawShortRow) {
      sawShortRow = true;
      observer?.warn(line, "the row has fewer cells than the header; missing cells count as empty, in later rows too");
    }
    cells.forEach((cell, at) => {
      if (cell === "" || columns[at] || unnamed.has(at)) return;
      unnamed.add(at);
      observer?.warn(line, `column ${at + 1} has no header and is ignored`);
    });
  };

  for await (const chunk of grid.rows(quoting)) {
    const rows: Row[] = [];
    for (const raw of chunk) {
      if (raw.line <= header.line) continue;
      const row = { line: raw.line, cells: (align?.(raw.cells) ?? raw.cells).map(tidy) };
      if (!raw.fault && (!hasContent(row) || repeats(header, row))) continue;
      if (!raw.fault && isTotalRow(row)) {
        observer?.warn(row.line, "passed over a row of totals");
        continue;
      }
      const fault = raw.fault ?? faultOf(row);
      afterFault = fault !== undefined && row.cells.length < namedWidth;
      if (fault === undefined) warnAbout(row);
      rows.push({ ...row, fault });
    }
    yield rows;
  }
}

/** Whether the row repeats the header, as happens when several exports are joined into one file. */
function repeats(header: Row, row: Row): boolean {
  return header.cells.every((name, at) => name === (row.cells[at] ?? ""));
}

/** Trims a cell. It also drops the apostrophe that keeps a cell from becoming a formula, and DOS's end-of-file mark. */
function tidy(cell: string): string {
  if (cell === "\x1a") return "";
  const text = cell.trim();
  return /^'+[=+\-@\t\n＝＋－＠]/.test(text) ? text.slice(1).trim() : text;
}

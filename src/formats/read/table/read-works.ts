import { InputError } from "../../../model/errors.js";
import { fold } from "../../../model/text.js";
import type { Chunks, Parsed } from "../parsed.js";
import type { Source } from "../source.js";
import { RawWork } from "../works/raw-work.js";
import { findTable, type Habits, type Table } from "./read-table.js";
import { isAmbiguousDate } from "./restore-date.js";
import { restoreNumber } from "./restore-number.js";
import { formulaFault } from "./row.js";
import {
  anyHeaderScore,
  findColumns,
  isPositionalHeader,
  POSITIONAL_HEADER,
  type Role,
  workHeaderScore,
} from "./work-columns.js";
import { completeRow, type Layout } from "./work-row.js";

/** A table with a work in each row, read by its header. */
export async function* readWorks(source: Source): Chunks<RawWork> {
  const table = await findTable(source, workHeaderScore);
  if (!table) throw new InputError("no header was found: no row at the top names columns such as Title and Authors");
  yield* readRows(table, isPositionalHeader(table.header.cells));
}

/** DSpace's seven columns, below a first row that may say anything. */
export async function* readPositional(source: Source): Chunks<RawWork> {
  const table = await findTable(source, anyHeaderScore);
  if (!table) throw new InputError("no row at the top has more than one column");
  yield* readRows(table, true);
}

async function* readRows(table: Table, isPositional: boolean): Chunks<RawWork> {
  const header = isPositional ? POSITIONAL_HEADER : table.header.cells;
  const names = header.map(fold);
  const columns = findColumns(header);
  const layout: Layout = {
    isPositional,
    affiliationsAreInStep: names.includes("documenttitle"),
    hasEditorNames: !names.includes("eid"),
  };
  const habits: Habits = isPositional ? { quoting: "backslash", columns: header } : habitsOf(names, table);
  let warnedOfDates = false;
  for await (const rows of table.rows(habits)) {
    const results: Parsed<RawWork>[] = [];
    for (const row of rows) {
      const { line, cells } = row;
      const fault = row.fault ?? formulaFault(cells, (at) => [...columns.values()].flat().includes(at));
      if (fault !== undefined) {
        results.push({ kind: "rejected", line, message: fault });
        continue;
      }
      const work = toWork(cells, header, columns);
      if (!warnedOfDates && isAmbiguousDate(work.text("date"))) {
        warnedOfDates = true;
        const message = `"${work.text("date")}" could be day or month first, so dates like it give only their year; write YYYY-MM-DD`;
        results.push({ kind: "warning", line, message });
      }
      results.push({ kind: "record", line, record: completeRow(work, layout) });
    }
    yield results;
  }
}

/** Stores each cell under its role, and under its header in parentheses so that a mapping can reach any column. */
function toWork(cells: readonly string[], header: readonly string[], columns: ReadonlyMap<Role, number[]>): RawWork {
  const work = new RawWork();
  for (const [role, places] of columns) {
    work.add(role, restoreNumber(role, cells[places.find((at) => cells[at]) ?? -1] ?? ""));
  }
  for (const [at, name] of header.entries()) if (cells[at]) work.add(`(${name})`, cells[at]);
  return work;
}

function habitsOf(names: readonly string[], { kind }: Table): Habits {
  // Web of Science and RefWorks never put quotes around their tab-separated cells.
  if (kind === "tsv" && (names.includes("ti") || names.includes("titleprimary"))) return { quoting: "rare" };
  const text = names.findLastIndex((name) => name.startsWith("fundingtext")) + 1;
  if (text === 0 || names.at(-1) !== "eid") return {};
  // Scopus has a column for each funding text, so exports that were joined under one header differ in width.
  return {
    align: (cells) =>
      cells.length > names.length && cells.at(-1)?.startsWith("2-s2.0-")
        ? cells.toSpliced(text, cells.length - names.length)
        : cells,
  };
}

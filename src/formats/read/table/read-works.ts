import { InputError } from "../../../model/errors.js";
import { fold } from "../../../model/text.js";
import type { Chunks, Parsed } from "../parsed.js";
import type { FormatOptions, Source } from "../source.js";
import { inUsualForm } from "../works/name-lists.js";
import type { RawWork } from "../works/raw-work.js";
import { withContinuations } from "./continued-rows.js";
import { idReader } from "./id-column.js";
import { otherColumns } from "./kept-columns.js";
import { findTable, type Habits, type Table } from "./read-table.js";
import { isAmbiguousDate } from "./restore-date.js";
import { formulaFault } from "./row.js";
import { toWork, workKeeping } from "./work-cells.js";
import {
  anyHeaderScore,
  findBasicColumns,
  findColumns,
  isPositionalHeader,
  POSITIONAL_HEADER,
  workHeaderScore,
} from "./work-columns.js";
import { completeRow, type Layout } from "./work-row.js";

/** A table with a work in each row, read by its header. */
export async function* readWorks(source: Source, { idColumn }: FormatOptions = {}): Chunks<RawWork> {
  const table = await findTable(source, workHeaderScore);
  if (!table) throw new InputError("no header was found: no row at the top names columns such as Title and Authors");
  yield* readRows(table, isPositionalHeader(table.header.cells), idColumn);
}

/** DSpace's seven columns, below a first row that may say anything. */
export async function* readPositional(source: Source, { idColumn }: FormatOptions = {}): Chunks<RawWork> {
  const table = await findTable(source, anyHeaderScore);
  if (!table) throw new InputError("no row at the top has more than one column");
  yield* readRows(table, true, idColumn);
}

async function* readRows(table: Table, isPositional: boolean, idColumn?: string): Chunks<RawWork> {
  const header = isPositional ? POSITIONAL_HEADER : table.header.cells;
  const idOf = idReader(header, idColumn);
  const names = header.map(fold);
  const columns = findColumns(header);
  const layout: Layout = {
    isPositional,
    affiliationsAreInStep: names.includes("documenttitle"),
    hasEditorNames: !names.includes("eid"),
  };
  const habits: Habits = isPositional ? { quoting: "backslash", columns: header } : habitsOf(names, table);
  const basic = findBasicColumns(header);
  const readsMore = [...columns].some(([role, places]) => `${places}` !== `${basic?.get(role)}`);
  const read = [...columns.values()].flat();
  const ofPeople = ["authors", "otherAuthors", "editors"].flatMap((role) => columns.get(role) ?? []);
  const { kept, warnings } = otherColumns({ ...table.header, cells: header }, (at) =>
    [...columns.values()].some(([best]) => best === at),
  );
  if (warnings.length > 0) yield warnings;
  let warnedOfDates = false;
  for await (const rows of withContinuations(table.rows(habits), header)) {
    const results: Parsed<RawWork>[] = [];
    for (const row of rows) {
      const { line, cells, joined = cells } = row;
      const fault = row.fault ?? formulaFault(cells, (at) => read.includes(at));
      if (fault !== undefined) {
        results.push({ kind: "rejected", line, message: fault });
        continue;
      }
      const divided = joined.map((cell, at) => (ofPeople.includes(at) ? inUsualForm(cell) : cell));
      const work = workKeeping(kept, divided, header, columns);
      if (basic && (readsMore || divided.some((cell, at) => cell !== cells[at])))
        work.basis = completeRow(toWork(cells, header, basic), layout);
      if (!warnedOfDates && isAmbiguousDate(work.text("date"))) {
        warnedOfDates = true;
        const message = `"${work.text("date")}" could be day or month first, so dates like it give only their year; write YYYY-MM-DD`;
        results.push({ kind: "warning", line, message });
      }
      results.push({ kind: "record", line, record: completeRow(work, layout), ids: idOf && { given: idOf(cells) } });
    }
    yield results;
  }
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

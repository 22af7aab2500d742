import { InputError } from "../../../model/errors.js";
import type { ImportRecord } from "../../../model/import-record.js";
import type { EventType } from "../../../model/item.js";
import { COLUMN_PREFIX, type Metadata } from "../../../model/metadata.js";
import type { ReadResult } from "../../../model/read-result.js";
import { splitTrimmed, withoutZeroDecimals } from "../../../model/text.js";
import { parseValue } from "../dspace/cell-value.js";
import { type Columns, type ControlColumn, headerScore, isRead, readColumns } from "../dspace/columns.js";
import { listsWithSemicolons, SEMICOLON_WARNING, withUsualSeparator } from "../dspace/semicolon-lists.js";
import { contentHash, identifiedBy } from "../item-keys.js";
import { type Chunks, mapRecords } from "../parsed.js";
import type { FileFormat, FormatOptions, Source } from "../source.js";
import { idReader } from "../table/id-column.js";
import { type KeptColumn, keptCells, otherColumns } from "../table/kept-columns.js";
import { findTable, hasTable, tableSourceId } from "../table/read-table.js";
import { isAmbiguousDate, restoreDate } from "../table/restore-date.js";
import { formulaFault, type Row } from "../table/row.js";

const DEFAULT_VALUE_SEPARATOR = "||";

/** InvenioRDM's export has fields such as `metadata.creators.person_or_org.name`, with one value to a line. */
const NAMES_ON_LINES = /^metadata\..*\.name$/;

type RowItem = { id?: string; metadata: Metadata };

interface Action {
  readonly type: EventType;
  readonly state?: { readonly inArchive: boolean; readonly withdrawn: boolean };
}

const ACTIONS: ReadonlyMap<string, Action> = new Map<string, Action>([
  ["", { type: "Install" }],
  ["withdraw", { type: "Modify", state: { inArchive: false, withdrawn: true } }],
  ["reinstate", { type: "Modify", state: { inArchive: true, withdrawn: false } }],
  ["expunge", { type: "Delete" }],
  ["delete", { type: "Delete" }],
]);

/** DSpace's batch-metadata table, as delimited text or in a workbook. */
export const dspaceTable: FileFormat = {
  names: ["csv", "tsv", "xlsx"],
  recognises: (source: Source): Promise<boolean> => hasTable(source, headerScore),

  async *read(source: Source, options: FormatOptions): AsyncGenerator<ReadResult[]> {
    const { valueSeparator = DEFAULT_VALUE_SEPARATOR } = options;
    const table = await findTable(source, headerScore);
    if (!table) throw new InputError("no header was found: no row at the top names metadata fields such as dc.title");
    const columns = readColumns(table.header.cells);
    const idOf = idReader(table.header.cells, options.idColumn);
    const { kept, warnings } = otherColumns(table.header, (at) => isRead(columns, at));
    if (warnings.length > 0) yield warnings;
    if (kept.length > 0) {
      const names = kept.map(({ at, field }) => `${table.header.cells[at]} as ${field}`);
      const message = `kept columns that are not metadata fields: ${names.join(", ")}`;
      yield [{ kind: "warning", line: table.header.line, message }];
    }
    let dateWarning: ReadResult | undefined;
    let usesSemicolons: boolean | undefined;
    for await (const rows of table.rows()) {
      if (usesSemicolons === undefined && rows.length > 0) {
        usesSemicolons = options.valueSeparator === undefined && listsWithSemicolons(rows, columns);
        if (usesSemicolons) yield [{ kind: "warning", line: table.header.line, message: SEMICOLON_WARNING }];
      }
      if (!dateWarning) {
        dateWarning = firstAmbiguousDate(rows, columns);
        if (dateWarning) yield [dateWarning];
      }
      yield rows.map((row) => {
        const result = readRow(usesSemicolons ? withUsualSeparator(row, columns) : row, columns, kept, valueSeparator);
        return idOf && result.kind === "record" ? { ...result, ids: { given: idOf(row.cells) } } : result;
      });
    }
  },

  async *importRecords(source: Source, options: FormatOptions): Chunks<ImportRecord> {
    const id = await tableSourceId(source, headerScore);
    yield* mapRecords(dspaceTable.read(source, options), (record) => {
      const { item = record as RowItem } = record as { item?: RowItem };
      const fields = Object.entries(item.metadata).filter(([field]) => !field.startsWith(COLUMN_PREFIX));
      return { source: id, id: item.id ?? contentHash(item) ?? "", metadata: Object.fromEntries(fields) };
    });
  },
};

function readRow(
  { line, cells, fault }: Row,
  columns: Columns,
  kept: readonly KeptColumn[],
  valueSeparator: string,
): ReadResult {
  const rejected = (message: string): ReadResult => ({ kind: "rejected", line, message });
  const cell = (name: ControlColumn): string => cells[columns.control[name] ?? -1] ?? "";
  const unreadable = fault ?? formulaFault(cells, (at) => isRead(columns, at));
  if (unreadable !== undefined) return rejected(unreadable);

  const actionName = cell("action").toLowerCase();
  const action = ACTIONS.get(actionName);
  if (!action) return rejected(`unknown action "${cell("action")}"; use withdraw, reinstate or expunge`);

  const id = (cell("id") === "+" ? "" : withoutZeroDecimals(cell("id"))) || cell("uuid");
  const metadata = readMetadata(cells, columns, valueSeparator);
  if (Object.keys(metadata).length === 0) {
    if (actionName === "reinstate") return rejected("a row replaces the whole item, so reinstating needs its metadata");
    // A note or a total below the table lands in the id column.
    if (actionName === "" && (!/\d/.test(id) || /\s/.test(id))) {
      return { kind: "warning", line, message: "passed over a row without metadata" };
    }
  }

  const [handle, collection, repository] = [cell("handle"), cell("collection"), cell("repository")];
  const item = {
    ...(id && { id }),
    ...(handle && { handle }),
    ...(collection && { collections: splitTrimmed(collection, valueSeparator) }),
    ...action.state,
    metadata: kept.length > 0 ? identifiedBy(metadata, { ...keptCells(cells, kept), ...metadata }) : metadata,
  };
  const isBare = actionName === "" && repository === "";
  return {
    kind: "record",
    line,
    record: isBare ? item : { type: action.type, ...(repository && { repository }), item },
  };
}

/** A blank between separators stays, so that the third affiliation is still the third author's. */
function readMetadata(cells: readonly string[], { control, fields }: Columns, valueSeparator: string): Metadata {
  const metadata: Metadata = {};
  for (const { at, field, language, isDate } of fields) {
    const cell = isDate ? restoreDate(cells[at] ?? "") : cells[at];
    if (!cell) continue;
    // DSpace tells an empty language from none, so the difference is kept for tables that are exported back to it.
    const values = cell
      .split(control.id !== undefined && NAMES_ON_LINES.test(field) ? "\n" : valueSeparator)
      .map((text) => ({ ...parseValue(text), ...(language !== undefined && { language }) }));
    metadata[field] = metadata[field]?.concat(values) ?? values;
  }
  return metadata;
}

function firstAmbiguousDate(rows: readonly Row[], { fields }: Columns): ReadResult | undefined {
  for (const { line, cells } of rows) {
    const column = fields.find(({ at, isDate }) => isDate && isAmbiguousDate(cells[at] ?? ""));
    if (!column) continue;
    const message = `${column.field} "${cells[column.at]}" could be day or month first, so dates like it stay as typed; write YYYY-MM-DD`;
    return { kind: "warning", line, message };
  }
  return undefined;
}

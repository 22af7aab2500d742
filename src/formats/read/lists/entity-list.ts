import { DEPARTMENT, describedName, OWN_TYPE, PARENT_FIELD } from "../../../model/entity-item.js";
import { InputError } from "../../../model/errors.js";
import { firstText, type Metadata, type MetadataValue } from "../../../model/metadata.js";
import type { ReadResult } from "../../../model/read-result.js";
import { fold, splitTrimmed, withoutZeroDecimals } from "../../../model/text.js";
import type { FileFormat } from "../source.js";
import { idReader, isIdColumn, NO_ID } from "../table/id-column.js";
import { findTable } from "../table/read-table.js";
import { restoreDate } from "../table/restore-date.js";
import { formulaFault, type Row } from "../table/row.js";
import { fieldFinder, ID, NAMING, POST_DATES } from "./columns.js";
import { warnOfDates, warnOfIdentifiers } from "./doubts.js";
import { type Entry, firmId, looksLikeId, type Warn } from "./entry.js";
import { markNamesakes } from "./namesakes.js";
import { pointAtParents } from "./parents.js";
import { withPosts } from "./posts.js";

interface Column {
  readonly header: string;
  readonly field: string;
  /** A column that we do not know may hold anything, from a birthday to a salary. */
  readonly isPrivate: boolean;
}

const HOLD_IDS = [ID, PARENT_FIELD, DEPARTMENT];

/** A staff list, an org chart or a table of grants. It is read whole, since rows may refer to later ones. */
export function entityList(type: string): FileFormat {
  const fieldOf = fieldFinder(type);
  const score = (cells: readonly string[]): number => {
    const fields = cells.flatMap((cell) => fieldOf(cell) ?? []);
    return fields.some((field) => NAMING.includes(field)) ? fields.length : 0;
  };
  return {
    names: [],
    recognises: () => true,
    async *read(source, { valueSeparator = "||", idColumn }) {
      const table = await findTable(source, score);
      if (!table)
        throw new InputError('no header was found: a list needs a column such as "Name", or "Family name" for people');
      const idOf = idReader(table.header.cells, idColumn);
      const columns = table.header.cells.map((header) => ({
        header,
        field: fieldOf(header) ?? (isIdColumn(header, idColumn) ? "" : header),
        isPrivate: !fieldOf(header),
      }));
      const unknown = columns.filter(({ field, isPrivate }) => field && isPrivate).map(({ field }) => field);
      const results: ReadResult[] = [];
      const message = `kept as private properties: ${unknown.join(", ")}`;
      if (unknown.length > 0) results.push({ kind: "warning", line: table.header.line, message });
      const entries: Entry[] = [];
      for await (const rows of table.rows()) {
        for (const row of rows) {
          const entry = readRow(row, columns, valueSeparator);
          if (typeof entry === "string") results.push({ kind: "rejected", line: row.line, message: entry });
          else if (idOf?.(row.cells) === "") results.push({ kind: "rejected", line: row.line, message: NO_ID });
          else entries.push(idOf ? { ...entry, id: idOf(row.cells) } : entry);
        }
      }
      const warn: Warn = ({ line }, message) => results.push({ kind: "warning", line, message });
      const distinct = withDistinctIds(type === "researcher" ? withPosts(entries, warn) : entries, results);
      warnOfIdentifiers(distinct, warn);
      warnOfDates(distinct, warn);
      pointAtParents(distinct, warn);
      if (type === "orgunit") markNamesakes(distinct);
      for (const { line, id, metadata } of distinct) {
        const record = { id: `${type}:${id}`, metadata: { ...metadata, [OWN_TYPE]: [{ value: type }] } };
        results.push({ kind: "record", line, record });
      }
      yield results;
    },
  };
}

/** The entry, or why the row has none. */
function readRow({ line, cells, fault }: Row, columns: readonly Column[], separator: string): Entry | string {
  const unreadable = fault ?? formulaFault(cells, (at) => Boolean(columns[at]?.field));
  if (unreadable !== undefined) return unreadable;
  const metadata: Metadata = Object.create(null);
  for (const [at, { header, field, isPrivate }] of columns.entries()) {
    const cell = HOLD_IDS.includes(field) ? withoutZeroDecimals(cells[at] ?? "") : (cells[at] ?? "");
    if (!field || !cell) continue;
    // The date also stays as typed, so that nothing is lost if it cannot be read.
    if (POST_DATES.includes(field)) metadata[header] = [{ value: cell, securityLevel: 2 }];
    const texts = splitTrimmed(field.endsWith("Date") ? restoreDate(cell) : cell, separator);
    metadata[field] = [
      ...(metadata[field] ?? []),
      ...texts.map((value) => (isPrivate ? { value, securityLevel: 2 } : publicValue(field, value))),
    ];
  }
  const { [ID]: ids, ...fields } = metadata;
  const name = describedName({ id: "", metadata: fields });
  return fold(name) ? { line, name, id: ids?.[0]?.value ?? "", metadata: fields } : "the row has no name";
}

/** A department may be given by its id in the org chart, which is that unit's authority key. */
function publicValue(field: string, value: string): MetadataValue {
  return field === DEPARTMENT && looksLikeId(value) ? { value, authority: value } : { value };
}

/** A row without an id is known by its identifier or else by its name, so that loading the list again updates it. */
function withDistinctIds(entries: readonly Entry[], results: ReadResult[]): Entry[] {
  const first = new Map<string, Entry>();
  for (const entry of entries) {
    const firm = firmId(entry);
    const earlier = firm ? first.get(firm) : undefined;
    if (earlier) {
      const message = `"${entry.name}" has the same id as line ${earlier.line}: ${firm}`;
      results.push({ kind: "rejected", line: entry.line, message });
      continue;
    }
    const base = firm ?? [entry.name, firstText(entry.metadata, PARENT_FIELD) ?? ""].map(fold).join("/").slice(0, 400);
    entry.id = base;
    for (let count = 2; first.has(entry.id); count++) entry.id = `${base}#${count}`;
    first.set(entry.id, entry);
  }
  return [...first.values()];
}

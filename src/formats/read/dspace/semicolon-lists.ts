// Tables that were made from a harvest keep DSpace's field names, but list values with semicolons instead of `||`.
import type { Row } from "../table/row.js";
import { splitList } from "../works/names.js";
import type { Columns } from "./columns.js";

const PEOPLE = /\.(creator|contributor\.author)$/;
const LISTS = /\.(creator|contributor|subject|coverage|affiliation|funder|issn|isbn)\b/;

export const SEMICOLON_WARNING =
  "the authors are divided by semicolons, so lists of names and subjects are split there; --value-separator overrides this";

/** Whether the table divides authors with semicolons. One that DSpace wrote never does: it has ids, and uses `||`. */
export function listsWithSemicolons(rows: readonly Row[], { control, fields }: Columns): boolean {
  if (control.id !== undefined || control.uuid !== undefined) return false;
  const people = fields.filter(({ field }) => PEOPLE.test(field));
  return (
    rows.some(({ cells }) => people.some(({ at }) => cells[at]?.includes("; "))) &&
    !rows.some(({ cells }) => cells.some((cell) => cell.includes("||")))
  );
}

export function withUsualSeparator(row: Row, { fields }: Columns): Row {
  const cells = [...row.cells];
  for (const { at, field } of fields) {
    if (LISTS.test(field) && cells[at]?.includes(";")) cells[at] = splitList(cells[at]).join("||");
  }
  return { ...row, cells };
}

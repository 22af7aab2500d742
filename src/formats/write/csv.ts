import { stringify } from "csv-stringify/sync";

export type CsvCell = string | number | null | undefined;

/** Makes spreadsheets read the file as UTF-8. */
export const BYTE_ORDER_MARK = "\uFEFF";

/** Rows of CSV. Text that a spreadsheet would run as a formula gets a leading apostrophe; numbers stay numbers. */
export function csvRows(rows: readonly (readonly CsvCell[])[]): string {
  return stringify(
    rows.map((row) => row.map(defused)),
    { record_delimiter: "\r\n", quoted_match: /[;\t\r\n]/ },
  );
}

export function looksLikeFormula(text: string): boolean {
  return /^\s*[=+\-@＝＋－＠]/.test(text);
}

/** A formula that starts with apostrophes gets one too. Our reader removes exactly one, which gives the text back. */
function defused(cell: CsvCell): CsvCell {
  if (typeof cell !== "string") return cell;
  return /^[\t\r]/.test(cell) || looksLikeFormula(cell.replace(/^'+/, "")) ? `'${cell}` : cell;
}

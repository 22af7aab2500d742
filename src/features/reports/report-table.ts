// A report as a table, for a spreadsheet or a terminal.
import { BYTE_ORDER_MARK, csvRows } from "../../formats/write/csv.js";
import { type Report, typeColumns, yearColumns } from "../../model/outputs.js";
import { tidy } from "../../model/text.js";

const YEARS_SHOWN = 6;
const LONGEST_NAME = 48;

/** With a column for every year and every type. */
export function reportCsv({ results, counts }: Report): string {
  const columns = [...yearColumns(counts), ...typeColumns(counts)];
  const header = csvRows([["entity", "name", "works", ...columns.map(({ label }) => label)]]);
  // Figures need no quoting, and passing millions of them through the library would take seconds.
  const starts = csvRows(results.map(({ entity, name, works }) => [entity, tidy(name), works])).split("\r\n");
  const lines = results.map((line, at) => `${starts[at]},${columns.map(({ count }) => count(line)).join(",")}\r\n`);
  return BYTE_ORDER_MARK + header + lines.join("");
}

/** The last line counts each work once, so it is not the sum of those above it. */
export function reportLines({ results, counts }: Report, by: "year" | "type"): string[] {
  const columns = by === "year" ? yearColumns(counts, YEARS_SHOWN) : typeColumns(counts);
  const rows = [
    ["", "Works", ...columns.map(({ label }) => label)],
    ...[...results, { name: "All works, each once", ...counts }].map((line) => [
      shortened(tidy(line.name)),
      ...[line.works, ...columns.map(({ count }) => count(line))].map((count) => (count > 0 ? String(count) : "-")),
    ]),
  ];
  const widths = (rows[0] ?? []).map((_, at) => rows.reduce((most, row) => Math.max(most, row[at]?.length ?? 0), 0));
  return rows.map((row) =>
    row.map((cell, at) => (at === 0 ? cell.padEnd(widths[at] ?? 0) : cell.padStart(widths[at] ?? 0))).join("  "),
  );
}

function shortened(name: string): string {
  const letters = [...name];
  return letters.length > LONGEST_NAME ? `${letters.slice(0, LONGEST_NAME - 1).join("")}…` : name;
}

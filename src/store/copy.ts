import { pipeline } from "node:stream/promises";
import type pg from "pg";
import { from as copyFrom } from "pg-copy-streams";

type Cell = string | number | boolean | null | readonly string[];

const SPECIAL = /[\\\t\n\r]/;
const ESCAPES: Readonly<Record<string, string>> = { "\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r" };
/** PostgreSQL inserts one piece while the next is being encoded. */
const PIECE_LENGTH = 60_000;

/** Inserts rows with COPY, which costs both sides a fraction of what INSERT does. The first row names the columns. */
export async function copyRows(client: pg.ClientBase, table: string, rows: readonly object[]): Promise<void> {
  if (!rows[0]) return;
  const columns = Object.keys(rows[0]);
  const target = client.query(copyFrom(`copy ${table} (${columns.join(", ")}) from stdin`));
  await pipeline(piecesOf(rows as Record<string, Cell>[], columns), target);
}

function* piecesOf(rows: readonly Record<string, Cell>[], columns: readonly string[]): Iterable<string> {
  let text = "";
  for (const row of rows) {
    text += `${columns.map((column) => encode(row[column] ?? null)).join("	")}
`;
    if (text.length < PIECE_LENGTH) continue;
    yield text;
    text = "";
  }
  if (text) yield text;
}

function encode(cell: Cell): string {
  if (cell === null) return "\\N";
  if (typeof cell === "string")
    return SPECIAL.test(cell) ? cell.replace(/[\\\t\n\r]/g, (found) => ESCAPES[found] ?? found) : cell;
  if (typeof cell === "object")
    return encode(`{${cell.map((text) => `"${text.replace(/["\\]/g, "\\$&")}"`).join(",")}}`);
  return String(cell);
}

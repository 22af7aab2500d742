import type { Source } from "../source.js";
import { decodeFile } from "../text/decode.js";
import { parseChunks } from "../text/parse-chunks.js";
import { CsvParser } from "./csv-parser.js";
import { firstRows, type Grid } from "./row.js";

/** The first of these wins a tie. A table of one column ties, and the tab then keeps "Abel, Ann" in one cell. */
const SEPARATORS: readonly string[] = ["\t", ",", ";", "|"];

/** The text cut at each usual separator, and first at the one that Excel's `sep=` line names. */
export function csvGrids(source: Source): Grid[] {
  const declared = /^"?sep=([^\n"])/i.exec(source.head)?.[1];
  return [...new Set(declared ? [declared, ...SEPARATORS] : SEPARATORS)].map((separator) => ({
    top: (count) => firstRows(parseChunks([source.head], new CsvParser(separator)), count),
    rows: (quoting) => parseChunks(decodeFile(source), new CsvParser(separator, quoting)),
    separator,
  }));
}

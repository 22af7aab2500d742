import { countLineBreaks, endOfMatch, MAX_RECORD_LENGTH, type TextParser } from "../text/parse-chunks.js";
import type { Quoting, Row } from "./row.js";

const OPENING_QUOTE = / *"/y;
const SPACES = / */y;
/** The most characters that Excel allows in a cell. */
const LONGEST_CELL = 32_767;

/** `end` is at the separator or line break that follows, or at the end of the text. */
type Scan<Value> = { readonly value: Value; readonly end: number } | { readonly fault: string; readonly end: number };

/**
 * RFC 4180 with any separator. In csv-parse an unclosed quote swallows the rows that follow; here it costs its own
 * line, and reading starts again on the next.
 */
export class CsvParser implements TextParser<Row> {
  readonly #separator: string;
  readonly #plainCell: RegExp;
  readonly #quoting: Quoting;
  #line = 1;
  #inBrokenLine = false;

  constructor(separator: string, quoting: Quoting = "doubled") {
    this.#quoting = quoting;
    this.#separator = separator;
    this.#plainCell = new RegExp(`[^\\n\\u${separator.charCodeAt(0).toString(16).padStart(4, "0")}]*`, "y");
  }

  step(text: string, at: number, isLast: boolean, rows: Row[]): number | undefined {
    if (this.#inBrokenLine) {
      const lineEnd = text.indexOf("\n", at);
      if (lineEnd < 0) return text.length;
      this.#inBrokenLine = false;
      this.#line++;
      return lineEnd + 1;
    }

    const scan = this.#row(text, at, isLast);
    const tooLong = scan.end - at > MAX_RECORD_LENGTH;
    if (scan.end === text.length && !isLast && !tooLong) return undefined;
    if ("fault" in scan || tooLong) {
      rows.push({ line: this.#line, cells: [], fault: "fault" in scan ? scan.fault : "the row is longer than 32 MiB" });
      this.#inBrokenLine = true;
      return at;
    }
    rows.push({ line: this.#line, cells: scan.value });
    this.#line += 1 + countLineBreaks(text.slice(at, scan.end));
    return scan.end + 1;
  }

  #row(text: string, start: number, isLast: boolean): Scan<string[]> {
    const cells: string[] = [];
    for (let at = start; ; ) {
      const cell = this.#cell(text, at, isLast);
      if ("fault" in cell) return { fault: `cell ${cells.length + 1} ${cell.fault}`, end: cell.end };
      cells.push(cell.value);
      if (text[cell.end] !== this.#separator) return { value: cells, end: cell.end };
      at = cell.end + 1;
    }
  }

  #cell(text: string, start: number, isLast: boolean): Scan<string> {
    const opening = endOfMatch(OPENING_QUOTE, text, start);
    if (opening < 0) return this.#plain(text, start);
    if (this.#quoting === "rare") return this.#rarelyQuoted(text, start, isLast);

    const closing = this.#closingQuote(text, opening);
    if (closing < 0) return { fault: "opens a quote that is not closed", end: text.length };
    const end = endOfMatch(SPACES, text, closing + 1);
    if (end === text.length || text[end] === this.#separator || text[end] === "\n") {
      const quoted = text.slice(opening, closing);
      const value =
        this.#quoting === "backslash" ? quoted.replace(/"(")|\\(["\\])/g, "$1$2") : quoted.replaceAll('""', '"');
      return { value, end };
    }

    // Typed by hand, as in: "Big" data. The quotes are part of the text if they pair up within the cell.
    const plain = this.#plain(text, start);
    if (plain.end > closing && plain.value.split('"').length % 2 === 1) return plain;
    return {
      fault: "opens a quote that is not closed, or holds one that is not doubled",
      end: Math.max(end, plain.end),
    };
  }

  /** Quotes count only as a pair around the whole cell, which may span lines but holds no separator. */
  #rarelyQuoted(text: string, start: number, isLast: boolean): Scan<string> {
    const plain = this.#plain(text, start);
    for (let { end } = plain; ; end = this.#plain(text, end + 1).end) {
      const cell = text.slice(start, end).trim();
      const inner = cell.slice(1).replaceAll('""', "");
      if (inner.indexOf('"') === inner.length - 1 && inner !== "") {
        return { value: cell.slice(1, -1).replaceAll('""', '"'), end };
      }
      if (end === text.length && !isLast) return { value: "", end };
      if (inner.includes('"') || text[end] !== "\n" || end - start > LONGEST_CELL) return plain;
    }
  }

  #closingQuote(text: string, opening: number): number {
    for (let at = text.indexOf('"', opening); at >= 0; at = text.indexOf('"', at + 1)) {
      let backslashes = 0;
      while (this.#quoting === "backslash" && text[at - backslashes - 1] === "\\") backslashes++;
      if (backslashes % 2 === 1) continue;
      if (text[at + 1] !== '"') return at;
      at++;
    }
    return -1;
  }

  #plain(text: string, start: number): { value: string; end: number } {
    const end = endOfMatch(this.#plainCell, text, start);
    return { value: text.slice(start, end), end };
  }
}

import type { Parsed } from "../parsed.js";
import { MAX_RECORD_LENGTH, type TextParser } from "../text/parse-chunks.js";
import type { Dialect, Tag } from "./dialects.js";
import { separateRecords } from "./run-together.js";

type Results = Parsed<Tag[]>[];

/** Reads the formats that have a tag at the start of a line, and keeps every tag in order. */
export class TaggedParser implements TextParser<Parsed<Tag[]>> {
  readonly #dialect: Dialect;
  #tags: Tag[] = [];
  #tagLines: number[] = [];
  #line = 0;
  #firstLine = 0;
  #length = 0;
  #hasStart = false;
  #blanks = 0;
  /** Blank lines between a record's first two tags: mail and text editors sometimes double every line end. */
  #spacing = 0;
  #lastLineEnded = true;

  constructor(dialect: Dialect) {
    this.#dialect = dialect;
  }

  step(text: string, at: number, isLast: boolean, results: Results): number | undefined {
    const lineEnd = text.indexOf("\n", at);
    if (lineEnd < 0 && !isLast && text.length - at <= MAX_RECORD_LENGTH) return undefined;
    const end = lineEnd < 0 ? text.length : lineEnd;
    if (this.#lastLineEnded) this.#line++;
    this.#lastLineEnded = lineEnd >= 0;
    // Files that were joined keep their byte-order marks.
    this.#read(text.slice(text[at] === "\ufeff" ? at + 1 : at, end), results);
    return end + 1;
  }

  finish(results: Results): void {
    if (this.#dialect.end && this.#tags.length > 0 && !this.#lastLineEnded) {
      results.push({ kind: "rejected", line: this.#firstLine, message: "the file ends in the middle of this record" });
      return;
    }
    const { last } = this.#dialect;
    if (last && !this.#lastLineEnded && this.#tags.length > 0 && this.#tags.at(-1)?.[0] !== last) {
      const message = `the file ends before this record's ${last} line, so it may be incomplete`;
      results.push({ kind: "warning", line: this.#firstLine, message, isCutShort: true });
    }
    this.#closeUnended(results, true);
  }

  #read(line: string, results: Results): void {
    const found = this.#dialect.tag.exec(line);
    const name = found?.[1];
    const value = (found ? line.slice(found[0].length) : line).trim();
    if (name === undefined && (value === "" || value === "\x1a")) {
      this.#blanks++;
      return;
    }
    if (name === undefined) this.#continue(value);
    else if (name === this.#dialect.end) this.#close(results);
    else if (!this.#dialect.envelope?.includes(name)) {
      if (this.#beginsRecord(name)) this.#closeUnended(results);
      this.#add(name, value);
    }
    this.#blanks = 0;
  }

  #beginsRecord(name: string): boolean {
    const { start, end, trailing } = this.#dialect;
    if (name === start && this.#hasStart) return true;
    if (end !== undefined || this.#blanks === 0 || trailing?.test(name)) return false;
    return this.#tags.length === 1 ? name === start || name === this.#tags[0]?.[0] : this.#blanks > this.#spacing;
  }

  #add(name: string, value: string): void {
    if (this.#tags.length === 0) this.#firstLine = this.#line;
    else if (this.#tags.length === 1) this.#spacing = this.#blanks;
    this.#hasStart ||= name === this.#dialect.start;
    this.#length += name.length + value.length;
    if (this.#length <= MAX_RECORD_LENGTH || this.#tags.length === 0) {
      this.#tags.push([name, value]);
      this.#tagLines.push(this.#line);
    }
  }

  /** Adds an untagged line to the last value. Outside a record it is a heading or a running number, and is ignored. */
  #continue(value: string): void {
    const last = this.#tags.at(-1);
    if (!last) return;
    this.#length += value.length;
    if (this.#length <= MAX_RECORD_LENGTH) last[1] += last[1] === "" ? value : `\n${value}`;
  }

  #closeUnended(results: Results, isCutShort?: boolean): void {
    const { end } = this.#dialect;
    if (end && this.#tags.length > 0) {
      const message = `the record has no ${end} line, so it may be incomplete`;
      results.push({ kind: "warning", line: this.#firstLine, message, isCutShort });
    }
    this.#close(results);
  }

  #close(results: Results): void {
    const line = this.#firstLine;
    if (this.#length > MAX_RECORD_LENGTH) {
      results.push({ kind: "rejected", line, message: "the record is longer than 32 MiB" });
    } else if (this.#tags.length > 0) {
      for (const result of separateRecords(this.#tags, this.#tagLines, this.#dialect)) results.push(result);
    }
    this.#tags = [];
    this.#tagLines = [];
    this.#length = 0;
    this.#hasStart = false;
  }
}

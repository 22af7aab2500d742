import { messageOf } from "../../../model/errors.js";
import type { ReadResult } from "../../../model/read-result.js";
import { countLineBreaks, endOfMatch, MAX_RECORD_LENGTH, type TextParser } from "../text/parse-chunks.js";
import { firstName, nextDocument, nextElement } from "./next-record.js";
import { type ListPaths, scanObject } from "./scan-object.js";

/** Besides white space: commas, and the marks that joined files, JSON text sequences and DOS leave behind. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the marks
const FILLER = /(?:[^\S\n]|[,\x1a\x1e]){1,4096}/y;
/** What shows that a brace closed its object too early. */
const STRAY_TAIL = /[ \t]*[}:"]|\s*,\s*"[^"\n]{0,200}"\s*:/y;
const STRAY_BRACE = /\s*\}/y;
/** The start of a JSON array. It does not match a log line that begins with `[INFO]`. */
const ARRAY_START = /\[(?:[ \t]*[\]\n]|[^\n]{0,200}\{|$)/y;
const PLAIN_ELEMENT = /(?:[\w.+-]{1,200}|"[^"\n]{0,200}")(?=\s*[,\]])/y;
/** Enough text after a place to judge it by the patterns here. */
const LOOK_AHEAD = 1024;
const MAX_OPEN_ARRAYS = 8;

/**
 * Cuts JSON Lines, arrays, joined documents and envelopes into objects. Streaming parsers stop at the first fault;
 * this one finds the next record by the layout of the file, and leaves the parsing itself to JSON.parse.
 */
export class JsonParser implements TextParser<ReadResult> {
  readonly #lists: ListPaths;
  #line = 1;
  #indent = 0;
  #atLineStart = true;
  /** For each open array, how many objects of an envelope are around it. */
  readonly #arrays: number[] = [];
  /** The objects of an envelope that are still open after its list. */
  #envelopeDepth = 0;
  /** While passing over a broken record: what the start of the next one looks like. */
  #nextRecord: RegExp | undefined;
  /** The members that records in this file begin with. */
  readonly #firstNames = new Set<string>();
  /** Set when the last record filled one line, as in JSON Lines. A broken record is then taken to end with its line. */
  #lineByLine = false;

  constructor(lists: ListPaths) {
    this.#lists = lists;
  }

  step(text: string, at: number, isLast: boolean, results: ReadResult[]): number | undefined {
    if (!isLast && text.length - at <= LOOK_AHEAD) return undefined;
    if (this.#nextRecord) return this.#skipBroken(this.#nextRecord, text, at, isLast);
    if (this.#envelopeDepth > 0) return this.#closeEnvelope(text, at, isLast, results);

    const character = text[at];
    if (character === "\n") {
      this.#line++;
      this.#indent = 0;
      this.#atLineStart = true;
      return at + 1;
    }
    if (character === "{") return this.#wholeLine(text, at, results) ?? this.#object(text, at, isLast, results);
    const filled = endOfMatch(FILLER, text, at);
    if (filled >= 0) {
      if (this.#atLineStart) this.#indent += filled - at;
      return filled;
    }
    return this.#other(text, at, results);
  }

  finish(results: ReadResult[]): void {
    if ((this.#arrays.length > 0 || this.#envelopeDepth > 0) && !this.#nextRecord) {
      this.#reject(results, "the file ends before its list is closed, so records may be missing");
    }
  }

  /** The fast path: a line that is one object needs no scan. */
  #wholeLine(text: string, at: number, results: ReadResult[]): number | undefined {
    if (!this.#atLineStart) return undefined;
    this.#atLineStart = false;
    let end = text.indexOf("\n", at);
    if (text[end - 1] === ",") end--;
    if (text[end - 1] !== "}" || end - at > MAX_RECORD_LENGTH) return undefined;
    try {
      const record: object = JSON.parse(text.slice(at, end));
      if (this.#lists.some(([name = ""]) => name in record)) return undefined;
      results.push({ kind: "record", line: this.#line, record });
      this.#lineByLine = this.#arrays.length === 0;
      return end;
    } catch {
      // Several objects or a broken one: the scan tells which.
      return undefined;
    }
  }

  #object(text: string, at: number, isLast: boolean, results: ReadResult[]): number | undefined {
    const name = this.#arrays.length > 0 && this.#firstNames.size < 8 ? firstName(text, at) : undefined;
    if (name) this.#firstNames.add(name);
    const scan = scanObject(text, at, this.#lists);
    const end = scan.kind === "unfinished" ? text.length : scan.end;
    if (end - at > MAX_RECORD_LENGTH) return this.#broken(text, at, results, "it is not closed within 32 MiB");
    if (!isLast && text.length - end < LOOK_AHEAD) return undefined;
    if (scan.kind === "unfinished") return this.#broken(text, at, results, "it is cut off, or a bracket is missing");
    if (scan.kind === "broken") return this.#broken(text, at, results, scan.cause);
    if (scan.kind === "list") {
      this.#arrays.push(scan.depth);
      return this.#advance(text, at, end);
    }

    const json = text.slice(at, end);
    const spansLines = json.includes("\n");
    if (endOfMatch(STRAY_TAIL, text, end) >= 0 || (spansLines && endOfMatch(STRAY_BRACE, text, end) >= 0)) {
      return this.#broken(text, at, results, "its brackets do not match");
    }
    if (spansLines) this.#lineByLine = false;
    try {
      results.push({ kind: "record", line: this.#line, record: JSON.parse(json) });
    } catch (error) {
      const cause = this.#explain(error, json);
      // Two unclosed quotes cancel out, so this text may span several elements. Look for the next one inside it.
      if (this.#arrays.length > 0 && nextElement(this.#indent, this.#firstNames).test(json)) {
        return this.#broken(text, at, results, cause);
      }
      this.#reject(results, `not valid JSON: ${cause}`);
    }
    return this.#advance(text, at, end);
  }

  #other(text: string, at: number, results: ReadResult[]): number {
    this.#atLineStart = false;
    if (this.#arrays.length < MAX_OPEN_ARRAYS && endOfMatch(ARRAY_START, text, at) >= 0) {
      this.#arrays.push(0);
      return at + 1;
    }
    if (this.#arrays.length > 0 && text[at] === "]") {
      this.#envelopeDepth = this.#arrays.pop() ?? 0;
      return at + 1;
    }
    const end = this.#arrays.length > 0 ? endOfMatch(PLAIN_ELEMENT, text, at) : -1;
    const found = text.slice(at, end >= 0 ? end : at + 40).split("\n")[0];
    if (end < 0) return this.#broken(text, at, results, `expected an object, found ${JSON.stringify(found)}`);
    this.#reject(results, `expected a JSON object, found ${found}`);
    return end;
  }

  #closeEnvelope(text: string, at: number, isLast: boolean, results: ReadResult[]): number | undefined {
    const scan = scanObject(text, at, [], this.#envelopeDepth);
    if (scan.kind === "unfinished" && !isLast && text.length - at <= MAX_RECORD_LENGTH) return undefined;
    this.#envelopeDepth = 0;
    if (scan.kind === "whole") return this.#advance(text, at, scan.end);
    this.#indent = 0;
    return this.#broken(text, at, results, "the reply is damaged after its list of records");
  }

  #broken(text: string, at: number, results: ReadResult[], cause: string): number {
    this.#reject(results, `not valid JSON: ${cause}`);
    this.#nextRecord =
      this.#arrays.length > 0
        ? nextElement(this.#indent, this.#firstNames)
        : nextDocument(this.#indent, this.#lineByLine && !/^\{\s*\n/.test(text.slice(at, at + 8)));
    return text[at] === "\n" ? at : at + 1;
  }

  #skipBroken(nextRecord: RegExp, text: string, at: number, isLast: boolean): number {
    nextRecord.lastIndex = at;
    const found = nextRecord.exec(text);
    if (found) this.#nextRecord = undefined;
    return this.#advance(text, at, found?.index ?? text.length - (isLast ? 0 : LOOK_AHEAD));
  }

  #advance(text: string, start: number, end: number): number {
    const passed = text.slice(start, end);
    const lineBreaks = countLineBreaks(passed);
    this.#line += lineBreaks;
    if (lineBreaks > 0) this.#indent = passed.slice(passed.lastIndexOf("\n") + 1).search(/[^ \t]|$/);
    return end;
  }

  /** Rewrites the position in JSON.parse's message as a line of the file, which is easier to find in a long record. */
  #explain(error: unknown, json: string): string {
    const message = messageOf(error).replace(/\s+/g, " ");
    return message.replace(/(?: in JSON)? at position (\d+).*/, (_all: string, position: string) => {
      const lineBreaks = countLineBreaks(json.slice(0, Number(position)));
      return lineBreaks > 0 ? ` on line ${this.#line + lineBreaks}` : ` at character ${Number(position) + 1}`;
    });
  }

  #reject(results: ReadResult[], message: string): void {
    results.push({ kind: "rejected", line: this.#line, message });
  }
}

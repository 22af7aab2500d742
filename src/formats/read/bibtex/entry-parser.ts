import type { Parsed } from "../parsed.js";
import { countLineBreaks, endOfMatch, MAX_RECORD_LENGTH, type TextParser } from "../text/parse-chunks.js";
import { endOfGroup, type Fault, type Field, scanFields, scanKey } from "./scan-entry.js";

export interface Entry {
  /** In lower case, without the `@`. */
  readonly type: string;
  readonly key: string;
  readonly fields: readonly Field[];
}

type Results = Parsed<Entry>[];
type Scan = { readonly key: string; readonly fields: Field[]; readonly end: number } | Fault;

const OPENING = /@[ \t]{0,9}([a-z]{1,40})\s{0,9}([{(])/iy;
const NEXT_OPENING = /\n[ \t\ufeff]{0,40}@[ \t]{0,9}[a-z]{1,40}\s{0,9}[{(]/gi;
const BETWEEN_ENTRIES = /[^@%\n]*/y;
const STRAY_FIELD = /[\s,]{0,80}[a-z][\w-]{0,40}\s{0,40}=\s{0,40}["{]/iy;
const MONTH = /^(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}$/;
const LOOK_AHEAD = 256;
/** A value or a comment may quote whole entries. Beyond this many, its brace is taken to be unclosed. */
const MAX_QUOTED_ENTRIES = 16;

/**
 * Cuts BibTeX into entries and expands `@string`s. An entry is looked for only up to the next line that opens one,
 * so a missing brace neither swallows its neighbours nor sends each scan to the end of the file.
 */
export class EntryParser implements TextParser<Parsed<Entry>> {
  readonly #strings = new Map<string, string>();
  readonly #reported = new Set<string>();
  readonly #undefined = new Set<string>();
  #line = 1;
  #afterFault = false;

  step(text: string, at: number, isLast: boolean, results: Results): number | undefined {
    if (!isLast && text.length - at < LOOK_AHEAD) return undefined;
    OPENING.lastIndex = at;
    const [opening, type, bracket] = OPENING.exec(text) ?? [];
    const end =
      opening && type
        ? this.#entry(text, at + opening.length, type.toLowerCase(), bracket === "(" ? ")" : "}", isLast, results)
        : this.#between(text, at, results);
    if (end !== undefined) this.#line += countLineBreaks(text.slice(at, end));
    return end;
  }

  /** Text outside entries is comment, unless it looks like an entry that lost its first line. */
  #between(text: string, at: number, results: Results): number {
    if (text[at] === "\n") return at + 1;
    if (text[at] === "%") return text.indexOf("\n", at) + 1 || text.length;
    if (!this.#afterFault && endOfMatch(STRAY_FIELD, text, at) >= 0) {
      this.#reject(results, "these fields belong to no entry; an entry begins like @article{key,");
    }
    return endOfMatch(BETWEEN_ENTRIES, text, at + 1);
  }

  #entry(
    text: string,
    at: number,
    type: string,
    closer: string,
    isLast: boolean,
    results: Results,
  ): number | undefined {
    let firstFault: Fault | undefined;
    let limit = at;
    for (let quoted = 0; quoted <= MAX_QUOTED_ENTRIES; quoted++) {
      NEXT_OPENING.lastIndex = limit + 1;
      limit = NEXT_OPENING.exec(text)?.index ?? text.length;
      const scan = this.#scan(text.slice(0, limit), at, type, closer);
      const needsMore = "fault" in scan || text.length - scan.end < LOOK_AHEAD;
      if (needsMore && limit === text.length && !isLast && limit - at <= MAX_RECORD_LENGTH) return undefined;
      if (!("fault" in scan)) return this.#accept(scan, type, results);
      firstFault ??= scan;
      if (!scan.inValue || limit === text.length) break;
    }
    const key = scanKey(text, at).key;
    if (type !== "comment") this.#reject(results, `@${type}${key && ` ${key}`}: ${firstFault?.fault}`);
    return at;
  }

  #scan(text: string, at: number, type: string, closer: string): Scan {
    this.#undefined.clear();
    if (type === "comment" || type === "preamble") {
      const end = closer === "}" ? endOfGroup(text, at - 1) : at;
      return end < 0 ? { fault: "a closing brace is missing", inValue: true } : { key: "", fields: [], end };
    }
    const { key, end } = type === "string" ? { key: "", end: at } : scanKey(text, at);
    const attempt = (escapedBraces: boolean): Scan => {
      const scan = scanFields(text, end, closer, { expand: this.#expand, escapedBraces });
      if ("fault" in scan) return scan;
      return endOfMatch(STRAY_FIELD, text, scan.end) < 0 ? { key, ...scan } : { fault: "a brace closes it too early" };
    };
    const strict = attempt(false);
    const lenient = "fault" in strict ? attempt(true) : strict;
    return "fault" in lenient ? strict : lenient;
  }

  #accept({ key, fields, end }: Exclude<Scan, Fault>, type: string, results: Results): number {
    this.#afterFault = false;
    for (const word of this.#undefined) {
      if (this.#reported.size === this.#reported.add(word).size) continue;
      const message = `no @string above defines "${word}", so it stands as text`;
      results.push({ kind: "warning", line: this.#line, message });
    }
    if (type === "string") for (const [name, value] of fields) this.#strings.set(name, value);
    else if (type !== "comment" && type !== "preamble") {
      results.push({ kind: "record", line: this.#line, record: { type, key, fields } });
    }
    return end;
  }

  readonly #expand = (word: string): string => {
    const name = word.toLowerCase();
    const defined = this.#strings.get(name);
    if (defined === undefined && /^[a-z]/.test(name) && !MONTH.test(name)) this.#undefined.add(word);
    return defined ?? word;
  };

  #reject(results: Results, message: string): void {
    this.#afterFault = true;
    results.push({ kind: "rejected", line: this.#line, message });
  }
}

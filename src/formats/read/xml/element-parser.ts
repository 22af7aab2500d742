import type { Parsed } from "../parsed.js";
import { countLineBreaks, endOfMatch, MAX_RECORD_LENGTH, type TextParser } from "../text/parse-chunks.js";

type Results = Parsed<string>[];

/** Longer than any tag name that is looked for. */
const LOOK_AHEAD = 64;
/** Within a record, a comment or CDATA section that runs on for longer than this is taken to be unclosed. */
const MAX_SECTION = 64 * 1024;
/** An element without content, such as `<error code="badVerb"/>`. */
const EMPTY_ELEMENT = /<[^<>]*\/>/y;

/**
 * Cuts the elements with certain names out of a document, as text, so that each is parsed alone: memory stays flat,
 * a fault costs one record, and no parser ever sees the document's DTD.
 */
export class ElementParser implements TextParser<Parsed<string>> {
  readonly #marks: RegExp;
  readonly #list: string;
  #line = 1;
  #listIsOpen = false;

  /** `list` is the element around the records, whose missing end shows that a download broke off. */
  constructor(list: string, records: readonly string[]) {
    this.#list = list;
    this.#marks = new RegExp(String.raw`<!--|<!\[CDATA\[|<(/?)(${[list, ...records].join("|")})(?=[\s/>])`, "g");
  }

  step(text: string, at: number, isLast: boolean, results: Results): number | undefined {
    const end = this.#next(text, at, isLast || text.length - at > MAX_RECORD_LENGTH, results);
    if (end !== undefined) this.#line += countLineBreaks(text.slice(at, end));
    return end;
  }

  finish(results: Results): void {
    if (this.#listIsOpen) this.#reject(results, `the file ends before </${this.#list}>, so records may be missing`);
  }

  #next(text: string, at: number, isAll: boolean, results: Results): number | undefined {
    const mark = this.#mark(text, at);
    if (!mark) return isAll ? text.length : text.length - at > LOOK_AHEAD ? text.length - LOOK_AHEAD : undefined;
    if (mark.index > at) return mark.index;
    const [opening, slash, name] = mark;
    if (name === undefined) {
      const end = endOfSection(text, mark, text.length);
      if (end >= 0 || !isAll) return end < 0 ? undefined : end;
      this.#reject(results, `${opening} is not closed, so the rest of the file cannot be read`);
      this.#listIsOpen = false;
      return text.length;
    }
    if (name === this.#list) this.#listIsOpen = !slash && text[at + opening.length] !== "/";
    else if (slash) this.#reject(results, `the record that ends here has no <${name}>`);
    else return this.#element(text, at, name, isAll, results);
    return at + opening.length;
  }

  #element(text: string, start: number, name: string, isAll: boolean, results: Results): number | undefined {
    if (text.startsWith("/>", start + name.length + 1)) return start + 1;
    const empty = endOfMatch(EMPTY_ELEMENT, text, start);
    if (empty > 0) {
      results.push({ kind: "record", line: this.#line, record: text.slice(start, empty) });
      return empty;
    }
    let mark = this.#mark(text, start + 1);
    while (mark && mark[2] === undefined) {
      const end = endOfSection(text, mark, mark.index + MAX_SECTION);
      if (end < 0 && !isAll && text.length < mark.index + MAX_SECTION) return undefined;
      mark = this.#mark(text, end < 0 ? mark.index + 1 : end);
    }
    const end = mark?.[1] && mark[2] === name ? text.indexOf(">", mark.index) + 1 : 0;
    if (end > 0) {
      results.push({ kind: "record", line: this.#line, record: text.slice(start, end) });
      return end;
    }
    if (!isAll && (!mark || (mark[1] && mark[2] === name))) return undefined;
    this.#reject(results, `<${name}> is cut off, or its end tag is missing`);
    if (!mark) this.#listIsOpen = false;
    return mark?.index ?? text.length;
  }

  #mark(text: string, at: number): RegExpExecArray | null {
    this.#marks.lastIndex = at;
    return this.#marks.exec(text);
  }

  #reject(results: Results, message: string): void {
    results.push({ kind: "rejected", line: this.#line, message });
  }
}

/** Just past the comment or CDATA section that `mark` opens, or -1 if it is not closed before `limit`. */
function endOfSection(text: string, mark: RegExpExecArray, limit: number): number {
  const at = text.slice(0, limit).indexOf(mark[0] === "<!--" ? "-->" : "]]>", mark.index + mark[0].length);
  return at < 0 ? -1 : at + 3;
}

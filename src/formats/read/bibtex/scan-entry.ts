import { endOfMatch } from "../text/parse-chunks.js";

/** Scopus puts spaces in field names, and they may be non-breaking ones. */
const NAME = String.raw`[\p{L}_][^\s,={}()"#%]{0,80}(?:[ \u00a0][\w-]{1,40}){0,4}`;
const FIELD = new RegExp(String.raw`(${NAME})\s*=\s*`, "uy");
const KEYLESS = new RegExp(String.raw`\s*${NAME}\s*=\s*["{]`, "uy");
const ONLY_KEY = /\s*([^\n={}()]{0,300}?)[\s,]{0,80}(?=[})])/y;
/** A key may hold commas and spaces, so it ends where the first field begins. */
const KEY = new RegExp(String.raw`\s*([^\n]{0,300}?)[ \t]{0,40}[,\n](?=\s*(?:%|${NAME}\s*=))`, "uy");
const FILLER = /[\s,]*/y;
const JOIN = /\s*#\s*/y;
const BARE = /[^,#{}"\n=)%]*/y;
const MARKS = /[{}"\\]/g;
/** Limits a value joined with `#`. Otherwise `@string`s that each repeat the one before could double without end. */
const LONGEST_JOIN = 64 * 1024;

export type Field = readonly [name: string, value: string];

export interface Fault {
  readonly fault: string;
  /** The text ended inside a value, so more text might complete it. */
  readonly inValue?: boolean;
}

export interface Syntax {
  /** The text of a value that has neither braces nor quotes. */
  expand(word: string): string;
  /** BibTeX itself counts `\{` as a brace. Some exporters do not. */
  readonly escapedBraces: boolean;
}

/** The citation key that follows an entry's opening brace. */
export function scanKey(text: string, at: number): { key: string; end: number } {
  if (endOfMatch(KEYLESS, text, at) < 0) {
    for (const pattern of [ONLY_KEY, KEY]) {
      pattern.lastIndex = at;
      const key = pattern.exec(text)?.[1];
      if (key !== undefined) return { key: key.replace(/,$/, "").trim(), end: pattern.lastIndex };
    }
  }
  return { key: "", end: at };
}

/** The fields up to the entry's `closer`, with names in lower case and values still in LaTeX. */
export function scanFields(
  text: string,
  start: number,
  closer: string,
  syntax: Syntax,
): { fields: Field[]; end: number } | Fault {
  const fields: Field[] = [];
  for (let at = skipFiller(text, start); ; ) {
    if (text[at] === closer) return { fields, end: at + 1 };
    FIELD.lastIndex = at;
    const name = FIELD.exec(text)?.[1]?.toLowerCase();
    if (name === undefined) return { fault: unexpected(text, at, fields.at(-1)) };
    const scan = scanValue(text, FIELD.lastIndex, syntax);
    if ("fault" in scan) return { ...scan, fault: `the value of ${name} ${scan.fault}` };
    fields.push([name, scan.value]);
    at = skipFiller(text, scan.end);
  }
}

/** Just past the brace or quote that matches the one at `start`, or -1. */
export function endOfGroup(text: string, start: number, escapedBraces = false): number {
  const quoted = text[start] === '"';
  let depth = quoted ? 0 : 1;
  for (let at = endOfMatch(MARKS, text, start + 1); at >= 0; at = endOfMatch(MARKS, text, at)) {
    const mark = text[at - 1];
    if (mark === "\\") at += escapedBraces || text[at] === '"' ? 1 : 0;
    else if (mark === "{") depth++;
    else if (mark === "}") depth--;
    if (depth < 0) return -1;
    if (depth === 0 && mark === (quoted ? '"' : "}")) return at;
  }
  return -1;
}

function scanValue(text: string, start: number, syntax: Syntax): { value: string; end: number } | Fault {
  let value = "";
  for (let at = start; ; ) {
    const delimited = text[at] === "{" || text[at] === '"';
    const end = delimited ? endOfGroup(text, at, syntax.escapedBraces) : endOfMatch(BARE, text, at);
    if (end < 0) return { fault: `opens a ${text[at] === "{" ? "brace" : "quote"} that is not closed`, inValue: true };
    value += delimited ? text.slice(at + 1, end - 1) : syntax.expand(text.slice(at, end).trim());
    if (at > start && value.length > LONGEST_JOIN) return { fault: "joins more than 64 KiB of text" };
    at = endOfMatch(JOIN, text, end);
    if (at < 0) return { value, end };
  }
}

function skipFiller(text: string, start: number): number {
  let at = endOfMatch(FILLER, text, start);
  while (text[at] === "%") at = endOfMatch(FILLER, text, text.indexOf("\n", at) + 1 || text.length);
  return at;
}

function unexpected(text: string, at: number, last: Field | undefined): string {
  if (at === text.length || text[at] === "@") return "it is cut off, or a closing brace is missing";
  const found = JSON.stringify(text.slice(at, at + 30).split("\n")[0]);
  return `expected a field${last ? ` after ${last[0]}` : ""}, found ${found}`;
}

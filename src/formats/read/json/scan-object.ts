import { MAX_DEPTH } from "../../../model/limits.js";
import { endOfMatch } from "../text/parse-chunks.js";

const STRUCTURE = /["{}[\]]/g;
const STRING_END = /["\\\n]/g;

export type Scan =
  /** The brackets balance before `end`. JSON.parse has the last word on what is between them. */
  | { readonly kind: "whole"; readonly end: number }
  /** The object is an envelope: its list of records begins at `end`, inside `depth` objects. */
  | { readonly kind: "list"; readonly end: number; readonly depth: number }
  | { readonly kind: "broken"; readonly end: number; readonly cause: string }
  | { readonly kind: "unfinished" };

/** The member names that lead from an envelope to its list of records. */
export type ListPaths = readonly (readonly string[])[];

/** Finds the end of the object that starts at `start`, or of `depth` objects that are already open there. */
export function scanObject(text: string, start: number, lists: ListPaths, depth = 0): Scan {
  const open: string[] = Array<string>(depth).fill("{");
  const path: string[] = [];
  let nameStart = start;
  let nameEnd = start;

  for (let at = endOfMatch(STRUCTURE, text, start); at >= 0; at = endOfMatch(STRUCTURE, text, at)) {
    const character = text[at - 1];
    if (character === '"') {
      nameStart = at;
      at = endOfString(text, at);
      if (at < 0) break;
      if (text[at - 1] === "\n") return { kind: "broken", end: at, cause: "a quote is not closed" };
      nameEnd = at - 1;
    } else if (character === "{" || character === "[") {
      if (open.length > 0) {
        const inObject = open.at(-1) === "{";
        if (!(inObject ? ":" : "[,").includes(characterBefore(text, at - 1))) {
          return { kind: "broken", end: at - 1, cause: "a bracket, quote or comma is missing" };
        }
        path.push(inObject ? text.slice(nameStart, nameEnd) : "");
      }
      if (character === "[" && lists.some((list) => isSamePath(list, path))) {
        return { kind: "list", end: at, depth: open.length };
      }
      // The limit also bounds how often a run of unclosed lines is scanned.
      if (open.push(character) > MAX_DEPTH) return { kind: "broken", end: at, cause: "it is nested too deeply" };
    } else {
      if (open.pop() !== (character === "}" ? "{" : "[")) {
        return { kind: "broken", end: at, cause: "its brackets do not match" };
      }
      if (open.length === 0) return { kind: "whole", end: at };
      path.pop();
    }
  }
  return { kind: "unfinished" };
}

/** Just past the closing quote, or past a line break, which no JSON string may hold. */
function endOfString(text: string, start: number): number {
  let at = endOfMatch(STRING_END, text, start);
  while (at >= 0 && text[at - 1] === "\\") at = endOfMatch(STRING_END, text, text[at] === "\n" ? at : at + 1);
  return at;
}

function characterBefore(text: string, position: number): string {
  let at = position - 1;
  while (text.charCodeAt(at) <= 32) at--;
  return text[at] ?? "{";
}

function isSamePath(one: readonly string[], other: readonly string[]): boolean {
  return one.length === other.length && one.every((name, at) => name === other[at]);
}

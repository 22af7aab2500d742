// Java's properties format, as Apache Commons Configuration reads it for DSpace.
import type { Place } from "./notes.js";

export interface Property extends Place {
  readonly key: string;
  /** With its escapes, since only an unescaped comma divides a list. */
  readonly raw: string;
}

const COMMENT = /^[#!]/;
const PAIR = /^((?:\\.|[^\\\s=:])*)\s*[=:]?\s*(.*)$/s;
const ESCAPES: Readonly<Record<string, string>> = { t: "\t", n: "\n", r: "\r", f: "\f" };

/** Every property in order, repeated keys included. */
export function parseProperties(text: string, file: string): Property[] {
  const joined: { line: number; text: string }[] = [];
  let continues = false;
  for (const [at, written] of text.split("\n").entries()) {
    const line = written.trim();
    // Lists of plugins have entries commented out in their middle.
    if (COMMENT.test(line)) continue;
    const backslashes = line.length - line.replace(/(?<!\\)\\+$/, "").length;
    const part = backslashes % 2 === 1 ? line.slice(0, -1) : line;
    const open = continues ? joined.at(-1) : undefined;
    if (open) open.text += part;
    else if (line !== "") joined.push({ line: at + 1, text: part });
    continues = backslashes % 2 === 1;
  }
  return joined.map(({ line, text }) => {
    const [, key = "", raw = ""] = PAIR.exec(text) ?? [];
    return { file, line, key: unescaped(key), raw: raw.trim() };
  });
}

export function unescaped(raw: string): string {
  return raw.replace(/\\(?:u([\da-fA-F]{4})|(.))/gs, (_, code: string | undefined, character: string) =>
    code ? String.fromCharCode(Number.parseInt(code, 16)) : (ESCAPES[character] ?? character),
  );
}

export function splitList(raw: string): string[] {
  return (raw.match(/(?:\\.|[^\\,])+/gs) ?? []).map((entry) => unescaped(entry).trim()).filter(Boolean);
}

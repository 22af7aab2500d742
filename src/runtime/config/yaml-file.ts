import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import iconv from "iconv-lite";
import {
  type Document,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  type Pair,
  parseDocument,
  visit,
  type YAMLError,
} from "yaml";
import { ConfigError, messageOf } from "../../model/errors.js";
import { quote } from "../../model/untrusted.js";
import type { Path } from "./faults.js";

export interface YamlFile {
  readonly content: unknown;
  /** The line of a key or, when the file lacks it, of the closest key above it. */
  lineOf(path: Path): number;
}

/** Keys whose text must survive as written, although YAML would read `007` or `1.10` as a number. */
const VERBATIM_KEYS: readonly unknown[] = ["constantValue", "clientId", "clientSecret", "apiKey", "constant"];

/** Reads YAML or JSON. Throws a ConfigError with a line for each fault of syntax. */
export function readYamlFile(file: string): YamlFile {
  return parseYaml(readBytes(file), file);
}

/** The same for YAML that is in no file. Faults name it as `file`. */
export function parseYaml(bytes: Buffer, file: string): YamlFile {
  const { text, lossy } = decode(bytes);
  const lineCounter = new LineCounter();
  // A pretty error quotes its line, which may hold a secret. Repeated keys are found below, where their names are known.
  const options = { lineCounter, merge: true, prettyErrors: false, uniqueKeys: false, logLevel: "error" } as const;
  const document = parseDocument(text.replace(/\r\n?/g, "\n"), options);
  const lineAt = (offset: number): number => Math.max(1, lineCounter.linePos(offset).line);

  const faults = new Map<number, string>();
  // Only the first fault on a line is reported, because the others usually follow from it.
  const refuse = (offset: number, message: string): void => {
    if (!faults.has(lineAt(offset))) faults.set(lineAt(offset), message);
  };
  // A tab makes the parser misread everything after it, so when there are tabs only they are reported.
  const tabs = document.errors.filter(({ code }) => code === "TAB_AS_INDENT");
  const lines = text.split(/\r\n?|\n/);
  for (const error of tabs.length > 0 ? tabs : document.errors) {
    refuse(error.pos[0], explain(error, lines[lineAt(error.pos[0]) - 1] ?? ""));
  }
  for (const { code, pos } of document.warnings) {
    if (code === "TAG_RESOLVE_FAILED") refuse(pos[0], 'unknown tag; put quotes around a value that starts with "!"');
  }
  if (faults.size === 0) checkNodes(document, lossy, refuse);
  if (faults.size > 0) {
    const sorted = [...faults].sort(([one], [other]) => one - other);
    throw new ConfigError(sorted.map(([line, message]) => `${file}:${line}: ${message}`).join("\n"));
  }

  try {
    return { content: document.toJS({ maxAliasCount: 10_000 }), lineOf: (path) => lineAt(offsetOf(document, path)) };
  } catch (cause) {
    throw new ConfigError(`${file}: ${messageOf(cause)}`, { cause });
  }
}

function readBytes(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    const why = code === "ENOENT" ? "there is no such file" : code === "EISDIR" ? "it is a folder" : messageOf(cause);
    throw new ConfigError(`${file}: cannot read the configuration: ${why}`, { cause });
  }
}

/** YAML starts with a byte-order mark or with ASCII, so zero bytes at the start show UTF-16 or UTF-32. */
function decode(bytes: Buffer): { text: string; lossy: boolean } {
  const start = bytes.subarray(0, 4);
  if (start.includes(0)) {
    return { text: iconv.decode(bytes, start.includes("\0\0") ? "utf-32" : "utf-16"), lossy: false };
  }
  return { text: iconv.decode(bytes, "utf-8"), lossy: !isUtf8(bytes) };
}

function explain({ code, message }: YAMLError, line: string): string {
  if (code === "TAB_AS_INDENT") return "a tab is used to indent; YAML allows only spaces";
  if (code === "MULTIPLE_DOCS") return 'a second document starts here; remove the "---"';
  if (line.includes("\u00A0")) return "this line holds a no-break space; type an ordinary space in its place";
  // Some messages end by quoting the text.
  return `not valid YAML: ${message.replace(/: .*/s, "")}`;
}

function checkNodes(document: Document, lossy: boolean, refuse: (offset: number, message: string) => void): void {
  visit(document, {
    Map(_, { items }) {
      const seen = new Set<string>();
      for (const pair of items) {
        const key = keyOf(pair);
        if (seen.has(key) && key !== "<<") refuse(startOf(pair.key), `the key ${quote(key)} appears twice; keep one`);
        seen.add(key);
        if (VERBATIM_KEYS.includes(key) && isScalar(pair.value) && pair.value.value !== null) {
          pair.value.value = pair.value.source;
        }
      }
    },
    Alias(_, alias) {
      if (!alias.resolve(document)) {
        refuse(startOf(alias), 'no anchor above has this name; put quotes around a value that starts with "*"');
      }
    },
    Scalar(_, scalar) {
      // A legacy code page does no harm in a comment. In a value we could only guess which one it is.
      if (lossy && scalar.source?.includes("\uFFFD"))
        refuse(startOf(scalar), "this text is not UTF-8; save the file as UTF-8");
    },
  });
}

function offsetOf(document: Document, path: Path): number {
  let node: unknown = document.contents;
  let offset = startOf(node);
  for (const key of path) {
    const parent = isAlias(node) ? node.resolve(document) : node;
    const pair = findPair(document, parent, String(key));
    node = isSeq(parent) ? parent.items[Number(key)] : pair?.value;
    if (!pair && !node) break;
    offset = startOf(pair?.key ?? node);
  }
  return offset;
}

/** Follows aliases and merge keys, since the line to mend is the one where the key is written. */
function findPair(document: Document, node: unknown, key: string): Pair | undefined {
  const map = isAlias(node) ? node.resolve(document) : node;
  if (!isMap(map)) return undefined;
  return (
    map.items.find((pair) => keyOf(pair) === key) ??
    map.items
      .filter((pair) => keyOf(pair) === "<<")
      .flatMap(({ value }) => (isSeq(value) ? value.items : [value]))
      .map((merged) => findPair(document, merged, key))
      .find((pair) => pair !== undefined)
  );
}

function keyOf({ key }: Pair): string {
  return isScalar(key) ? (key.source ?? "") : String(key);
}

function startOf(node: unknown): number {
  return (isNode(node) && node.range?.[0]) || 0;
}

import { InputError } from "../../model/errors.js";
import { compileKey } from "./keys.js";
import type { PathCompiler, RecordFormat } from "./selector.js";

/** How one format is parsed, and how paths into it are written. */
export interface Reader {
  readonly compile: PathCompiler;
  /** Parses a document for as long as `use` runs. Throws an `InputError` when it is malformed. */
  withDocument<Result>(text: string, use: (root: unknown) => Result): Result;
}

/** Loads only the library that the format needs. */
export async function loadReader(format: RecordFormat, namespaces?: Readonly<Record<string, string>>): Promise<Reader> {
  if (format === "xml") {
    const { compileXPath, withXml } = await import("./xml.js");
    return { compile: (path) => compileXPath(path, namespaces), withDocument: withXml };
  }
  return { compile: format === "json" ? (await import("./json.js")).compileJsonPath : compileKey, withDocument };
}

function withDocument<Result>(text: string, use: (root: unknown) => Result): Result {
  let root: unknown;
  try {
    root = JSON.parse(text.trimStart());
  } catch (cause) {
    // The parser's message quotes the text, which in a reply may repeat a key.
    throw new InputError("not valid JSON", { cause });
  }
  return use(root);
}

import { ConfigError } from "../../model/errors.js";
import { isRecord, kindOf, quote } from "../../model/untrusted.js";
import { describeFault, type Path } from "../../runtime/config/faults.js";
import { nearest } from "../../runtime/config/nearest.js";
import { readText } from "../../runtime/config/values.js";
import { readYamlFile } from "../../runtime/config/yaml-file.js";

/** Names the file and line of a path, such as `ris.yaml:12: `, or is empty for what a program gave. */
export type Locate = (path: Path) => string;

/** A value in a mapping. It knows where it was written, however many files were laid over each other. */
export class Entry {
  readonly value: unknown;
  readonly #path: Path;
  readonly #locate: Locate;

  constructor(value: unknown, path: Path = [], locate: Locate = () => "") {
    this.value = value;
    this.#path = path;
    this.#locate = locate;
  }

  static ofFile(file: string): Entry {
    const { content, lineOf } = readYamlFile(file);
    return new Entry(content, [], (path) => `${file}:${lineOf(path)}: `);
  }

  fail(message: string): never {
    const path = this.#path;
    throw new ConfigError(this.#locate(path) + (path.length > 0 ? describeFault({ path, message }) : message));
  }

  /** Its value is undefined when there is no such member. */
  member(key: PropertyKey): Entry {
    const parent = Object(this.value) as Record<PropertyKey, unknown>;
    return new Entry(Object.hasOwn(parent, key) ? parent[key] : undefined, [...this.#path, key], this.#locate);
  }

  /** The members of a map. With `known`, any other key is refused. */
  members(known?: readonly string[]): Map<string, Entry> {
    if (!isRecord(this.value)) this.fail(`must hold "key: value" entries, not ${kindOf(this.value)}`);
    const members = new Map(Object.keys(this.value).map((key) => [key, this.member(key)]));
    for (const [key, member] of members) {
      if (known && !known.includes(key)) {
        member.fail(`unknown key ${quote(key)}; the nearest valid key is "${nearest(key, known)}"`);
      }
    }
    return members;
  }

  /** The items of a list. Anything else is a list of one. */
  items(): Entry[] {
    return Array.isArray(this.value) ? this.value.map((_, at) => this.member(at)) : [this];
  }

  text(): string {
    return readText(this.value) ?? this.#refuseAsText();
  }

  /** Text whose spaces count, and which may be empty. */
  verbatim(): string {
    return typeof this.value === "string" ? this.value : this.text();
  }

  #refuseAsText(): never {
    this.fail(this.value === undefined ? "is missing" : `must be text, not ${kindOf(this.value)}`);
  }
}

/** Runs every check, and throws one `ConfigError` with a line for each that failed. */
export function checkAll<Item, Result>(items: Iterable<Item>, check: (item: Item) => Result): Result[] {
  const faults: string[] = [];
  const results: Result[] = [];
  for (const item of items) {
    try {
      results.push(check(item));
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
      faults.push(error.message);
    }
  }
  if (faults.length > 0) throw new ConfigError(faults.join("\n"));
  return results;
}

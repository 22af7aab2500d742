import { compile, type JSONPathQuery, type JSONValue } from "json-p3";
import { InputError, messageOf } from "../../model/errors.js";
import { isRecord, quote } from "../../model/untrusted.js";
import { plainSelector, type Selector } from "./selector.js";

const NAMES_ONLY = /^\$(\.[A-Za-z_][\w-]*)*$/;

/** Compiles an RFC 9535 JSONPath. */
export function compileJsonPath(path: string): Selector {
  // Most paths only name members, and following those by hand is many times quicker.
  if (NAMES_ONLY.test(path)) return memberSelector(path.split(".").slice(1));
  const query = parse(path);
  return plainSelector((from) =>
    query
      .query(from as JSONValue)
      .values()
      .filter((value) => value !== null),
  );
}

function parse(path: string): JSONPathQuery {
  if (!path.startsWith("$")) throw new InputError(`${quote(path)} is not a JSONPath, which starts with $`);
  try {
    return compile(path);
  } catch (cause) {
    throw new InputError(`${quote(path)} is not a JSONPath: ${messageOf(cause)}`, { cause });
  }
}

function memberSelector(names: readonly string[]): Selector {
  return plainSelector((from) => {
    let node = from;
    for (const name of names) node = isRecord(node) && Object.hasOwn(node, name) ? node[name] : null;
    return node == null ? [] : [node];
  });
}

import { isRecord } from "../../model/untrusted.js";
import { plainSelector, type Selector } from "./selector.js";

const NOTHING: readonly unknown[] = [];

/**
 * Looks up one key, as written, in a `Map` or an object. A value is a text, a nested record or a list of either.
 * The path `.` is the node itself.
 */
export function compileKey(key: string): Selector {
  if (key === ".") return plainSelector((from) => [from]);
  return plainSelector((from) => {
    const value = from instanceof Map ? from.get(key) : isRecord(from) && Object.hasOwn(from, key) ? from[key] : null;
    return value == null ? NOTHING : Array.isArray(value) ? value : [value];
  });
}

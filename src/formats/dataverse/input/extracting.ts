// ExtractIng's text: one `key: value, value` on each line. The nth values of all keys belong together.
import { InputError } from "../../../model/errors.js";
import { quote } from "../../../model/untrusted.js";
import { type Column, recordOf } from "../column.js";
import type { InputReader } from "./format.js";

const NO_KEY = 'expected "key: value"';

export function extractIngReader(): InputReader {
  const keys = new Set<string>();
  return {
    add(key) {
      if (key.includes(":")) throw new InputError(`${quote(key)} cannot be a key, since a key ends at its colon`);
      keys.add(key);
    },
    async read(text, warn) {
      const lines = text.split("\n").map((line) => line.trim());
      if (!lines.some((line) => /^[^:<{["]+:/.test(line)) || text.includes("\0")) {
        throw new InputError([{ at: `line ${lines.findIndex(Boolean) + 1}`, message: NO_KEY }]);
      }
      const columns = new Map<string, Column>();
      for (const [at, line] of lines.entries()) {
        if (!line) continue;
        const colon = line.indexOf(":");
        const key = line.slice(0, Math.max(colon, 0)).trim();
        if (!keys.has(key)) {
          warn(`line ${at + 1}: ${key ? `the mapping has no source key ${quote(key)}` : NO_KEY}`);
          continue;
        }
        if (columns.has(key)) warn(`line ${at + 1}: ${quote(key)} comes again, and replaces the earlier line`);
        const values = line.slice(colon + 1).split(",");
        const tree = values.map((value) => value.trim() || null);
        columns.set(key, { steps: [key], record: recordOf(key.split(".")), tree });
      }
      return columns;
    },
  };
}

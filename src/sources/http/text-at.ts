import { isRecord } from "../../model/untrusted.js";

/** The text or number at the end of some keys in a JSON reply, any part of which may be missing. Blank text is none. */
export function textAt(json: unknown, ...keys: readonly string[]): string | undefined {
  const found = keys.reduce((inner, key) => (isRecord(inner) ? inner[key] : undefined), json);
  return typeof found === "string" || typeof found === "number" ? String(found).trim() || undefined : undefined;
}

import type { MetadataValue } from "../../../model/metadata.js";

const SEPARATOR = "::";
const CONFIDENCE = /^-?\d{1,3}$/;

/** Authorities that hold the separator themselves, by their first part, and how many parts they have at least. */
const COMPOUND_AUTHORITIES: ReadonlyMap<string, number> = new Map([
  ["virtual", 2],
  ["will be generated", 3],
  ["will be referenced", 3],
]);

/** Reads `text::authority::confidence` from the right, as DSpace does. Whatever does not fit is all text. */
export function parseValue(text: string): MetadataValue {
  if (!text.includes(SEPARATOR)) return { value: text.trim() };
  const parts = text.split(SEPARATOR);
  const last = parts.at(-1)?.trim() ?? "";
  const numberLast = CONFIDENCE.test(last);
  const lengthFrom = (at: number): number | undefined =>
    COMPOUND_AUTHORITIES.get(parts[at]?.trim().toLowerCase() ?? "");

  let start = parts.findLastIndex((_part, at) => at > 0 && at + (lengthFrom(at) ?? Infinity) <= parts.length);
  // In `virtual::12` the number is part of the authority.
  const hasConfidence = numberLast && parts.length - start > (lengthFrom(start) ?? 0);
  if (start < 0) {
    if (!numberLast || parts.length < 3) return { value: text.trim() };
    start = parts.length - 2;
  }

  const value = parts.slice(0, start).join(SEPARATOR).trim();
  const authority = parts
    .slice(start, hasConfidence ? -1 : undefined)
    .join(SEPARATOR)
    .trim();
  if (authority === "") return { value };
  return hasConfidence ? { value, authority, confidence: Number(last) } : { value, authority };
}

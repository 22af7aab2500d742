import { MAX_DEPTH } from "./limits.js";

export const TOO_DEEP: unique symbol = Symbol("too deep");
/** Never kept as a key: assigning to it would replace an object's prototype, here or in whatever reads the copy. */
export const PROTOTYPE_KEY = "__proto__";

/** The text as PostgreSQL can hold it: a NUL is removed, and half of a surrogate pair becomes U+FFFD. */
export function storable(text: string): string {
  const whole = text.toWellFormed();
  return whole.includes("\0") ? whole.replaceAll("\0", "") : whole;
}

/** A storable copy of any JSON, or TOO_DEEP. It stops at the first branch that is too deep, so a cycle costs little. */
export function storableJson(input: unknown, depth = 0): unknown {
  if (typeof input === "string") return storable(input);
  if (typeof input === "number" || typeof input === "boolean") return input;
  if (typeof input === "bigint") return String(input);
  if (typeof input !== "object" || input === null) return null;
  if (input instanceof Date) return input.toJSON();
  if (depth >= MAX_DEPTH) return TOO_DEEP;
  const result = (Array.isArray(input) ? [] : {}) as Record<string, unknown>;
  for (const [given, member] of Object.entries(input)) {
    const key = storable(given);
    if (key === PROTOTYPE_KEY || member === undefined) continue;
    result[key] = storableJson(member, depth + 1);
    if (result[key] === TOO_DEEP) return TOO_DEEP;
  }
  return result;
}

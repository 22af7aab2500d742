// DSpace shows its hidden fields to whoever may edit an item, and so to us. They are removed before anything is stored.
import type { Item } from "./item.js";

/** It names the submitter, with an e-mail address. */
export const PROVENANCE = "dc.description.provenance";
/** The member for related resources, such as the submitter's account and files with their own provenance. */
export const EMBEDDED = "_embedded";

export function withoutFields(item: Item, fields: readonly string[]): Item {
  if (!fields.some((field) => Object.hasOwn(item.metadata, field))) return item;
  const shown = Object.entries(item.metadata).filter(([field]) => !fields.includes(field));
  return { ...item, metadata: Object.fromEntries(shown) };
}

/** JSON text without the hidden fields at any depth. It is for rejected input, whose shape is unknown. */
export function jsonWithoutFields(input: unknown, fields: readonly string[]): string {
  const dropped = new Set([PROVENANCE, EMBEDDED, ...fields]);
  return JSON.stringify(input, (key, value) => (dropped.has(key) ? undefined : value));
}

import type { Item } from "../../src/model/item.js";
import type { MetadataValue } from "../../src/model/metadata.js";
import { DEFAULT_FIELDS } from "../../src/runtime/config/defaults.js";

export const AUTHOR = "dc.contributor.author";
export const EDITOR = "dc.contributor.editor";
export const AFFILIATION = "oairecerif.author.affiliation";
export const PROJECT = "dc.relation.project";
export const JOURNAL = "dc.relation.journal";
export const ISSUED = "dc.date.issued";

type Value = string | MetadataValue;

/** An item. A field takes one value or a list, each as text or in full. `members` sets `lastModified` and the like. */
export function item(id: string, fields: Record<string, Value | Value[]> = {}, members: Partial<Item> = {}): Item {
  const metadata = Object.entries(fields).map(([field, values]) => [
    field,
    [values].flat().map((value) => (typeof value === "string" ? { value } : value)),
  ]);
  return { id, metadata: Object.fromEntries(metadata), ...members };
}

/** An item that has authors and nothing else. */
export function paper(id: string, ...authors: Value[]): Item {
  return item(id, { [AUTHOR]: authors });
}

export function deletion(id: string, members: Partial<Item> = {}) {
  return { type: "Delete", item: { id, ...members } };
}

export function keyed(value: string, authority: string): MetadataValue {
  return { value, authority };
}

export function generated(value: string, id: string, source = "orcid"): MetadataValue {
  return keyed(value, `will be generated::${source}::${id}`);
}

export function referenced(value: string, id: string, source = "orcid"): MetadataValue {
  return keyed(value, `will be referenced::${source}::${id}`);
}

/** The `lastModified` of the nth day of a year, so that tests can order their edits. */
export function onDay(n: number) {
  return { lastModified: new Date(Date.UTC(2024, 0, n)).toISOString() };
}

/** A configuration whose fields, the default ones unless it has its own, match by name where they do not say. */
export function byName(config: { fields?: Record<string, object>; [key: string]: unknown } = {}) {
  const fields = Object.entries(config.fields ?? DEFAULT_FIELDS).map(([name, field]) => [
    name,
    { match: "name", ...field },
  ]);
  return { ...config, fields: Object.fromEntries(fields) };
}

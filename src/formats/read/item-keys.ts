import { hash } from "node:crypto";
import { append } from "../../model/collections.js";
import { normaliseDoi } from "../../model/identifiers.js";
import type { Metadata } from "../../model/metadata.js";
import { isRecord, type JsonObject } from "../../model/untrusted.js";

/** Fields that identify the item itself, unlike `dc.relation.uri`. */
const IDENTIFIER_FIELD = /^[^.]+\.identifier(\.(uri|url|doi|handle|hdl))?$/i;
const HANDLE_PREFIX = /^(?:https?:\/\/)?hdl\.handle\.net\/|^https?:\/\/\S+?\/handle\/|^(?:hdl:|info:hdl\/)/i;
const ADDRESS_FIELDS = ["dc.identifier.uri", "dc.identifier.url", "dc.identifier"];
const PAGE = /^https?:\/\/[^\s/?]+[/?]\S+$/i;
const LONGEST_ADDRESS = 400;
const HANDLE = /^\d[\w.]*\/[^\s?#]+/;

const identifying = new WeakMap<object, Metadata>();

/**
 * Has an item's id made from `basis`, and not from all of its `metadata`. Stored rows are known by their ids, so a
 * reader that learns to take more from a table must leave that out of them.
 */
export function identifiedBy(basis: Metadata, metadata: Metadata): Metadata {
  identifying.set(metadata, basis);
  return metadata;
}

/** The handles of an item that is not yet checked, then its DOIs. The order of its fields does not matter. */
export function handlesAndDois(item: JsonObject): string[] {
  const handles: (string | undefined)[] = [];
  const dois: (string | null)[] = [];
  for (const [field, values] of fieldsOf(item)) {
    if (!IDENTIFIER_FIELD.test(field)) continue;
    for (const value of values) {
      const text = textOf(isRecord(value) ? value.value : value);
      if (HANDLE_PREFIX.test(text) || /\.(handle|hdl)$/i.test(field)) handles.push(bareHandle(text));
      else dois.push(normaliseDoi(text));
    }
  }
  const keys = [bareHandle(textOf(item.handle)), ...handles.sort(), ...dois.sort()];
  return [...new Set(keys)].filter((key): key is string => typeof key === "string" && key.length <= 200);
}

/**
 * A hash of what the metadata says, or undefined when it says nothing. It leaves out whatever saving a file again
 * may change: the order and case of columns, white space, and how accents are composed.
 */
export function contentHash(item: JsonObject): string | undefined {
  const columns = new Map<string, string[][]>();
  for (const [field, values] of fieldsOf(item)) {
    for (const entry of values) {
      const { value, language, authority } = isRecord(entry) ? entry : ({ value: entry } as JsonObject);
      const text = textOf(value).normalize("NFC").replace(/\s+/g, " ");
      if (text === "") continue;
      append(columns, `${field}[${textOf(language)}]`.toLowerCase(), [text, textOf(authority)]);
    }
  }
  if (columns.size === 0) return undefined;
  const content = [...columns].sort(([one], [other]) => (one < other ? -1 : 1));
  return hash("sha256", JSON.stringify(content)).slice(0, 32);
}

/**
 * The item's own address: the first value of the first of `ADDRESS_FIELDS` that it has, if that is a web page other than
 * a site's front page. The index `item_address` reads the same value from stored items.
 */
export function addressOf({ metadata }: JsonObject): string | undefined {
  if (!isRecord(metadata)) return undefined;
  const [first] = ADDRESS_FIELDS.flatMap((field) => metadata[field] ?? []);
  const text = textOf(isRecord(first) ? first.value : first);
  return PAGE.test(text) && text.length <= LONGEST_ADDRESS && bareId(text) === text ? text : undefined;
}

/** A link to a handle or a DOI gives the bare handle or DOI, as it would without an id column. Other text stays. */
export function bareId(text: string): string {
  return (
    (HANDLE_PREFIX.test(text) ? bareHandle(text) : /^(\S*doi\.org\/|doi:|10\.)/i.test(text) && normaliseDoi(text)) ||
    text
  );
}

/** 53 bits that stand for a text, in any letter case. */
export function fingerprint(text: string): number {
  return Number(hash("sha256", text.toLowerCase(), "buffer").readBigUInt64BE() >> 11n);
}

function bareHandle(text: string): string | undefined {
  return HANDLE.exec(text.replace(HANDLE_PREFIX, ""))?.[0].replace(/\/$/, "");
}

function fieldsOf({ metadata }: JsonObject): [string, unknown[]][] {
  if (!isRecord(metadata)) return [];
  return Object.entries(identifying.get(metadata) ?? metadata).map(([field, values]) => [
    field,
    Array.isArray(values) ? values : [values],
  ]);
}

function textOf(value: unknown): string {
  return typeof value === "string" || typeof value === "number" ? String(value).trim() : "";
}

// Checks items without a schema library, in one pass, and builds a path only for a fault. Every item of a bulk ingest
// goes through this code, so it has to be fast.
import { parseInstant } from "./dates.js";
import type { Fault } from "./errors.js";
import { EMBEDDED, PROVENANCE } from "./hidden.js";
import type { Item } from "./item.js";
import {
  grouped,
  MAX_DEPTH,
  MAX_FIELD_LENGTH,
  MAX_FIELDS,
  MAX_ID_LENGTH,
  MAX_SIZE,
  MAX_TEXT_LENGTH,
  MAX_VALUES,
  MAX_VALUES_OF_FIELD,
  MOST_FAULTS,
} from "./limits.js";
import type { Metadata, MetadataValue } from "./metadata.js";
import { PROTOTYPE_KEY, storable, storableJson, TOO_DEEP } from "./storable.js";
import { isRecord, kindOf, quote } from "./untrusted.js";

const TOO_DEEP_MESSAGE = `is nested more than ${MAX_DEPTH} levels deep`;

/** A checked copy of an item, to be used only if no fault was added. `prefix` leads the path of each fault. */
export function readItem(
  input: Record<string, unknown>,
  prefix: string,
  needsMetadata: boolean,
  faults: Fault[],
): Item {
  const idKey = input.id == null && input.uuid != null ? "uuid" : "id";
  const item: Item = {
    id: readId(input[idKey], prefix + idKey, faults),
    metadata: input.metadata == null && !needsMetadata ? {} : readMetadata(input.metadata, `${prefix}metadata`, faults),
  };
  for (const given of Object.keys(input)) {
    const key = storable(given);
    const member = input[given];
    if (key === "id" || key === "metadata" || key === EMBEDDED || key === PROTOTYPE_KEY || member === undefined)
      continue;
    if (key === "lastModified") item[key] = readTime(member, prefix + key, faults);
    else if (key === "inArchive" || key === "withdrawn") item[key] = readFlag(member, prefix + key, faults);
    else {
      item[key] = storableJson(member);
      if (item[key] === TOO_DEEP) faults.push({ at: prefix + key, message: TOO_DEEP_MESSAGE });
    }
  }
  if (faults.length === 0 && sizeOf(item) > MAX_SIZE)
    faults.push({ at: prefix.slice(0, -1), message: `the item is larger than ${MAX_SIZE / 2 ** 20} MiB` });
  return item;
}

/** Slightly underestimates the length of the JSON text, at a fraction of the cost of writing it. */
function sizeOf(json: unknown): number {
  if (typeof json === "string") return json.length + 1;
  let size = 1;
  if (Array.isArray(json)) for (const member of json) size += sizeOf(member);
  else if (isRecord(json)) for (const key in json) size += key.length + sizeOf(json[key]);
  return size;
}

export function readId(input: unknown, at: string, faults: Fault[], maxLength: number = MAX_ID_LENGTH): string {
  if (Number.isSafeInteger(input)) return String(input);
  if (typeof input !== "string") {
    faults.push({ at, message: input == null ? "is missing" : `must be text, not ${kindOf(input)}` });
    return "";
  }
  const id = storable(input);
  if (id.trim() === "") faults.push({ at, message: "must not be blank" });
  else if (id.length > maxLength) faults.push({ at, message: `must be at most ${maxLength} characters long` });
  return id;
}

function readTime(input: unknown, at: string, faults: Fault[]): string | null {
  const given = input instanceof Date ? (input.toJSON() ?? String(input)) : input;
  const text = typeof given === "string" ? storable(given).trim() : given;
  if (text === null || text === "") return null;
  if (typeof text === "string" && parseInstant(text) !== null) return text;
  faults.push({ at, message: `must be a time such as 2026-01-05T10:00:00Z, not ${kindOf(given)}` });
  return null;
}

function readFlag(input: unknown, at: string, faults: Fault[]): boolean | null {
  if (input === null || typeof input === "boolean") return input;
  const word = typeof input === "string" ? input.trim().toLowerCase() : undefined;
  if (word === "true" || word === "false") return word === "true";
  faults.push({ at, message: `must be true or false, not ${kindOf(input)}` });
  return null;
}

function readMetadata(input: unknown, at: string, faults: Fault[]): Metadata {
  const metadata: Metadata = {};
  if (!isRecord(input)) {
    const message = input == null ? "is missing" : `must map field names to their values, not be ${kindOf(input)}`;
    faults.push({ at, message });
    return metadata;
  }
  const fields = Object.keys(input);
  const excess = excessOf(input, fields);
  if (excess) {
    faults.push({ at, message: excess });
    return metadata;
  }
  for (const given of fields) {
    const field = storable(given);
    if (field === PROVENANCE || field === PROTOTYPE_KEY) continue;
    if (field.trim() === "" || field.length > MAX_FIELD_LENGTH) {
      const message = `a field's name must be 1 to ${MAX_FIELD_LENGTH} characters long, and not blank`;
      faults.push({ at: `${at}[${quote(field)}]`, message });
      continue;
    }
    // Two field names can become equal once NULs are removed. Their values are then joined.
    const values = (Object.hasOwn(metadata, field) && metadata[field]) || [];
    const list = input[given] ?? [];
    let place = 0;
    const refuse: Refuse = (member, message) => {
      if (faults.length >= MOST_FAULTS) return;
      faults.push({
        at: `${at}[${JSON.stringify(field)}]${Array.isArray(list) ? `[${place}]` : ""}${member}`,
        message,
      });
    };
    for (const value of Array.isArray(list) ? list : [list]) {
      values.push(readValue(value, refuse));
      place++;
    }
    metadata[field] = values;
  }
  return metadata;
}

function excessOf(metadata: Record<string, unknown>, fields: readonly string[]): string | undefined {
  const tooMany = (count: number, what: string, most: number): string =>
    `has ${grouped(count)} ${what}; an item may have ${grouped(most)}`;
  if (fields.length > MAX_FIELDS) return tooMany(fields.length, "fields", MAX_FIELDS);
  let values = 0;
  for (const field of fields) {
    const list = metadata[field];
    const count = Array.isArray(list) ? list.length : 1;
    if (count > MAX_VALUES_OF_FIELD)
      return tooMany(count, `values of ${field.slice(0, MAX_FIELD_LENGTH)}`, MAX_VALUES_OF_FIELD);
    values += count;
  }
  return values > MAX_VALUES ? tooMany(values, "values", MAX_VALUES) : undefined;
}

type Refuse = (member: string, message: string) => void;

function readValue(input: unknown, refuse: Refuse): MetadataValue {
  if (!isRecord(input)) return { value: readText(input, "", refuse) ?? "" };
  if (input.value === undefined) refuse(".value", "is missing");
  const value: MetadataValue & Record<string, unknown> = { value: readText(input.value, ".value", refuse) ?? "" };
  for (const given of Object.keys(input)) {
    const member = input[given];
    const key = storable(given);
    if (key === "value" || key === PROTOTYPE_KEY || member === undefined) continue;
    if (key === "authority") value.authority = readText(member, ".authority", refuse);
    else if (key === "language") value.language = readText(member, ".language", refuse);
    else if (key === "confidence") {
      const confidence = typeof member === "string" && /^-?\d+$/.test(member) ? Number(member) : member;
      if (Number.isFinite(confidence)) value.confidence = confidence as number;
      else if (member !== null) refuse(".confidence", `must be a number, not ${kindOf(member)}`);
    } else {
      value[key] = storableJson(member);
      if (value[key] === TOO_DEEP) refuse(`.${key}`, TOO_DEEP_MESSAGE);
    }
  }
  return value;
}

function readText(input: unknown, member: string, refuse: Refuse): string | null {
  if (typeof input === "string") {
    if (input.length <= MAX_TEXT_LENGTH) return storable(input);
    refuse(member, `is ${grouped(input.length)} characters long; a value may have ${grouped(MAX_TEXT_LENGTH)}`);
    return null;
  }
  if (typeof input === "number" && Math.abs(input) <= Number.MAX_SAFE_INTEGER) return String(input);
  // A number beyond the safe range is refused too, since it lost digits when the JSON was parsed.
  if (input != null) refuse(member, `must be text, not ${kindOf(input)}`);
  return null;
}

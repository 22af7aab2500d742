// A record of the Research Organization Registry (ROR), cut down to what matching needs, and the keys that find it.
import { z } from "zod";
import { fold } from "../../model/text.js";
import { areaAtEnd } from "../../names/organisations/address.js";
import { isHead } from "../../names/organisations/vocabulary.js";
import { isTelling, wordsOf } from "../../names/organisations/words.js";
import type { RegistryKind } from "../registries/registry.js";
import { acronymKey, funderKey, inCountry, nameKey, shortenedKey, stemKey, termsOf, without } from "./keys.js";

export interface RorRelative {
  readonly id: string;
  readonly name: string;
}

/** Empty lists and texts are left out, since every record is stored and sent as JSON. */
export interface RorRecord {
  /** The nine characters that end the record's URL. */
  readonly id: string;
  /** The name that ROR displays. */
  readonly name: string;
  /** Its official names in other languages. */
  readonly labels?: readonly string[];
  /** Former and informal names. */
  readonly aliases?: readonly string[];
  readonly acronyms?: readonly string[];
  /** Such as `education`, `company` or `funder`. */
  readonly types: readonly string[];
  /** ISO codes, the main seat's first. */
  readonly countries: readonly string[];
  readonly cities?: readonly string[];
  readonly regions?: readonly string[];
  readonly parents?: readonly RorRelative[];
  /** The ids of organisations that are tied to it without being its parents, as a university is to its hospital. */
  readonly related?: readonly string[];
  /** How many organisations are its parts. */
  readonly children?: number;
  readonly successors?: readonly string[];
  /** Its ids in Crossref's Open Funder Registry, without the prefix `10.13039/`. */
  readonly funderIds?: readonly string[];
  /** Absent while it is active. A withdrawn record was made in error. */
  readonly ended?: "inactive" | "withdrawn";
}

/** A change to the tables in data/organisations may change the keys, and then `keysVersion` must rise. */
export const ROR: RegistryKind<RorRecord> = { name: "ror", keysVersion: 3, mostPerKey: 30, keysOf: keysOfRorRecord };

const ID = z
  .string()
  .regex(/0[a-z0-9]{6}\d\d$/, "is no ROR id")
  .transform((url) => url.slice(-9));

const DUMPED = z.object({
  id: ID,
  names: z.array(z.object({ value: z.string(), types: z.array(z.string()) })).min(1),
  status: z.string(),
  types: z.array(z.string()).default([]),
  locations: z
    .array(
      z.object({
        geonames_details: z.object({
          name: z.string().nullish(),
          country_code: z.string().nullish(),
          country_subdivision_name: z.string().nullish(),
        }),
      }),
    )
    .default([]),
  relationships: z.array(z.object({ id: ID, type: z.string(), label: z.string().nullish() })).default([]),
  external_ids: z.array(z.object({ type: z.string(), all: z.array(z.string()) })).default([]),
});

/** Reads one element of a dump in version 2 of ROR's schema. Throws an error that names the first faulty field. */
export function rorRecordOf(raw: unknown): RorRecord {
  const parsed = DUMPED.safeParse(raw);
  if (!parsed.success) {
    const [issue] = parsed.error.issues;
    throw new Error(`not a record in version 2 of ROR's schema (${issue?.path.join(".")}: ${issue?.message})`);
  }
  const { id, names, status, types, locations, relationships, external_ids } = parsed.data;
  const named = (type: string): string[] => names.flatMap(({ value, types }) => (types.includes(type) ? value : []));
  const name = named("ror_display")[0] ?? names[0]?.value ?? id;
  const places = locations.map(({ geonames_details }) => geonames_details);
  const relatives = (wanted: string): RorRelative[] =>
    relationships.flatMap(({ id, type, label }) => (type === wanted ? { id, name: label ?? id } : []));
  const children = relatives("child").length;
  const lists = {
    labels: named("label").filter((label) => label !== name),
    aliases: named("alias"),
    acronyms: named("acronym"),
    cities: distinct(places.map((place) => place.name)),
    regions: distinct(places.map((place) => place.country_subdivision_name)),
    parents: relatives("parent"),
    related: relatives("related").map((relative) => relative.id),
    successors: relatives("successor").map((relative) => relative.id),
    funderIds: external_ids.flatMap(({ type, all }) => (type === "fundref" ? all : [])),
  };
  return {
    id,
    name,
    types,
    countries: distinct(places.map((place) => place.country_code)),
    ...Object.fromEntries(Object.entries(lists).filter(([, list]) => list.length > 0)),
    ...(children > 0 && { children }),
    ...((status === "inactive" || status === "withdrawn") && { ended: status }),
  };
}

function distinct(texts: readonly (string | null | undefined)[]): string[] {
  return [...new Set(texts.flatMap((text) => text || []))];
}

/** ROR tells a company's national branches apart as "Quill (Sweden)". Nobody writes the name so. */
export function withoutCountry(name: string): string {
  const [, before = name, bracket = ""] = /^(.+) \(([^()]+)\)$/.exec(name) ?? [];
  return bracket && areaAtEnd(wordsOf(bracket))?.isRegion === false ? before : name;
}

export function keysOfRorRecord(record: RorRecord): number[] {
  const keys = new Set((record.funderIds ?? []).map(funderKey));
  const addPlaced = (key: number): void => {
    for (const country of record.countries) keys.add(inCountry(key, country));
  };
  for (const name of [record.name, ...(record.labels ?? []), ...(record.aliases ?? [])]) {
    const terms = termsOf(withoutCountry(name));
    if (terms.length === 0) continue;
    keys.add(nameKey(terms));
    if (terms.every(({ kind }) => kind !== "proper")) addPlaced(nameKey(terms));
    if (terms.length > 1) keys.add(stemKey(terms));
    // "Quill Institute of Marine Sciences" is also called "Quill Institute".
    const lead = terms.slice(0, terms.findIndex(isHead) + 1);
    if (lead.length < terms.length && lead.some(isTelling)) keys.add(shortenedKey(nameKey(lead)));
    if (terms.length > 2) for (const term of terms) keys.add(shortenedKey(without(nameKey(terms), term)));
  }
  for (const acronym of record.acronyms ?? []) {
    keys.add(acronymKey(fold(acronym)));
    addPlaced(acronymKey(fold(acronym)));
  }
  return [...keys];
}

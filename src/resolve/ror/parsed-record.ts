import { fold } from "../../model/text.js";
import type { Word } from "../../names/organisations/words.js";
import { spelling } from "./align.js";
import { spelledOut, termsOf } from "./keys.js";
import { type RorRecord, withoutCountry } from "./record.js";

export interface RorName {
  readonly text: string;
  readonly kind: "label" | "alias" | "acronym";
  /** Without a country in brackets, and without "The". */
  readonly folded: string;
  readonly terms: readonly Word[];
}

/** A record's names and places, taken apart for comparing. */
export interface ParsedRecord {
  readonly names: readonly RorName[];
  readonly acronyms: readonly RorName[];
  /** The spellings of its cities. "Frankfurt am Main" also gives that of "Frankfurt". */
  readonly cities: readonly string[];
  readonly regions: readonly string[];
}

const parsedRecords = new WeakMap<RorRecord, ParsedRecord>();

export function parsedRecord(record: RorRecord): ParsedRecord {
  let parsed = parsedRecords.get(record);
  if (!parsed) {
    const { name, labels = [], aliases = [], acronyms = [], cities = [], regions = [] } = record;
    parsed = {
      names: [...namesOf([name, ...labels], "label"), ...namesOf(aliases, "alias")],
      acronyms: acronyms.map((text) => ({ text, kind: "acronym", folded: fold(text), terms: [] })),
      cities: [...new Set(cities.flatMap((city) => [city, city.replace(/ \p{Ll}.*| City$/u, "")]))].map(spellingOf),
      regions: regions.map(spellingOf),
    };
    parsedRecords.set(record, parsed);
  }
  return parsed;
}

function namesOf(texts: readonly string[], kind: RorName["kind"]): RorName[] {
  return texts.map((text) => {
    const bare = withoutCountry(text);
    return { text, kind, folded: fold(spelledOut(bare)).replace(/^the/, ""), terms: termsOf(bare) };
  });
}

function spellingOf(place: string): string {
  return spelling(termsOf(place));
}

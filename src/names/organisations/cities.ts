// Recognises cities. One that is missed here only keeps the phrase before it from being taken for an employer.
import { createRequire } from "node:module";
import type { CityData } from "city-timezones";
import { append } from "../../model/collections.js";
import { readSets } from "../../model/tables.js";
import { foldWords } from "../../model/text.js";
import { usualSpelling } from "./gazetteer.js";
import type { Word } from "./words.js";

/** Smaller towns too often share their name with a firm or a person. */
const LEAST_INHABITANTS = 50_000;

const LISTED = readSets("organisations/cities", ["city", "city and province"], spellingOfName);

function spellingOfName(name: string): string {
  return foldWords(name).map(usualSpelling).join("");
}

function spelling(words: readonly Word[]): string {
  return words.reduce((text, { folded }) => text + usualSpelling(folded), "");
}

let countriesByCity: ReadonlyMap<string, readonly string[]> | undefined;

/** The gazetteer is read on first use, since most commands never need it. */
function readGazetteer(): ReadonlyMap<string, readonly string[]> {
  const { cityMapping } = createRequire(import.meta.url)("city-timezones") as { cityMapping: CityData[] };
  const countries = new Map<string, string[]>();
  for (const { city_ascii, pop, iso2 } of cityMapping) {
    if (pop >= LEAST_INHABITANTS) append(countries, spellingOfName(city_ascii), iso2);
  }
  return countries;
}

/** The countries in which the gazetteer has a city of this name. */
export function countriesOfCity(words: readonly Word[]): readonly string[] {
  countriesByCity ??= readGazetteer();
  return countriesByCity.get(spelling(words)) ?? [];
}

export function isCity(words: readonly Word[]): boolean {
  return countriesOfCity(words).length > 0 || LISTED.city.has(spelling(words)) || isAlsoProvince(words);
}

export function isAlsoProvince(words: readonly Word[]): boolean {
  return LISTED["city and province"].has(spelling(words));
}

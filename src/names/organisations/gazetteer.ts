// The names of countries and regions, and the spellings of cities. Stored keys depend on the spellings.
import { readSpellings, readTable } from "../../model/tables.js";
import { ADDRESS_WORDS } from "./special-cases.js";

const COUNTRY_LANGUAGES = ["en", "de", "fr", "es", "pt", "it"];

const OTHER_COUNTRY_NAMES = readTable("organisations/countries", /^[A-Z]{2}$/);
const REGIONS = readTable("organisations/regions", /^([A-Z]{2}|ambiguous)$/);

/** Addresses give Hong Kong and Macao with or without a country after them, so they count as cities. */
const CITY_TERRITORIES = new Set(["HK", "MO"]);

const USUAL_SPELLING = readSpellings("organisations/place-spellings");

/** One spelling for a folded name, so that "Muenchen", "München" and "Munich" are equal. */
export function usualSpelling(word: string): string {
  const plain = word.replace(/([aou])e(?=.)/g, "$1");
  return USUAL_SPELLING.get(word) ?? USUAL_SPELLING.get(plain) ?? plain;
}

export interface Area {
  /** The ISO code. Empty when the name does not tell. */
  readonly country: string;
  readonly isRegion: boolean;
}

const english = new Intl.DisplayNames("en", { type: "region" });

export function countryName(code: string): string {
  return english.of(code) ?? code;
}

/** Every name of a country or region. When a name comes twice, the later meaning is the one to keep. */
export function* areaNames(): Iterable<[string, Area]> {
  const letters = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
  const codes = letters
    .flatMap((first) => letters.map((second) => first + second))
    .filter((code) => countryName(code) !== code && !CITY_TERRITORIES.has(code))
    // Withdrawn codes, such as DD, have the name of their successor.
    .filter((code) => new Intl.Locale("und", { region: code }).toString() === `und-${code}`);
  for (const language of COUNTRY_LANGUAGES.toReversed()) {
    const names = new Intl.DisplayNames(language, { type: "region" });
    for (const country of codes) {
      const name = names.of(country) ?? country;
      if (!ADDRESS_WORDS["no country"].has(name.toLowerCase())) yield [name, { country, isRegion: false }];
    }
  }

  for (const { label, entries } of OTHER_COUNTRY_NAMES) {
    for (const name of entries) yield [name, { country: label, isRegion: false }];
  }
  for (const { label, entries } of REGIONS) {
    for (const name of entries) yield [name, { country: label === "ambiguous" ? "" : label, isRegion: true }];
  }
}

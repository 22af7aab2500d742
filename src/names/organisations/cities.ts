// Recognises large cities. One that is missed here only keeps the phrase before it from being taken for an employer.
import { readSets } from "../../model/tables.js";
import { usualSpelling } from "./gazetteer.js";
import { type Word, wordsOf } from "./words.js";

const LISTED = readSets("organisations/cities", ["city", "city and province"], (name) => name);

function spelling(words: readonly Word[]): string {
  return words.map(({ folded }) => usualSpelling(folded)).join("");
}

const spellings = (names: readonly string[]): ReadonlySet<string> =>
  new Set(names.map((name) => spelling(wordsOf(name))));

let cities: ReadonlySet<string> | undefined;
let provinces: ReadonlySet<string> | undefined;

export function isCity(words: readonly Word[]): boolean {
  cities ??= spellings([
    ...LISTED.city,
    ...LISTED["city and province"],
    ...Intl.supportedValuesOf("timeZone").map((zone) => zone.slice(zone.lastIndexOf("/") + 1)),
  ]);
  return cities.has(spelling(words));
}

export function isAlsoProvince(words: readonly Word[]): boolean {
  provinces ??= spellings([...LISTED["city and province"]]);
  return provinces.has(spelling(words));
}

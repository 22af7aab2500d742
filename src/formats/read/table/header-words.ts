// Reads a header that is in no table of headers by its words, since every exporter and language has its own phrase.
import { memoise } from "../../../model/memoise.js";
import { readTable } from "../../../model/tables.js";
import { fold, foldWords } from "../../../model/text.js";

const MEANINGS = new Map(
  readTable("columns/header-words", /^[a-zA-Z]+$/).flatMap(({ label, entries }) =>
    entries.map((entry) => [fold(entry), label] as const),
  ),
);

/** The role of a header whose words have several meanings, by those in alphabetical order. */
const PHRASES: ReadonlyMap<string, string> = new Map([
  ["container title", "container"],
  ["date year", "year"],
  ["container issn", "issn"],
  ["issn number", "issn"],
  ["doi number", "doi"],
  ["authors familyNames", "familyNames"],
  ["authors givenNames", "givenNames"],
  ["authors middleNames", "middleNames"],
]);
const ALONE = new Set(["title", "authors", "editors", "container", "year", "date", "type", "doi", "issn"]);

/** Undefined if any word is unknown: "Project title" and "Date added" are no work's title and date. */
export const roleByWords: (header: string) => string | undefined = memoise((header) => {
  const words = foldWords(header.replace(/(?<=\p{Ll}{2})(?=\p{Lu}\p{Ll})|(?<=\p{L})(?=\d)/gu, " "));
  const isNumber = (word: string): boolean => /^\d{1,2}$/.test(word);
  const meanings = new Set(
    words.map((word) => (isNumber(word) ? "filler" : (MEANINGS.get(word) ?? MEANINGS.get(word.replace(/s$/, ""))))),
  );
  if (meanings.has(undefined)) return undefined;
  const telling = [...meanings].filter((one) => one !== "filler" && one !== "name" && one !== "work").sort();
  const phrase = telling.join(" ");
  if (phrase === "") return meanings.has("name") && meanings.has("work") ? "title" : undefined;
  // "First author's name" is a whole name, and "Author's first name" is not.
  if (/^first (?!name)/.test(words.join(" ")) && phrase === "authors givenNames") return "firstAuthor";
  if (/^last (?!name)/.test(words.join(" ")) && phrase === "authors familyNames") return "otherAuthors";
  if (phrase === "authors" && words.some(isNumber)) return "otherAuthors";
  return ALONE.has(phrase) ? phrase : PHRASES.get(phrase);
}, 1000);

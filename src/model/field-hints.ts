import { readTable } from "./tables.js";
import { foldWords } from "./text.js";

const HINTS = [
  "person",
  "affiliation",
  "unit",
  "organisation",
  "funding",
  "project",
  "journal",
  "contributor",
  "source",
  "publisher",
  "other",
  "never",
] as const;

/** What a word in a field's name says. data/fields/names.txt explains each. */
export type Hint = (typeof HINTS)[number];

/** A shorter entry would be found by chance, as "ort" is in "report". */
const SHORTEST_PART = 6;

const ENTRIES = readTable("fields/names", HINTS)
  .flatMap(({ label, entries }) =>
    entries.map((entry) => {
      const words = foldWords(entry);
      const letters = words.join("");
      const isPart = letters.length >= SHORTEST_PART || entry.endsWith("*");
      return { hint: label, letters, pattern: isPart ? words.join(" ?") : `(?<!\\S)${words.join(" ?")}(?!\\S)` };
    }),
  )
  .sort((one, other) => other.letters.length - one.letters.length);
const HINT_OF = new Map(ENTRIES.map(({ letters, hint }) => [letters, hint]));
const ANY_ENTRY = new RegExp(ENTRIES.map(({ pattern }) => pattern).join("|"), "g");

export function hintsIn(field: string): ReadonlySet<Hint> {
  const words = foldWords(field.replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{L}{2})(?=\d)/gu, " ")).join(" ");
  return new Set(words.match(ANY_ENTRY)?.flatMap((found) => HINT_OF.get(found.replaceAll(" ", "")) ?? []));
}

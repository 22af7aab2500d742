import { readTable } from "../../model/tables.js";

/** Matches any of the phrases under a label of data/wording.txt, as whole words. It is the source of a pattern. */
export function wording(label: (typeof LABELS)[number]): string {
  const phrases = ROWS.filter((row) => row.label === label).flatMap(({ entries }) => entries);
  const patterns = phrases.sort((a, b) => b.length - a.length).map(patternOf);
  return String.raw`(?<![\p{L}\d])(?:${patterns.join("|")})(?![\p{L}\d])`;
}

const LABELS = [
  "and",
  "and others",
  "role before",
  "note",
  "no funding",
  "unaffiliated",
  "funded by",
  "filler",
  "after funder",
  "verb",
  "journal subtitle",
] as const;
const ROWS = readTable("wording", LABELS);

/** An accent may be left out, and so may the full stop of an abbreviation. */
function patternOf(phrase: string): string {
  return phrase
    .replace(/\.( ?)/g, (_, space: string) => (space ? String.raw`(?:\. ?| )` : String.raw`\.?`))
    .replace(/[\u00c0-\u017f]/g, (letter) => `[${letter}${letter.normalize("NFD").charAt(0)}]`)
    .replaceAll("'", "['’]");
}

import { readSets } from "../../model/tables.js";

/** Single words that the general rules would misread. The table explains each label. */
export const SPECIAL_CASES = readSets("organisations/special-cases", [
  "order matters",
  "numbered",
  "research society",
  "acronym",
  "contraction",
]);

export const ADDRESS_WORDS = readSets("organisations/address-words", [
  "postal",
  "site",
  "region and town",
  "province",
  "named after campus",
  "no country",
]);

const ENDINGS = readSets(
  "organisations/endings",
  ["subject", "street", "english", "german", "trade", "after health", "after trade", "trade or subject"],
  (entry) => entry,
);

/** The source of a pattern that matches any of the endings under a label. */
export function ending(label: keyof typeof ENDINGS): string {
  return `(?:${[...ENDINGS[label]].join("|")})`;
}

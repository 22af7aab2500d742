import { readSets } from "../../model/tables.js";

/** Single words that the general rules would misread. The table explains each label. */
export const SPECIAL_CASES = readSets("organisations/special-cases", [
  "order matters",
  "numbered",
  "research society",
  "acronym",
]);

export const ADDRESS_WORDS = readSets("organisations/address-words", ["postal", "site", "region and town"]);

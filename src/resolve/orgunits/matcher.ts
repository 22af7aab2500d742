import { readAffiliation } from "../../names/organisations/affiliation.js";
import { type ParsedOrgunit, parseOrgunit } from "../../names/organisations/parsed-name.js";
import { resemblance } from "../../names/organisations/resemblance.js";
import { isShortened } from "../../names/organisations/words.js";
import type { Matcher } from "../matching/matcher.js";
import { scoredMatcher } from "../matching/scored-matcher.js";
import { readOrgunit } from "./read.js";

export const orgunitMatcher: Matcher = scoredMatcher<ParsedOrgunit>({
  type: "orgunit",
  read: readOrgunit,
  parse: parseOrgunit,
  resemblance,

  keysOf({ forms, withoutPatron, letters, acronym, initials }) {
    // An acronym's one form is its letters, so these meet it under the same key.
    return [...forms, withoutPatron, letters, acronym, initials.length > 2 ? initials : ""];
  },

  soughtKeysOf: ({ forms, withoutPatron, acronym, initials, towns }) => [
    ...forms,
    withoutPatron,
    acronym,
    initials.length > 2 && towns.length > 0 ? initials : "",
  ],

  // A misspelling seldom touches both ends of a name.
  doubtKeysOf: ({ proper, common }) =>
    proper.length > 5 ? [`${proper.slice(0, 4)}-${common}`, `-${proper.slice(-4)} ${common}`] : [],

  isFuller: (name, than) => flaws(name) < flaws(than),
});

/** What keeps a name from being the one to show: an acronym, abbreviations, one letter case, text around it. */
function flaws(name: string): number {
  const { words, name: found } = readAffiliation(name);
  const isAcronym = parseOrgunit({ name }).letters !== "";
  const isOneCase = name === name.toLowerCase() || name === name.toUpperCase();
  return (isAcronym ? 100 : 0) + words.filter(isShortened).length + (isOneCase ? 1 : 0) + (found === name ? 0 : 10);
}

import { memoise } from "../../model/memoise.js";
import { anchorOf, isAnchored } from "../../model/stored/anchor.js";
import type { Naming } from "../../model/stored/entity.js";
import { isOneCase } from "../../model/text.js";
import { readAffiliation } from "../../names/organisations/affiliation.js";
import { type ParsedOrgunit, parseOrgunit } from "../../names/organisations/parsed-name.js";
import { isShortened } from "../../names/organisations/words.js";
import type { Matcher } from "../matching/matcher.js";
import { scoredMatcher } from "../matching/scored-matcher.js";
import { parseUnitName, type UnitName, unitResemblance, withKeysAlone } from "../trusted/charted-names.js";
import { isTrusted } from "../trusted/match.js";
import { anchorOrgunits } from "./anchor.js";
import { readOrgunit } from "./read.js";
import { withOwnKnowledge } from "./reconsider.js";

/** An alias that ROR has matched is also compared as it was written, so that loading ROR parts no values. */
type OrgunitName = UnitName & { readonly written?: ParsedOrgunit };

const parseAnchored = memoise((text): OrgunitName => {
  const [qualifier = "", name = ""] = text.split("\n");
  const written = anchorOf({ qualifier })?.written;
  return { ...parseOrgunit({ name, qualifier }), ...(written && { written: parseOrgunit(written) }) };
}, 5000);

function parse(naming: Naming): OrgunitName {
  return isAnchored(naming) && !isTrusted(naming)
    ? parseAnchored(`${naming.qualifier}\n${naming.name}`)
    : parseUnitName(naming);
}

function formsOf(name: OrgunitName): UnitName[] {
  return name.written ? [name, name.written] : [name];
}

function inAllForms(keysOf: (name: ParsedOrgunit) => readonly string[]): (name: OrgunitName) => readonly string[] {
  return (name) => formsOf(name).flatMap(withKeysAlone(keysOf));
}

const byNames = scoredMatcher<OrgunitName>({
  type: "orgunit",
  read: readOrgunit,
  parse,
  resemblance: (ours, theirs) => unitResemblance(ours.flatMap(formsOf), theirs.flatMap(formsOf)),

  keysOf: inAllForms(({ forms, letters, acronym, initials }) => {
    // A name that is only an acronym has its letters as its form, so it meets a full name's acronym or initials here.
    return [...forms, letters, acronym, initials.length > 2 ? initials : ""];
  }),

  soughtKeysOf: inAllForms(({ forms, acronym, initials, towns }) => [
    ...forms,
    acronym,
    initials.length > 2 && towns.length > 0 ? initials : "",
  ]),

  // A misspelt name shares its first or its last four letters with the right one, since errors seldom touch both ends.
  doubtKeysOf: ({ proper, common }) =>
    proper.length > 5 ? [`${proper.slice(0, 4)}-${common}`, `-${proper.slice(-4)} ${common}`] : [],

  isFuller: (name, than) => flaws(name) < flaws(than),
});

export const orgunitMatcher: Matcher = withOwnKnowledge({ ...byNames, anchor: anchorOrgunits });

/**
 * Scores how badly a name would do as the entity's name: an acronym is worst, then text around the name, then
 * abbreviations and being all in one letter case.
 */
function flaws(name: string): number {
  const { words, name: found } = readAffiliation(name);
  const isAcronym = parseOrgunit({ name }).letters !== "";
  return (
    (isAcronym ? 100 : 0) + words.filter(isShortened).length + (isOneCase(name) ? 1 : 0) + (found === name ? 0 : 10)
  );
}

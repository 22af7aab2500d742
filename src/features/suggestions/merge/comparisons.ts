// When a value on an item and a value on a record are the same thing, for each kind of field.
import { parseAuthority } from "../../../model/authority.js";
import { funderKey, grantNumber } from "../../../model/grants.js";
import { type Identifier, normaliseDoi, parseIdentifier, tellsApart } from "../../../model/identifiers.js";
import { plainText } from "../../../model/markup.js";
import type { MetadataValue } from "../../../model/metadata.js";
import { fold } from "../../../model/text.js";
import { normaliseArxivId, normalisePmid } from "../../../model/work-identifiers.js";
import { abbreviates } from "../../../names/journals/abbreviation.js";
import { readTitle, type Title } from "../../../names/journals/title.js";
import { differByOneLetter, fitNames, withoutUmlautSpelling } from "../../../names/people/fit.js";
import { isInitial, parseName } from "../../../names/people/name.js";
import { whyNoName } from "../../../names/people/values.js";
import { mentions, nameWords } from "./mentions.js";
import type { Comparison, Fit } from "./pairing.js";

export type ValueComparison = Comparison<MetadataValue>;

export const FUNDER = "oairecerif.funder";

const ONE_PERSON: ValueComparison = withIdentifiers({
  keys: ({ value }) =>
    parseName(value).forms.flatMap(({ family, particles, given }) =>
      // The given names are there for a name that was entered the wrong way round.
      [family.join(""), particles + family.join(""), family[0] ?? "", family.at(-1) ?? "", given.join("")]
        .filter((word, at) => at === 0 || word.length > 1)
        .map(withoutUmlautSpelling),
    ),
  fit(ours, theirs) {
    const fit = fitNames(parseName(ours.value), parseName(theirs.value));
    if (fit?.kind === "same") return fit.shared.given.every(isInitial) ? "same-initials" : "same";
    if (fit) return "compatible";
    return textKey(ours.value) === textKey(theirs.value) ? "same-initials" : undefined;
  },
  // Within one work, "Farroq, M" is "Farooq, Muhammad", and "Akbar, S M" is "Akbar, Mohammad S.".
  resembles(ours, theirs) {
    const [a, b] = [parseName(ours.value), parseName(theirs.value)];
    const [one, other] = [a.forms[0], b.forms[0]];
    const sharesInitial = one.given.some((word) => other.given.some((its) => word[0] === its[0]));
    const isShort = one.given.every(isInitial) || other.given.every(isInitial);
    return (isShort && sharesInitial && one.family.join("") === other.family.join("")) || differByOneLetter(a, b);
  },
});

/**
 * A value that is not one person's name, such as "Quill A, Moss I", is never paired. The people whom it mentions count
 * as being on the item already, so they are not added.
 */
export const PEOPLE: ValueComparison = {
  ...ONE_PERSON,
  keys: (value) => [...ONE_PERSON.keys(value), ...(whyNoName(value.value) ? nameWords(value.value) : [])],
  fit(ours, theirs) {
    const fit = ONE_PERSON.fit(ours, theirs);
    const [text, person] = whyNoName(ours.value) ? [ours.value, theirs.value] : [theirs.value, ours.value];
    if (!whyNoName(text)) return fit;
    return fit || mentions(text, person) ? "rival" : undefined;
  },
};

export const JOURNALS: ValueComparison = {
  keys: () => [""],
  fit(ours, theirs) {
    // Two different ISSNs prove nothing, since print and online editions have one each.
    if (compareIdentifiers(ours, theirs) === "identified") return "identified";
    const [a, b] = [readTitle(ours.value), readTitle(theirs.value)];
    if (areTwoSections(a, b)) return undefined;
    if (a.joined === b.joined) return "same";
    return abbreviates(a, b) || abbreviates(b, a) ? "compatible" : undefined;
  },
};

/** A date is there already when the item's is as precise, or more so. */
const DATES: ValueComparison = {
  keys: () => [""],
  fit: (ours, theirs) => (textKey(ours.value).startsWith(textKey(theirs.value)) ? "same" : undefined),
};

/** By the end of a field's name: the form in which two of its values are equal. */
const NORMAL_FORMS: readonly (readonly [RegExp, (text: string) => string | null | undefined])[] = [
  [/\.doi$/, normaliseDoi],
  [/\.pmid$/, normalisePmid],
  [/\.arxiv$/, normaliseArxivId],
  [/issn$/, (text) => parseIdentifier("issn", text)?.id],
  [/\.orcid$/, (text) => parseIdentifier("orcid", text)?.id],
  [/\.ur[il]$/, (text) => normaliseDoi(text) ?? fold(text.trim().replace(/^https?:\/\/(www\.)?/i, ""))],
  [/\.language\.iso$/, (text) => /^[a-z]+/.exec(text.trim().toLowerCase())?.[0]],
  [/\.funder$/, funderKey],
  [/\.grantno$/, grantNumber],
];

/** `entity` is the field's entity type, if it is controlled. */
export function comparisonFor(field: string, entity: string | undefined): ValueComparison {
  if (namesPeople(field, entity)) return PEOPLE;
  if (namesJournals(field, entity)) return JOURNALS;
  if (field.startsWith("dc.date.")) return DATES;
  const normalise = NORMAL_FORMS.find(([ending]) => ending.test(field))?.[1];
  const keyOf = ({ value }: MetadataValue): string => normalise?.(value) || textKey(value);
  return withIdentifiers({
    keys: (value) => [keyOf(value)],
    fit: (ours, theirs) => (keyOf(ours) === keyOf(theirs) ? "same" : undefined),
  });
}

export function namesPeople(field: string, entity: string | undefined): boolean {
  return entity === "researcher" || /^dc\.(creator|contributor\.(author|editor|advisor))$/.test(field);
}

export function namesJournals(field: string, entity: string | undefined): boolean {
  return entity === "journal" || /^dc\.relation\.(ispartof|journal)$/.test(field);
}

export function identifierOn(value: MetadataValue): Identifier | undefined {
  return parseAuthority(value).identifier;
}

/** A text without markup, case, accents, spacing and punctuation, unless that is all there is to it. */
export function textKey(text: string): string {
  return fold(plainText(text)) || text.trim();
}

/** Whether two titles end in different sections, as "(Oceans)" and "(Planets)" do. "(Lond.)" and "(London)" do not. */
function areTwoSections(a: Title, b: Title): boolean {
  return a.mayBeSection && b.mayBeSection && !a.addition.startsWith(b.addition) && !b.addition.startsWith(a.addition);
}

function withIdentifiers(byText: ValueComparison): ValueComparison {
  return {
    ...byText,
    keys(value) {
      const identifier = identifierOn(value);
      return [...byText.keys(value), ...(identifier ? [`${identifier.scheme}:${identifier.id}`] : [])];
    },
    fit(ours, theirs) {
      const byIdentifier = compareIdentifiers(ours, theirs);
      if (byIdentifier === "identified") return byIdentifier;
      const fit = byText.fit(ours, theirs);
      return fit && (byIdentifier ?? fit);
    },
  };
}

function compareIdentifiers(ours: MetadataValue, theirs: MetadataValue): Fit | undefined {
  const [a, b] = [identifierOn(ours), identifierOn(theirs)];
  if (!a || a.scheme !== b?.scheme) return undefined;
  if (a.id === b.id) return "identified";
  return tellsApart(a.scheme) ? "rival" : undefined;
}

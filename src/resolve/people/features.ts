// All that the scorer is told about two researchers who may be one. After a change here, fit it again.

import { foldLetters } from "../../model/text.js";
import { written } from "../../names/people/written-name.js";
import { type Directions, type Features, Scorer } from "../scoring/scorer.js";
import { type Employment, yearsOutside } from "../trusted/employment.js";
import type { ClueSummary } from "./clue-summary.js";
import { wordsOfUnit } from "./clues.js";
import { type Corpus, staffTerm } from "./corpus.js";
import type { Crowd } from "./crowd.js";
import type { NameLikeness } from "./namesakes.js";
import type { Overlap } from "./overlap.js";
import type { Party } from "./party.js";

export const DIRECTIONS = {
  nameRarity: "for",
  familyRarity: "for",
  expectedNamesakes: "against",
  familyNamesakes: "against",
  otherGivenNames: "against",
  syllabicName: "either",
  onlyInitials: "against",
  sameName: "for",
  sameSpelling: "for",
  givenNameVariant: "against",
  familyNameVariant: "against",
  slip: "against",
  sharedMiddleNames: "for",
  missingMiddleName: "against",

  crowd: "against",
  establishedCrowd: "against",
  crowdWorks: "against",
  partOfName: "for",
  isSecondPass: "either",
  fewerWorks: "either",
  moreWorks: "either",

  coauthors: "for",
  rarestCoauthor: "for",
  coauthorCount: "for",
  coauthorPart: "for",
  company: "against",
  title: "for",
  rarestTitleWord: "for",
  titlePart: "for",
  bothHaveTitles: "against",
  affiliation: "for",
  rarestAffiliationWord: "for",
  affiliationPart: "for",
  bothHaveAffiliations: "against",
  venue: "for",
  venueWords: "for",
  venuePart: "for",
  bothHaveVenues: "against",
  yearsApart: "against",
  decadesApart: "against",
  careerLength: "against",
  teamSize: "either",
  teamSizesDiffer: "against",

  staff: "for",
  otherStaff: "against",
  department: "for",
  colleagues: "for",
  outsideEmployment: "against",
} as const satisfies Directions<string>;

export type Feature = keyof typeof DIRECTIONS;

/** Gives the logarithm of the odds that two parties are one person. */
export type Scoring = (features: Features<Feature>, ours: Party, theirs: Party) => number;

/** Where a comparison is made. */
export interface Circumstances {
  readonly corpus: Corpus;
  readonly crowd: Crowd;
  /** The first pass has seen only the items so far, so a name may be more crowded than it looks. */
  readonly isSecondPass: boolean;
}

let shipped: Scorer<Feature> | undefined;

export const shippedScoring: Scoring = (features) => {
  shipped ??= Scorer.shipped("researcher", DIRECTIONS);
  return shipped.logOdds(features);
};

/** A name that this share of people have is halfway between rare and common. */
const MIDDLING_SHARE = 2e-6;
/** A gap of more years than this is unusual in one career. */
const USUAL_GAP = 15;

/** Colleagues count only if `theirs` is the member of staff, since the first pass has loaded only our co-authors. */
export function featuresOf(
  ours: Party,
  theirs: Party,
  name: NameLikeness,
  { coauthors, title, affiliation, venue, venueWords }: Overlap,
  { corpus, crowd, isSecondPass }: Circumstances,
): Features<Feature> {
  const { log, log1p, min, max } = Math;
  const [a, b] = [ours.summary, theirs.summary];
  const [vaguer, fuller] = [written(name.names[0]), written(name.names[1])];
  const [short, long] = [vaguer.parsed.forms[0], fuller.parsed.forms[0]];
  const familiesDiffer = short.family.join("") !== long.family.join("");
  const others = crowd.besides(vaguer.text, ours, theirs);
  // The bearers of a rare name are more likely one person whose papers have little in common.
  const common = name.share / (name.share + MIDDLING_SHARE);
  const works = ours.works + theirs.works;
  const bothHave = (kind: "title" | "affiliation" | "venue"): number =>
    Number(a.words[kind].works > 0 && b.words[kind].works > 0);
  const { gap, span } = yearsBetween(a.years, b.years);
  const [staff, papers] = theirs.employment ? [theirs, ours] : [ours, theirs];
  return {
    nameRarity: -log(name.share),
    familyRarity: -log(name.commonness.family),
    expectedNamesakes: log(name.share * (corpus.names + 100)),
    familyNamesakes: log1p(max(corpus.countOf(name.commonness.familyTerm) - 2, 0)),
    otherGivenNames: name.onlyInitials ? log1p(otherGivenNames(name, [...ours.names, ...theirs.names], corpus)) : 0,
    syllabicName: Number(fuller.commonness.isSyllabic),
    onlyInitials: Number(name.onlyInitials),
    sameName: Number(name.kind === "same"),
    sameSpelling: Number(vaguer === fuller || foldLetters(vaguer.text) === foldLetters(fuller.text)),
    givenNameVariant: Number(name.kind === "variant" && !familiesDiffer),
    familyNameVariant: Number(name.kind === "variant" && familiesDiffer),
    slip: Number(name.kind === "slip"),
    sharedMiddleNames: -Math.log10(name.commonness.furtherNames),
    missingMiddleName: Number(vaguer.commonness.furtherNames !== fuller.commonness.furtherNames),

    crowd: common * log1p(others.researchers),
    establishedCrowd: log1p(others.established),
    crowdWorks: common * log1p(others.works),
    partOfName: (works + 1) / (works + common * others.works + 1),
    isSecondPass: Number(isSecondPass),
    fewerWorks: log1p(min(ours.works, theirs.works)),
    moreWorks: log1p(max(ours.works, theirs.works)),

    coauthors: log1p(coauthors.surprise),
    rarestCoauthor: coauthors.rarest,
    coauthorCount: log1p(coauthors.found.length),
    coauthorPart: coauthors.part,
    company: log(max(min(a.people.size, b.people.size), 1)),
    title: log1p(title.surprise),
    rarestTitleWord: title.rarest,
    titlePart: title.part,
    bothHaveTitles: bothHave("title"),
    affiliation: log1p(affiliation.surprise),
    rarestAffiliationWord: affiliation.rarest,
    affiliationPart: affiliation.part,
    bothHaveAffiliations: bothHave("affiliation"),
    venue: log1p(venue.surprise),
    venueWords: log1p(venueWords.surprise),
    venuePart: venueWords.part,
    bothHaveVenues: bothHave("venue"),
    yearsApart: log1p(gap),
    decadesApart: max(gap - USUAL_GAP, 0) / 10,
    careerLength: log1p(span),
    teamSize: min(a.teamSize, b.teamSize),
    teamSizesDiffer: a.works > 0 && b.works > 0 ? Math.abs(a.teamSize - b.teamSize) : 0,

    staff: Number(staff.employment !== undefined),
    otherStaff: log1p(others.staff),
    department: staff.employment ? departmentFit(staff.employment, papers.summary) : 0,
    colleagues: theirs.employment ? log1p(colleaguesIn(a, fuller.personKey, corpus)) : 0,
    outsideEmployment: staff.employment ? log1p(yearsFrom(staff.employment, papers.summary)) : 0,
  };
}

/** How many spelt-out given names in the repository have this family name and initial, besides the parties' own. */
function otherGivenNames({ commonness }: NameLikeness, names: readonly string[], corpus: Corpus): number {
  const own = names.map(written).filter(({ countedTerms }) => countedTerms.includes(commonness.initialTerm));
  const counted = new Set(
    own.map(({ countedTerms }) => countedTerms[0] ?? "").filter((term) => corpus.countOf(term) > 0),
  );
  return Math.max(corpus.countOf(commonness.initialTerm) - counted.size, 0);
}

/** The years between the two closest works, one from each side, and between the two that are furthest apart. */
function yearsBetween(ours: ClueSummary["years"], theirs: ClueSummary["years"]): { gap: number; span: number } {
  if (ours.size === 0 || theirs.size === 0) return { gap: 0, span: 0 };
  let [gap, span] = [Infinity, 0];
  for (const a of ours.keys()) {
    for (const b of theirs.keys()) {
      gap = Math.min(gap, Math.abs(a - b));
      span = Math.max(span, Math.abs(a - b));
    }
  }
  return { gap, span };
}

/** From 0 to 1: how much of the name of one of the person's units the affiliations have. */
function departmentFit({ units }: Employment, { words }: ClueSummary): number {
  const parts = units.map((unit) => {
    const named = wordsOfUnit(unit).split(" ");
    return named.filter((word) => words.affiliation.counts.has(word)).length / named.length;
  });
  return Math.max(...parts, 0);
}

/** How many of a work's co-authors are on the staff, on average. A common name counts for little. */
function colleaguesIn({ people, works }: ClueSummary, own: string, corpus: Corpus): number {
  let colleagues = 0;
  for (const [key, names] of people) {
    if (key === own || corpus.countOf(staffTerm(key)) === 0) continue;
    colleagues += names.length / works / (1 + Math.max(corpus.countOf(`i${key}`) - 1, 0));
  }
  return colleagues;
}

/** How far the closest work lies outside the employment. */
function yearsFrom(employment: Employment, { years }: ClueSummary): number {
  const distances = [...years.keys()].flatMap((year) => yearsOutside(employment, year) ?? []);
  return distances.length > 0 ? Math.min(...distances) : 0;
}

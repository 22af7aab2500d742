// What the scorer knows about a candidate. Nothing here says how full or how new a record is, since that is no evidence
// of what a passage means.
import { isNameLike } from "../../names/organisations/looks.js";
import { isSystem } from "../../names/organisations/name-forms.js";
import { RANK } from "../../names/organisations/rank.js";
import { isHead } from "../../names/organisations/vocabulary.js";
import { isTelling, type Word } from "../../names/organisations/words.js";
import type { Features } from "../scoring/scorer.js";
import { spelling, weightOf } from "./align.js";
import { type Candidate, isParent, overlap, SLIGHT } from "./candidates.js";
import type { Passage } from "./passage.js";

export const DIRECTIONS = {
  // How the words fit the name.
  isExact: "for",
  isVerbatim: "for",
  isInOrder: "for",
  isAlias: "against",
  isAcronym: "either",
  acronymLetters: "for",
  acronymInItsCity: "for",
  acronymAlone: "for",
  isWholeValue: "for",
  matchedTelling: "for",
  matchedNames: "for",
  matchedCommon: "either",
  lacksCampus: "against",
  isAllOfIt: "for",
  alike: "against",
  missingTelling: "against",
  missingCommon: "against",
  missingHead: "against",
  missingElsewhere: "for",
  missingItsPlace: "for",
  extraTelling: "against",
  extraCommon: "against",
  extraHead: "against",
  isReplaced: "against",
  acronymBeside: "for",
  // Where the words stand.
  wordsBefore: "against",
  wordsAfter: "against",
  headsBeside: "against",
  phraseBefore: "against",
  phraseAfter: "against",
  linkFollows: "against",
  cutsSegment: "against",
  separators: "either",
  share: "for",
  institution: "for",
  rank: "either",
  isPlace: "against",
  isSchoolOf: "for",
  // Places.
  country: "for",
  impliedCountry: "for",
  sameCity: "for",
  otherCity: "against",
  sameRegion: "for",
  // What sort of organisation it is.
  isEducation: "either",
  isHealthcare: "either",
  isCompany: "either",
  isFacility: "either",
  isFunder: "for",
  reach: "for",
  hasLegalForm: "either",
  isGovernment: "either",
  hasEnded: "against",
  // The other candidates.
  lead: "for",
  fitLead: "for",
  equals: "against",
  isWithinLonger: "against",
  parentNamed: "either",
  childNamed: "either",
  relatedNamed: "either",
  parentIsRival: "either",
  childIsRival: "either",
  holdsUniversity: "against",
  isHeld: "for",
  universityAfter: "against",
  othersBefore: "either",
  othersAfter: "either",
  reachLead: "for",
} as const;

export type RorFeatures = Features<keyof typeof DIRECTIONS>;

/** Any record may list a few relatives. Only more than these show that an organisation is a large one. */
const FEW_RELATIVES = 2;

/** `candidates` must have the strongest first. */
export function featuresOf(passage: Passage, candidates: readonly Candidate[]): RorFeatures[] {
  const leaders: Candidate[] = [];
  for (const one of candidates) if (isClear(one) && !leaders.some((other) => overlap(one, other))) leaders.push(one);
  return candidates.map((one) => {
    const rivals = candidates.filter((other) => other !== one && overlap(one, other) && !succeeds(one, other));
    const others = leaders.filter((other) => !overlap(one, other));
    return Object.assign(
      nameFeatures(passage, one),
      positionFeatures(passage, one),
      one.places,
      typeFeatures(one),
      rivalFeatures(one, rivals),
      companyFeatures(one, others),
    );
  });
}

/** Whether the passage seems to name the candidate, even if it may not be the one to link to. */
function isClear({ isExact, name, matched, places, strength }: Candidate): boolean {
  return (
    isExact && places.country >= 0 && (name.kind === "acronym" ? strength > 3 : matched.length > 1 && strength > 2)
  );
}

function succeeds({ record: a }: Candidate, { record: b }: Candidate): boolean {
  return (a.successors?.includes(b.id) || b.successors?.includes(a.id)) ?? false;
}

function count<T>(list: readonly T[], fits: (one: T) => boolean): number {
  return list.reduce((sum, one) => sum + Number(fits(one)), 0);
}

function isCommon(word: Word): boolean {
  return !isTelling(word) && !isHead(word);
}

function isUniversity({ record, matched }: Candidate): boolean {
  return record.types.includes("education") && matched.some(({ rank }) => rank >= RANK.college);
}

function nameFeatures({ terms }: Passage, one: Candidate) {
  const { name, matched, missing, extra, parsed } = one;
  const isAcronym = name.kind === "acronym";
  const isAlone = terms.every(
    (term) =>
      term.isOfAddress || matched.includes(term) || parsed.acronyms.some(({ folded }) => folded === term.folded),
  );
  const lacking = spelling(missing);
  return {
    isExact: Number(one.isExact),
    isVerbatim: Number(one.isVerbatim),
    isInOrder: Number(one.isInOrder),
    isAlias: Number(name.kind === "alias"),
    isAcronym: Number(isAcronym),
    acronymLetters: isAcronym || matched.length === 1 ? Math.min(spelling(matched).length, 8) : 8,
    acronymInItsCity: Number(isAcronym) * one.places.sameCity,
    acronymAlone: Number(isAcronym && isAlone),
    isWholeValue: Number(!isAcronym && one.isVerbatim && isAlone),
    matchedTelling: Math.min(count(matched, isTelling), 4),
    matchedNames: Math.min(count(matched, isNameLike), 2),
    lacksCampus: Number(isSystem(matched)),
    isAllOfIt: Number(one.isExact && one.before.length + one.after.length === 0),
    matchedCommon: Math.min(count(matched, isCommon), 5),
    alike: one.alike,
    missingTelling: count(missing, isTelling),
    missingCommon: count(missing, isCommon),
    missingHead: count(missing, isHead),
    missingElsewhere: count(missing, ({ term }) =>
      terms.some((other) => other.term === term && !matched.includes(other)),
    ),
    missingItsPlace: Number(parsed.cities.includes(lacking) || parsed.regions.includes(lacking)),
    extraTelling: count(extra, (term) => isTelling(term) && !term.isOfAddress),
    extraCommon: count(extra, isCommon),
    extraHead: count(extra, isHead),
    isReplaced: Number(extra.length > 0 && missing.length > 0),
    acronymBeside: Number(one.hasAcronymBeside),
  };
}

function positionFeatures({ terms }: Passage, { matched, missing, first, last, before, after }: Candidate) {
  const phraseBefore = before.filter(({ phrase }) => phrase === first.phrase);
  const phraseAfter = after.filter(({ phrase }) => phrase === last.phrase);
  const shared = count(matched, ({ isOfInstitution }) => isOfInstitution);
  return {
    wordsBefore: Math.min(before.length, 3),
    wordsAfter: Math.min(after.length, 3),
    headsBeside: count(phraseBefore, isHead) + count(phraseAfter, isHead),
    phraseBefore: Math.min(weightOf(phraseBefore), 5),
    phraseAfter: Math.min(weightOf(phraseAfter), 5),
    linkFollows: Number(last.next?.kind === "link" && phraseAfter.length > 0),
    cutsSegment: Number(first.segment !== last.segment && before.length + after.length > 0),
    separators: Math.min(last.segment - first.segment, 3),
    share: matched.length / count(terms, (term) => !term.isOfAddress || matched.includes(term)),
    institution: shared / (matched.length + count(terms, ({ isOfInstitution }) => isOfInstitution) - shared),
    rank: Math.max(...matched.map(({ rank }) => rank)),
    isPlace: Number(matched.every(({ isOfAddress }) => isOfAddress)),
    isSchoolOf: Number(spelling(missing) === "university" && phraseAfter.find(isHead)?.kind === "school"),
    hasLegalForm: Number([last, ...after].some(({ next }) => next?.kind === "company")),
  };
}

function typeFeatures(one: Candidate) {
  const { types, ended } = one.record;
  return {
    isFunder: Number(types.includes("funder")),
    reach: reachOf(one),
    isEducation: Number(types.includes("education")),
    isHealthcare: Number(types.includes("healthcare")),
    isCompany: Number(types.includes("company")),
    isFacility: Number(types.includes("facility")),
    isGovernment: Number(types.includes("government")),
    hasEnded: Number(ended !== undefined),
  };
}

/** How large an organisation is, by its parts and partners. Of two namesakes, the larger is far more often meant. */
function reachOf({ record: { children = 0, related = [] } }: Candidate): number {
  return Math.log2(Math.max(children + related.length - FEW_RELATIVES, 0) + 1);
}

/** The candidate against those that claim some of the same words. */
function rivalFeatures(one: Candidate, rivals: readonly Candidate[]) {
  const leadIn = (measure: (candidate: Candidate) => number, over: readonly Candidate[]): number =>
    Math.max(Math.min(measure(one) - Math.max(...over.map(measure)), 4), -4);
  const equals = rivals.filter(({ strength }) => Math.abs(strength - one.strength) < SLIGHT);
  const holds = (long: Candidate, short: Candidate): boolean =>
    long.isExact &&
    long.matched.length > short.matched.length &&
    short.matched.every((term) => long.matched.includes(term));
  return {
    lead: leadIn(({ strength }) => strength, rivals),
    fitLead: leadIn(({ fit }) => fit, rivals),
    equals: Math.min(equals.length, 4),
    reachLead: equals.length > 0 ? leadIn(reachOf, equals) : 0,
    isWithinLonger: Number(rivals.some((other) => holds(other, one))),
    parentIsRival: Number(rivals.some((other) => isParent(other, one))),
    childIsRival: Number(rivals.some((other) => isParent(one, other))),
    holdsUniversity: Number(
      rivals.some(
        (other) =>
          other.isExact && isUniversity(other) && isParent(other, one) && one.matched.length > other.matched.length,
      ),
    ),
    isHeld: Number(
      one.isExact &&
        isUniversity(one) &&
        rivals.some((other) => isParent(one, other) && other.matched.length > one.matched.length),
    ),
  };
}

/** The candidate among the other organisations that the passage names. */
function companyFeatures(one: Candidate, others: readonly Candidate[]) {
  const after = others.filter(({ first }) => first.at > one.last.at);
  return {
    parentNamed: Math.max(0, ...others.map((other) => (isParent(other, one) ? 1 + Number(isUniversity(other)) : 0))),
    childNamed: Number(others.some((other) => isParent(one, other))),
    relatedNamed: Number(others.some((other) => one.record.related?.includes(other.record.id) === true)),
    universityAfter: Number(after.some(isUniversity)),
    othersBefore: Math.min(others.length - after.length, 2),
    othersAfter: Math.min(after.length, 2),
  };
}

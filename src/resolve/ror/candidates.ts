// Turns the records that a passage's keys have found into candidates, each with the name that fits the passage best.
import { fold } from "../../model/text.js";
import { isHead } from "../../names/organisations/vocabulary.js";
import { type Alignment, align, weightOf } from "./align.js";
import { type ParsedRecord, parsedRecord, type RorName } from "./parsed-record.js";
import type { Passage, Term } from "./passage.js";
import { type PlaceEvidence, placeEvidence } from "./places.js";
import type { Probe } from "./probes.js";
import type { RorRecord } from "./record.js";

/** One name of a record, lined up with some words of the passage. */
interface Occurrence extends Alignment {
  readonly name: RorName;
  readonly first: Term;
  readonly last: Term;
  /** The other words of the same segments, but for those of an address. */
  readonly before: readonly Term[];
  readonly after: readonly Term[];
  /** Whether the words are written just as the name is, in its language and with its linking words. */
  readonly isVerbatim: boolean;
  /** The weight of the words that agree, less that of those that do not. */
  readonly fit: number;
}

export interface Candidate extends Occurrence {
  readonly record: RorRecord;
  readonly parsed: ParsedRecord;
  readonly places: PlaceEvidence;
  readonly isExact: boolean;
  readonly hasAcronymBeside: boolean;
  /** A rough score of name and place, by which the candidates for the same words are compared. */
  readonly strength: number;
}

/** Less than a full name that nearly fits, so that such a name is preferred to the acronym beside it. */
const ACRONYM_FIT = 2;
/** A candidate that is so much weaker than a rival is not worth scoring. */
const HOPELESS = 2.75;

/** Fits or strengths that differ by less are as good as equal. */
export const SLIGHT = 0.7;

/** The candidates that are worth scoring, the strongest first. */
export function candidatesOf(
  passage: Passage,
  probes: readonly Probe[],
  recordsOf: (key: number) => readonly RorRecord[],
): Candidate[] {
  const best = new Map<RorRecord, Occurrence>();
  for (const probe of probes) {
    for (const record of recordsOf(probe.key)) {
      if (record.ended === "withdrawn" && !record.successors) continue;
      const parsed = parsedRecord(record);
      for (const name of namesFor(probe, parsed)) {
        const found = occurrenceOf(passage, probe, name, parsed);
        if (found && found.fit > (best.get(record)?.fit ?? 0)) best.set(record, found);
      }
    }
  }
  const every = [...best].map(([record, found]) => candidateOf(passage, record, found));
  const all = every.filter((one) => !every.some((other) => isBranchOf(other, one) || outdoes(other, one)));
  all.sort((a, b) => b.strength - a.strength);
  return all.filter((one) => {
    const leader = all.find((other) => overlap(one, other)) ?? one;
    return one.strength > leader.strength - HOPELESS || (one.isExact && isParent(one, leader));
  });
}

/** A national office often has the name of the whole organisation. It is meant only if its place is given. */
function isBranchOf(whole: Candidate, one: Candidate): boolean {
  const { country, impliedCountry } = one.places;
  const isPlaced =
    country > whole.places.country ||
    impliedCountry > whole.places.impliedCountry ||
    one.places.sameCity > whole.places.sameCity;
  return (
    isParent(whole, one) &&
    !isPlaced &&
    whole.fit > one.fit - SLIGHT &&
    one.matched.every((term) => whole.matched.includes(term))
  );
}

/** Of two records that have just the same words as their name, the one that the place or an acronym favours is meant. */
function outdoes(better: Candidate, one: Candidate): boolean {
  const haveSameWords = better.isExact && one.isExact && better.first === one.first && better.last === one.last;
  return haveSameWords && better.strength - better.fit >= one.strength - one.fit + 1 && better.fit > one.fit - SLIGHT;
}

function namesFor({ terms, acronym }: Probe, { names, acronyms }: ParsedRecord): readonly RorName[] {
  if (acronym !== undefined) return acronyms.filter(({ folded }) => folded === acronym);
  return names.filter((name) => name.terms.length > terms.length - 2 && name.terms.length < terms.length + 4);
}

function occurrenceOf(passage: Passage, probe: Probe, name: RorName, parsed: ParsedRecord): Occurrence | undefined {
  const isAcronym = name.kind === "acronym";
  const { matched, alike, extra, missing, isInOrder } = align(probe.terms, isAcronym ? probe.terms : name.terms);
  const [first, last] = [matched[0], matched.at(-1)];
  const agreement = isAcronym ? ACRONYM_FIT : weightOf(matched) - weightOf(missing) - (weightOf(extra) + alike) / 2;
  if (!first || !last || agreement <= 0) return undefined;

  const { terms, text } = passage;
  const isOwn = ({ folded, term }: Term): boolean =>
    parsed.cities.includes(term) || parsed.acronyms.some((acronym) => acronym.folded === folded);
  const before = terms.filter(
    ({ at, segment, kind }) => at < first.at && segment === first.segment && kind !== "number",
  );
  const after = terms.filter(
    (term) => term.at > last.at && term.segment === last.segment && !term.isOfAddress && !isOwn(term),
  );
  const isVerbatim = fold(text.slice(first.start, last.end)).replace(/^the/, "") === name.folded;
  // In "Faculty of Science, Tarn University", nothing names a "Tarn University of Science".
  const straddles = first.phrase !== last.phrase && !isVerbatim;
  if (straddles && !isInOrder && before.some(({ phrase }) => phrase === first.phrase)) return undefined;
  const beside = [...before, ...after].filter(({ phrase }) => phrase === first.phrase || phrase === last.phrase);
  const flaws =
    (isInOrder ? 0 : 1) +
    (isVerbatim ? 0 : 1) +
    (name.kind === "alias" ? 0.5 : 0) +
    Math.min(beside.length, 2) +
    (beside.some(isHead) ? 2 : 0) +
    (straddles ? 2 : 0);
  return {
    matched,
    alike,
    extra,
    missing,
    isInOrder,
    name,
    first,
    last,
    before,
    after,
    isVerbatim,
    fit: agreement - flaws / 4,
  };
}

function candidateOf(passage: Passage, record: RorRecord, found: Occurrence): Candidate {
  const parsed = parsedRecord(record);
  const places = placeEvidence(passage, record, found.matched);
  const hasAcronymBeside =
    found.name.kind !== "acronym" &&
    parsed.acronyms.some(({ folded }) =>
      passage.terms.some((term) => term.folded === folded && !found.matched.includes(term)),
    );
  const { country, impliedCountry, sameCity, sameRegion, otherCity } = places;
  const whereabouts = 2 * country + impliedCountry + 1.5 * sameCity + (sameRegion - otherCity) / 2;
  const strength = found.fit + whereabouts + (hasAcronymBeside ? 1 : 0) - (record.ended ? 0.25 : 0);
  const isExact = found.extra.length + found.missing.length === 0;
  return Object.assign(found, { record, parsed, places, isExact, hasAcronymBeside, strength });
}

export function overlap(a: Candidate, b: Candidate): boolean {
  return a.first.at <= b.last.at && b.first.at <= a.last.at && a.matched.some((term) => b.matched.includes(term));
}

export function isParent(parent: Candidate, child: Candidate): boolean {
  return child.record.parents?.some(({ id }) => id === parent.record.id) ?? false;
}

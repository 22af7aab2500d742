// Finds the organisations that a text names: probes find candidates, a fitted scorer weighs them, and the likeliest
// that claim different words are chosen. docs/internals/matching-organisations.md describes the method.
import { idKey, type Question, type Search } from "../registries/registry.js";
import { probabilityOf, Scorer } from "../scoring/scorer.js";
import { type Candidate, candidatesOf, overlap, SLIGHT } from "./candidates.js";
import { DIRECTIONS, featuresOf, type RorFeatures } from "./features.js";
import { type Passage, passageOf } from "./passage.js";
import { probesOf } from "./probes.js";
import { ROR, type RorRecord } from "./record.js";

export interface RorMatch {
  /** The record that stands for the organisation today. */
  readonly record: RorRecord;
  /** The words of the text that name it. */
  readonly words: string;
  readonly probability: number;
  /** Which words matched which name, in plain words. */
  readonly reason: string;
  /** Whether the rules that work without a registry take these words for the institution. */
  readonly isInstitution: boolean;
}

export interface Weighed {
  readonly candidate: Candidate;
  readonly features: RorFeatures;
  /** The candidate's record, or the one that has taken over from it. */
  readonly current: RorRecord;
}

export interface Scored extends Weighed {
  readonly probability: number;
}

/** The least probability at which each level of `strictness` links a text. */
export const LEAST_PROBABILITY = { strict: 0.9, normal: 0.82, loose: 0.6 } as const;
/**
 * An organisation that follows a linked one needs less. Most labelled texts have one id even if they name two
 * organisations, so the scorer underrates the second.
 */
const LEAST_FOR_FURTHER = 0.5;
/** Choosing between two records for the same words would be a guess if their probabilities were closer than this. */
const LEAST_MARGIN = 0.1;
const MOST_SUCCESSIONS = 5;

let shipped: Scorer<keyof RorFeatures> | undefined;

export function shippedScorer(): Scorer<keyof RorFeatures> {
  shipped ??= Scorer.shipped("ror", DIRECTIONS);
  return shipped;
}

/** The organisations that an affiliation may be linked to, in its order. `linkable` picks those for one field. */
export const ORGANISATIONS_IN = matchesQuestion(0);

/**
 * The same for a funder's value. The scorer has seen only affiliations, which seldom name a funder, so the odds of a
 * funder whose name or acronym is all there are multiplied by ten. That figure is a judgement, and is not fitted.
 */
export const FUNDERS_IN = matchesQuestion(Math.log(10));

function matchesQuestion(funderBonus: number): Question<RorRecord, readonly RorMatch[]> {
  return {
    kind: ROR,
    *answer(text) {
      const passage = passageOf(text);
      const chosen = choose(scored(yield* weigh(passage), shippedScorer(), funderBonus));
      return chosen.map((one) => matchOf(passage, one));
    },
  };
}

/** Every organisation that a text may name, the likeliest first, for a curator to choose from. */
export const CANDIDATES_IN: Question<RorRecord, readonly RorMatch[]> = {
  kind: ROR,
  *answer(text) {
    const passage = passageOf(text);
    return scored(yield* weigh(passage), shippedScorer()).map((one) => matchOf(passage, one));
  },
};

export function* weigh(passage: Passage): Search<RorRecord, Weighed[]> {
  const probes = probesOf(passage);
  const found = yield probes.map(({ key }) => key);
  const candidates = candidatesOf(passage, probes, (key) => found.records(key));
  const current = yield* successorsOf(candidates.map(({ record }) => record));
  return featuresOf(passage, candidates)
    .map((features, at) => ({ features, candidate: candidates[at] as Candidate, current: current[at] as RorRecord }))
    .filter(({ current }) => current.ended !== "withdrawn");
}

/** For each record, the one that has taken over from it, or itself. An organisation that was split stays as it is. */
export function* successorsOf(records: readonly RorRecord[]): Search<RorRecord, readonly RorRecord[]> {
  const successorKey = ({ ended, successors: [only, other] = [] }: RorRecord): string[] =>
    ended && only && !other ? [idKey(only)] : [];
  let current = records;
  for (let round = 0; round < MOST_SUCCESSIONS; round++) {
    const keys = current.flatMap(successorKey);
    if (keys.length === 0) break;
    const found = yield keys;
    current = current.map((record) => successorKey(record).flatMap((key) => found.records(key))[0] ?? record);
  }
  return current;
}

/** The likeliest first. */
export function scored(weighed: readonly Weighed[], scorer: Scorer<keyof RorFeatures>, funderBonus = 0): Scored[] {
  return weighed
    .map(({ candidate, features, current }) => {
      const isFunderNamed = features.isFunder && features.isExact && features.country >= 0;
      const probability = probabilityOf(scorer.logOdds(features) + (isFunderNamed ? funderBonus : 0));
      return { candidate, features, current, probability };
    })
    .sort((a, b) => b.probability - a.probability);
}

/** Takes the likeliest candidates that claim different words, and returns them in the order of the text. */
export function choose(all: readonly Scored[]): Scored[] {
  const chosen: Scored[] = [];
  for (const one of all) {
    if (one.probability < LEAST_FOR_FURTHER) break;
    const isRival = (other: Scored): boolean =>
      other.current.id !== one.current.id && overlap(one.candidate, other.candidate);
    const isTaken = chosen.some((other) => other.current.id === one.current.id || isRival(other));
    const isAsGood = ({ probability, candidate }: Scored): boolean =>
      probability > one.probability - LEAST_MARGIN && candidate.strength > one.candidate.strength - SLIGHT;
    const isTied = all.some((other) => isAsGood(other) && isRival(other));
    if (!isTaken && !isTied) chosen.push(one);
  }
  return chosen.sort((a, b) => a.candidate.first.at - b.candidate.first.at);
}

/** Those of a text's chosen organisations that are linked: the first that is likely enough, and all after it. */
export function linkable<Match extends { readonly probability: number }>(
  chosen: readonly Match[],
  least: number,
): Match[] {
  const first = chosen.findIndex(({ probability }) => probability >= least);
  return first < 0 ? [] : chosen.slice(first);
}

function matchOf({ text }: Passage, { candidate, current, probability }: Scored): RorMatch {
  const { record, name, first, last, matched, places, isVerbatim } = candidate;
  const words = text.slice(first.start, last.end);
  const kind = name.kind === "label" ? "name" : name.kind;
  const which = name.text === record.name ? "ROR's" : `the ${kind} ${isVerbatim ? "" : `"${name.text}" `}of ROR's`;
  const place = places.sameCity ? ", in the same city" : places.country > 0 ? ", in the same country" : "";
  const succession = current === record ? "" : `, which is now "${current.name}"`;
  const reason = `"${words}" matches ${which} "${record.name}"${succession}${place}`;
  return { record: current, words, probability, reason, isInstitution: matched.some((term) => term.isOfInstitution) };
}

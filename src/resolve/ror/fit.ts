// Fits the ROR scorer to labelled texts, and measures it.
import { readValue } from "../../names/values/read-value.js";
import type { Question } from "../registries/registry.js";
import { type FitOptions, fit } from "../scoring/fit.js";
import { Scorer } from "../scoring/scorer.js";
import { DIRECTIONS, type RorFeatures } from "./features.js";
import { choose, LEAST_PROBABILITY, linkable, scored, type Weighed, weigh } from "./match.js";
import { passageOf } from "./passage.js";
import { ROR, type RorRecord } from "./record.js";

/** A value, with what the registry offers for each of its parts, and the records that it should be linked to. */
export interface LabelledValue {
  readonly parts: readonly (readonly Weighed[])[];
  /** The labelled ids, or those of the records that have taken over from them. */
  readonly current: readonly string[];
}

export interface Accuracy {
  readonly precision: number;
  readonly recall: number;
}

const OPTIONS: Partial<FitOptions> = { trees: 120, depth: 4, rate: 0.2, leastInLeaf: 2, shrinkage: 5 };
/** The values of a set of this size have the weight 1. A larger set counts for more, but not in proportion. */
const USUAL_SIZE = 2000;

export const WEIGHED_PARTS: Question<RorRecord, LabelledValue["parts"]> = {
  kind: ROR,
  *answer(value) {
    const parts: Weighed[][] = [];
    for (const { name, skip } of readValue("orgunit", value)) if (!skip) parts.push(yield* weigh(passageOf(name)));
    return parts;
  },
};

export function fitRorScorer(sets: readonly (readonly LabelledValue[])[]): Scorer<keyof RorFeatures> {
  const examples = sets.flatMap((values) =>
    values.flatMap(({ parts, current: wanted }) =>
      parts.flat().map(({ features, current }) => ({
        features,
        label: Number(wanted.includes(current.id)),
        weight: Math.sqrt(USUAL_SIZE / values.length),
      })),
    ),
  );
  return new Scorer(fit(examples, DIRECTIONS, OPTIONS));
}

/** By the first organisation of each value, which is right if it is among the value's labels, and by all of them. */
export function accuracyOf(
  values: readonly LabelledValue[],
  scorer: Scorer<keyof RorFeatures>,
  least: number = LEAST_PROBABILITY.normal,
): { first: Accuracy; all: Accuracy } {
  const answers = values.map(({ parts }) => [
    ...new Set(
      parts.flatMap((weighed) => linkable(choose(scored(weighed, scorer)), least).map(({ current }) => current.id)),
    ),
  ]);
  const upTo = (most: number): Accuracy => {
    let [right, given, wanted] = [0, 0, 0];
    values.forEach(({ current }, at) => {
      const ids = answers[at]?.slice(0, most) ?? [];
      right += ids.filter((id) => current.includes(id)).length;
      given += ids.length;
      wanted += Math.min(current.length, most);
    });
    return { precision: right / Math.max(given, 1), recall: right / Math.max(wanted, 1) };
  };
  return { first: upTo(1), all: upTo(Infinity) };
}

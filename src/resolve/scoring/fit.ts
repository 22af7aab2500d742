// Fits a scorer to labelled examples. Nothing in it is random, so the same examples always give the same model.

import { Fitting, rounded } from "./fitting.js";
import { growTrees, type TreeOptions } from "./grow-trees.js";
import type { Directions, Features, Model } from "./scorer.js";

export interface Example<Feature extends string> {
  readonly features: Features<Feature>;
  /** 1 for a match and 0 for none. In between for a pair of groups that match in part. */
  readonly label: number;
  /** How much it counts. The options below assume weights of about 1. */
  readonly weight: number;
}

export interface FitOptions extends TreeOptions {
  /** How hard the regression's weights and the leaves are pulled towards zero. */
  readonly shrinkage: number;
}

const DEFAULTS: FitOptions = { trees: 150, depth: 3, rate: 0.1, leastInLeaf: 10, featureShare: 1, shrinkage: 10 };
const SWEEPS = 40;

export function fit<Feature extends string>(
  examples: readonly Example<Feature>[],
  directions: Directions<Feature>,
  given: Partial<FitOptions> = {},
): Model {
  const options = { ...DEFAULTS, ...given };
  const features = Object.keys(directions) as Feature[];
  const fitting = new Fitting(
    features.map((name) => ({
      values: Float64Array.from(examples, (example) => example.features[name]),
      sign: { for: 1, against: -1, either: 0 }[directions[name]],
    })),
    Float64Array.from(examples, ({ label }) => label),
    Float64Array.from(examples, ({ weight }) => weight),
    options.shrinkage,
  );
  return { features, ...regress(fitting), trees: growTrees(fitting, options) };
}

/** Logistic regression, one weight at a time. Unlike trees, it goes on counting a value beyond those that it has seen. */
function regress(fitting: Fitting): Pick<Model, "bias" | "weights"> {
  const { columns, shrinkage, size } = fitting;
  const constant = new Float64Array(size).fill(1);
  const terms = columns.map(({ values, sign }) => ({ ...standardised(values), sign, weight: 0 }));
  let bias = 0;
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    fitting.updateSlopes();
    const { slope, curve } = fitting.slopeAlong(constant);
    bias += fitting.moveAlong(constant, -slope / (curve + shrinkage));
    for (const term of terms) {
      const { slope, curve } = fitting.slopeAlong(term.values);
      const wanted = term.weight - (slope + shrinkage * term.weight) / (curve + shrinkage);
      term.weight += fitting.moveAlong(term.values, (wanted * term.sign < 0 ? 0 : wanted) - term.weight);
    }
  }
  return {
    bias: rounded(terms.reduce((sum, { weight, mean, spread }) => sum - (weight * mean) / spread, bias)),
    weights: terms.map(({ weight, spread }) => rounded(weight / spread)),
  };
}

function standardised(values: Float64Array): { values: Float64Array; mean: number; spread: number } {
  const count = Math.max(values.length, 1);
  const mean = values.reduce((sum, value) => sum + value, 0) / count;
  const spread = Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / count) || 1;
  return { values: values.map((value) => (value - mean) / spread), mean, spread };
}

// A scorer turns named features into a probability: a logistic regression, corrected by a sum of small trees.

import { readFileSync } from "node:fs";
import { ConfigError } from "../../model/errors.js";
import { packagePath } from "../../package-root.js";

/** Which way a larger value of each feature may move the probability. Fitting keeps to it, whatever the examples say. */
export type Directions<Feature extends string> = Readonly<Record<Feature, "for" | "against" | "either">>;

export type Features<Feature extends string> = Readonly<Record<Feature, number>>;

/** A leaf's log odds, or a question about the feature at that place in `Model.features`. */
export type Tree = number | readonly [feature: number, threshold: number, upToThreshold: Tree, above: Tree];

/** What fitting gives, as it is kept in `data/models`. */
export interface Model {
  readonly features: readonly string[];
  readonly bias: number;
  readonly weights: readonly number[];
  readonly trees: readonly Tree[];
}

export class Scorer<Feature extends string> {
  readonly model: Model;
  readonly #values: Float64Array;

  constructor(model: Model) {
    this.model = model;
    this.#values = new Float64Array(model.features.length);
  }

  /** The scorer in `data/models/<name>.json`. */
  static shipped<Feature extends string>(name: string, directions: Directions<Feature>): Scorer<Feature> {
    const file = packagePath("data", "models", `${name}.json`);
    return Scorer.of(JSON.parse(readFileSync(file, "utf8")), directions, file);
  }

  /** Refuses a model that was not fitted on just these features. `origin` names it in the message. */
  static of<Feature extends string>(model: Model, directions: Directions<Feature>, origin: string): Scorer<Feature> {
    if (model.features.join() !== Object.keys(directions).join())
      throw new ConfigError(`${origin} was fitted on other features than this program has. Fit it again.`);
    return new Scorer(model);
  }

  /** The natural logarithm of the odds. */
  logOdds(features: Features<Feature>): number {
    const { model } = this;
    const values = this.#values;
    let sum = model.bias;
    for (let at = 0; at < values.length; at++) {
      const value = features[model.features[at] as Feature];
      values[at] = value;
      sum += value * (model.weights[at] as number);
    }
    for (const tree of model.trees) sum += leafOf(tree, values);
    return sum;
  }

  probability(features: Features<Feature>): number {
    return probabilityOf(this.logOdds(features));
  }
}

export function probabilityOf(logOdds: number): number {
  return 1 / (1 + Math.exp(-logOdds));
}

function leafOf(tree: Tree, values: Float64Array): number {
  let node = tree;
  while (typeof node !== "number") node = (values[node[0]] as number) <= node[1] ? node[2] : node[3];
  return node;
}

import { probabilityOf } from "./scorer.js";

/** One feature's value in each example. `sign` is 1 if it may only raise the odds, -1 if only lower them, else 0. */
export interface Column {
  readonly values: Float64Array;
  readonly sign: number;
}

/** The first and second derivative of the loss, by which Newton's method chooses a step. */
export interface Derivatives {
  slope: number;
  curve: number;
}

/** A model that is being fitted: the examples, and the log odds that it gives each so far. */
export class Fitting {
  readonly columns: readonly Column[];
  readonly size: number;
  readonly shrinkage: number;
  readonly logOdds: Float64Array;
  readonly slopes: Float64Array;
  readonly curves: Float64Array;
  readonly #labels: Float64Array;
  readonly #weights: Float64Array;

  constructor(columns: readonly Column[], labels: Float64Array, weights: Float64Array, shrinkage: number) {
    this.columns = columns;
    this.size = labels.length;
    this.shrinkage = shrinkage;
    this.logOdds = new Float64Array(this.size);
    this.slopes = new Float64Array(this.size);
    this.curves = new Float64Array(this.size);
    this.#labels = labels;
    this.#weights = weights;
  }

  updateSlopes(): void {
    for (let at = 0; at < this.size; at++) {
      const probability = probabilityOf(this.logOdds[at] as number);
      const weight = this.#weights[at] as number;
      this.slopes[at] = weight * (probability - (this.#labels[at] as number));
      this.curves[at] = weight * probability * (1 - probability);
    }
  }

  slopeAlong(values: Float64Array): Derivatives {
    let [slope, curve] = [0, 0];
    for (let at = 0; at < this.size; at++) {
      const value = values[at] as number;
      slope += (this.slopes[at] as number) * value;
      curve += (this.curves[at] as number) * value * value;
    }
    return { slope, curve };
  }

  /** Adds `step` times each value to the log odds, and returns the step. The slopes follow to first order. */
  moveAlong(values: Float64Array, step: number): number {
    for (let at = 0; step !== 0 && at < this.size; at++) {
      const move = step * (values[at] as number);
      (this.logOdds[at] as number) += move;
      (this.slopes[at] as number) += move * (this.curves[at] as number);
    }
    return step;
  }
}

/** Keeps a model's file short. */
export function rounded(value: number): number {
  return Number(value.toPrecision(4));
}

// Gradient boosting: each tree corrects what the regression and the trees before it still get wrong.

import { keyHash } from "../../model/keys.js";
import { type Derivatives, type Fitting, rounded } from "./fitting.js";
import type { Tree } from "./scorer.js";

export interface TreeOptions {
  /** With none, the model is a plain logistic regression. */
  readonly trees: number;
  readonly depth: number;
  /** The part of each tree's correction that is applied. Less needs more trees, and follows chance less. */
  readonly rate: number;
  /** The least curvature in a leaf. An example of weight 1 gives at most 0.25, and less the surer the model is of it. */
  readonly leastInLeaf: number;
  /** The share of the features that each tree may ask about. Less is quicker, and leans less on any one. */
  readonly featureShare: number;
}

/** A feature's values, sorted into the ranges between its thresholds. */
interface Binned {
  readonly thresholds: readonly number[];
  readonly bins: Uint8Array;
  readonly sign: number;
}

interface Split {
  readonly feature: number;
  readonly bin: number;
  readonly gain: number;
  /** A value between those of the two sides. */
  readonly middle: number;
}

/** The values that a branch's leaves may have. Narrowing them at each split keeps the features' directions. */
type Bounds = readonly [least: number, most: number];

const MOST_BINS = 32;

export function growTrees(fitting: Fitting, options: TreeOptions): Tree[] {
  const grower = new Grower(fitting, options);
  const all = Uint32Array.from({ length: fitting.size }, (_, at) => at);
  return Array.from({ length: options.trees }, (_, tree) => {
    fitting.updateSlopes();
    grower.chooseFeatures(tree);
    return grower.grow(all, options.depth, [-Infinity, Infinity]);
  });
}

class Grower {
  readonly #fitting: Fitting;
  readonly #options: TreeOptions;
  readonly #features: readonly Binned[];
  #chosen: readonly boolean[] = [];

  constructor(fitting: Fitting, options: TreeOptions) {
    this.#fitting = fitting;
    this.#options = options;
    this.#features = fitting.columns.map(({ values, sign }) => ({ ...binned(values), sign }));
  }

  chooseFeatures(tree: number): void {
    const lot = (feature: number): number => (keyHash(`${tree} ${feature} lot`) % 1009) / 1009;
    this.#chosen = this.#features.map((_, feature) => lot(feature) < this.#options.featureShare);
  }

  grow(rows: Uint32Array, depth: number, bounds: Bounds): Tree {
    const { slopes, curves, logOdds } = this.#fitting;
    const total = { slope: 0, curve: 0 };
    for (const row of rows) {
      total.slope += slopes[row] as number;
      total.curve += curves[row] as number;
    }
    const split = depth > 0 ? this.#bestSplit(rows, total, bounds) : undefined;
    if (!split) {
      const leaf = rounded(this.#options.rate * this.#valueOf(total, bounds));
      for (const row of rows) (logOdds[row] as number) += leaf;
      return leaf;
    }
    const { bins, thresholds, sign } = this.#features[split.feature] as Binned;
    const side = (isAbove: boolean): Tree => {
      const narrowed: Bounds = isAbove === sign > 0 ? [split.middle, bounds[1]] : [bounds[0], split.middle];
      const part = rowsOnSide(rows, bins, split.bin, isAbove);
      return this.grow(part, depth - 1, sign === 0 ? bounds : narrowed);
    };
    return [split.feature, thresholds[split.bin] as number, side(false), side(true)];
  }

  #bestSplit(rows: Uint32Array, total: Derivatives, bounds: Bounds): Split | undefined {
    const unsplit = this.#gainOf(total, this.#valueOf(total, bounds));
    let best: Split | undefined;
    this.#features.forEach(({ bins, thresholds, sign }, feature) => {
      if (!this.#chosen[feature]) return;
      const sums = this.#sumsByBin(rows, bins);
      const below = { slope: 0, curve: 0 };
      for (let bin = 0; bin < thresholds.length; bin++) {
        below.slope += sums[2 * bin] as number;
        below.curve += sums[2 * bin + 1] as number;
        const above = { slope: total.slope - below.slope, curve: total.curve - below.curve };
        if (Math.min(below.curve, above.curve) < this.#options.leastInLeaf) continue;
        const [low, high] = [this.#valueOf(below, bounds), this.#valueOf(above, bounds)];
        const gain = this.#gainOf(below, low) + this.#gainOf(above, high) - unsplit;
        if ((high - low) * sign >= 0 && gain > (best?.gain ?? 0))
          best = { feature, bin, gain, middle: (low + high) / 2 };
      }
    });
    return best;
  }

  /** Each bin's slope and then its curve. */
  #sumsByBin(rows: Uint32Array, bins: Uint8Array): Float64Array {
    const { slopes, curves } = this.#fitting;
    const sums = new Float64Array(2 * MOST_BINS);
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at] as number;
      const place = 2 * (bins[row] as number);
      (sums[place] as number) += slopes[row] as number;
      (sums[place + 1] as number) += curves[row] as number;
    }
    return sums;
  }

  #valueOf({ slope, curve }: Derivatives, [least, most]: Bounds): number {
    return Math.min(Math.max(-slope / (curve + this.#fitting.shrinkage), least), most);
  }

  #gainOf({ slope, curve }: Derivatives, value: number): number {
    return -value * (slope + ((curve + this.#fitting.shrinkage) * value) / 2);
  }
}

/** A typed array's own `filter` is several times slower. */
function rowsOnSide(rows: Uint32Array, bins: Uint8Array, bin: number, isAbove: boolean): Uint32Array {
  const part = new Uint32Array(rows.length);
  let size = 0;
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at] as number;
    if ((bins[row] as number) > bin === isAbove) part[size++] = row;
  }
  return part.subarray(0, size);
}

/** Thresholds lie halfway between neighbouring values, so that rounding moves no value to the other side. */
function binned(values: Float64Array): Omit<Binned, "sign"> {
  const sorted = values.toSorted();
  const distinct = sorted.filter((value, at) => value !== sorted[at - 1]);
  const marks =
    distinct.length <= MOST_BINS
      ? [...distinct]
      : Array.from(
          { length: MOST_BINS - 1 },
          (_, at) => sorted[Math.floor(((at + 1) * sorted.length) / MOST_BINS)] ?? 0,
        );
  const halfways = marks.flatMap((mark) => {
    const next = distinct.find((value) => value > mark);
    return next === undefined ? [] : rounded((mark + next) / 2);
  });
  const thresholds = [...new Set(halfways)];
  const binOf = (value: number): number => thresholds.findLastIndex((threshold) => threshold < value) + 1;
  return { thresholds, bins: Uint8Array.from(values, binOf) };
}

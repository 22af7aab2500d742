import fc from "fast-check";
import { expect, test } from "vitest";
import { fit } from "../../../src/resolve/scoring/fit.js";
import { probabilityOf, Scorer } from "../../../src/resolve/scoring/scorer.js";

const grid = (label) =>
  Array.from({ length: 1681 }, (_, at) => {
    const features = { x: (at % 41) / 10 - 2, y: Math.floor(at / 41) / 10 - 2 };
    return { features, label: label(features), weight: 1 };
  });

test("without trees, fitting finds the weights of a logistic law", () => {
  const examples = grid(({ x, y }) => probabilityOf(0.5 + 2 * x - y));
  const { bias, weights } = fit(examples, { x: "for", y: "against" }, { trees: 0, shrinkage: 0.01 });
  expect([bias, ...weights].map((value) => value.toFixed(1))).toEqual(["0.5", "2.0", "-1.0"]);
});

test("trees learn what depends on two features together, with calibrated probabilities", () => {
  const examples = grid(({ x, y }) => (x > 1 === y > 0 ? 0.9 : 0.2));
  const scorer = new Scorer(fit(examples, { x: "either", y: "either" }, { leastInLeaf: 1 }));
  expect(scorer.probability({ x: 1.5, y: 1 })).toBeCloseTo(0.9, 1);
  expect(scorer.probability({ x: 1.5, y: -1 })).toBeCloseTo(0.2, 1);
  expect(scorer.probability({ x: -1, y: -1 })).toBeCloseTo(0.9, 1);
});

test("a feature keeps its direction, even where the examples say otherwise", () => {
  const examples = grid(({ x, y }) => probabilityOf(3 * Math.sin(3 * x * y) + x));
  const scorer = new Scorer(fit(examples, { x: "for", y: "against" }, { trees: 40, leastInLeaf: 1 }));
  const value = fc.integer({ min: -300, max: 300 }).map((hundredths) => hundredths / 100);
  fc.assert(
    fc.property(value, value, value, (x, y, step) => {
      const odds = scorer.logOdds({ x, y });
      expect(scorer.logOdds({ x: x + Math.abs(step), y })).toBeGreaterThanOrEqual(odds - 1e-9);
      expect(scorer.logOdds({ x, y: y + Math.abs(step) })).toBeLessThanOrEqual(odds + 1e-9);
    }),
    { seed: 14, numRuns: 500 },
  );
});

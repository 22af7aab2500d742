// The scorer must be right about the pairs that the matcher really meets, and those depend on the scorer: what it has
// joined so far. So fitting takes three rounds. Each loads the sets under the last scorer, and fits on the pairs met.

import { groupBy } from "../../../model/collections.js";
import { written } from "../../../names/people/written-name.js";
import { DIRECTIONS, type Feature, type Scoring } from "../../../resolve/people/features.js";
import { type Example, type FitOptions, fit } from "../../../resolve/scoring/fit.js";
import { type Model, probabilityOf, Scorer } from "../../../resolve/scoring/scorer.js";
import type { LabelledPeople } from "./labelled.js";
import { Trial } from "./trial.js";
import { smallVariantsOf, variantsOf } from "./variants.js";

const OPTIONS: Partial<FitOptions> = { trees: 200, depth: 4, rate: 0.15, leastInLeaf: 4, featureShare: 0.3 };
/** Of the pairs that the scorer is sure about, this share is kept, and each counts for those left out. */
const LEAST_KEPT = 0.03;
/** The pairs of a name with this many mentions weigh 1. The more mentions a name has, the less each of them weighs. */
const USUAL_MENTIONS = 20;

/** The rough fit needs some scorer that has seen no labels. */
const BY_COAUTHORS: Scoring = ({ rarestCoauthor, nameRarity }) => rarestCoauthor + nameRarity - 16;

export function fitPeople(sets: readonly LabelledPeople[]): Model {
  const met = (variants: readonly LabelledPeople[], scoring: Scoring): Example<Feature>[] =>
    variants.flatMap((variant) => examplesOf(new Trial(variant), scoring));
  const fitted = (examples: readonly Example<Feature>[]): Model => fit(examples, DIRECTIONS, OPTIONS);
  const variants = sets.flatMap(variantsOf);
  const first = met(sets.flatMap(smallVariantsOf), BY_COAUTHORS);
  const second = met(variants, scoringOf(fitted(first)));
  const third = met(variants, scoringOf(fitted(second)));
  return fitted([...second, ...third]);
}

export function scoringOf(model: Model): Scoring {
  const scorer = Scorer.of(model, DIRECTIONS, "The scorer");
  return (features) => scorer.logOdds(features);
}

function examplesOf(trial: Trial, scoring: Scoring): Example<Feature>[] {
  const met: (Example<Feature> & { name: string })[] = [];
  let owed = 0;
  const answers = trial.run((features, ours, theirs) => {
    const odds = scoring(features, ours, theirs);
    const probability = probabilityOf(odds);
    const kept = Math.min(Math.max(10 * probability * (1 - probability), LEAST_KEPT), 1);
    owed += kept;
    if (owed < 1) return odds;
    owed -= 1;
    const [a, b] = [trial.peopleOf(ours), trial.peopleOf(theirs)];
    if (a.length === 0 || b.length === 0) return odds;
    const others = groupBy(b, (person) => person);
    const label = a.reduce((sum, person) => sum + (others.get(person)?.length ?? 0), 0) / a.length / b.length;
    // A mistake about two large groups costs more than one about a single paper.
    const weight = Math.min(a.length, b.length) ** 0.75 / kept;
    met.push({ features, label, weight, name: written(ours.names[0] ?? "").personKey });
    return odds;
  });
  const mentions = groupBy(answers, ({ name }) => name);
  return met.map(({ features, label, weight, name }) => ({
    features,
    label,
    weight: weight * (USUAL_MENTIONS / Math.max(mentions.get(name)?.length ?? 0, 2)) ** 0.35,
  }));
}

/** The grades of a resemblance. A matcher may add up to 0.04 to one, to choose between candidates of the same grade. */
export const SCORE = { sure: 0.95, likely: 0.85, plausible: 0.65, possible: 0.45, remote: 0.2 } as const;

export interface Resemblance {
  readonly score: number;
  readonly reason: string;
}

type Fact<Parsed> = (name: Parsed) => string;

/** The best resemblance between any two parsed names. */
export function strongest<Parsed>(
  ours: readonly Parsed[],
  theirs: readonly Parsed[],
  compare: (a: Parsed, b: Parsed) => Resemblance | undefined,
): Resemblance | undefined {
  let best: Resemblance | undefined;
  for (const a of ours) {
    for (const b of theirs) {
      const found = compare(a, b);
      if (found && found.score >= SCORE.sure) return found;
      if (found && found.score > (best?.score ?? -1)) best = found;
    }
  }
  return best;
}

/** Whether some name on each side states the same fact, such as a country. An empty fact is unknown. */
export function agree<Parsed>(ours: readonly Parsed[], theirs: readonly Parsed[], fact: Fact<Parsed>): boolean {
  return ours.some((a) => fact(a) !== "" && theirs.some((b) => fact(a) === fact(b)));
}

/** Whether both sides state the fact, and never the same one. */
export function differ<Parsed>(ours: readonly Parsed[], theirs: readonly Parsed[], fact: Fact<Parsed>): boolean {
  return ours.some(fact) && theirs.some(fact) && !agree(ours, theirs, fact);
}

/** A record of ROR that a curator may choose for an orgunit. */
export interface RorCandidate {
  readonly id: string;
  readonly name: string;
  /** Its city and country, for display. */
  readonly place: string;
  readonly types: readonly string[];
  /** How likely the matcher takes it to be, from 0 to 1. */
  readonly probability: number;
  readonly reason: string;
}

export interface RorCandidates {
  /** Without a local copy of ROR there are no candidates, but an id can still be set. */
  readonly isLoaded: boolean;
  readonly candidates: readonly RorCandidate[];
}

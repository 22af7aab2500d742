import type { Outcome } from "./entity.js";

/** How many values are linked, waiting and skipped. */
export type OutcomeCounts = Readonly<Record<Outcome, number>>;

export interface ControlledField {
  readonly field: string;
  /** The type of entity that it links to. */
  readonly entity: string;
}

/** How many days of activity the overview shows. */
export const ACTIVITY_DAYS = 30;

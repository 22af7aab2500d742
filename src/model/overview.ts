import type { Outcome } from "./entity.js";

/** How many values are linked, waiting and skipped. */
export type OutcomeCounts = Readonly<Record<Outcome, number>>;

/** How many days of activity the overview shows. */
export const ACTIVITY_DAYS = 30;

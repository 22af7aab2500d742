import type { Tense } from "./period.js";

/** A time during which a researcher belongs to a unit, according to a staff list or an entity item. */
export interface Membership {
  readonly researcher: string;
  readonly researcherName: string;
  /** Null if no orgunit matches what the list says. */
  readonly unit: string | null;
  readonly unitName: string;
  /** `YYYY`, `YYYY-MM` or `YYYY-MM-DD`, and both count. Null where the list does not say. */
  readonly from: string | null;
  readonly until: string | null;
  readonly state: Tense;
  /** Who said it, as for a property. */
  readonly source: string;
}

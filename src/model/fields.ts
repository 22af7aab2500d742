// What is reported about controlled fields, and about those that could be.
import type { Summary } from "./reports.js";

export const FIELD_ORIGINS = ["default", "file", "setting"] as const;

export interface ControlledField {
  readonly field: string;
  /** The type of entity that it links to. */
  readonly entity: string;
  readonly origin: (typeof FIELD_ORIGINS)[number];
  /** For a field that was added at run time: the field of people whose affiliations it gives, in their order. */
  readonly affiliationOf?: string | undefined;
}

/** A field that is not controlled, although its values seem to name entities. */
export interface SuggestedField {
  readonly field: string;
  readonly entity: string;
  /** How many values it has. */
  readonly values: number;
  /** Whether that number comes from a sample of the items. */
  readonly estimated: boolean;
  readonly reason: string;
  readonly examples: readonly string[];
}

/** A field that was added or removed, and what that did to the stored items. */
export interface FieldSummary extends ControlledField, Summary {
  /** Entities that the second pass then merged into others. */
  readonly merged: number;
}

/** What a load says about the fields that were not controlled. */
export interface LoadedFields {
  /** Those that `autoFields` added. The counts of each are for the items that were stored before the load. */
  readonly addedFields: readonly FieldSummary[];
  /** Those that are still not linked. */
  readonly suggestedFields: readonly SuggestedField[];
}

// The rules for each controlled field: which entities its values name, and how they are matched and created.
import type { Visibility } from "./entity.js";

/** One entry of a field's `mapping`. */
export interface PropertyMapping {
  /** The entity's property. */
  readonly shortName: string;
  /** True copies every value of the field; false copies the one at the same position. */
  readonly useAll: boolean;
  readonly visibility: Visibility;
  /** True keeps what every item says; false keeps what the newest says. */
  readonly appendMode: boolean;
  /** Fixed text. The entry's key is then only a label. */
  readonly constantValue?: string;
}

/** One entry of a field's `metrics`. */
export interface MetricMapping {
  readonly type: string;
  readonly compute: "value" | "count" | "sum";
  /** A field whose year is the period. */
  readonly rangeByYear?: string;
  /** Fields that hold the period's first and last day. */
  readonly startDate?: string;
  readonly endDate?: string;
}

/** False links to existing entities only; `review` creates drafts. */
export type CreateMode = boolean | "review";
export type MatchMode = "evidence" | "name" | "never";
/** How much evidence `match: evidence` asks for. */
export type Strictness = "loose" | "normal" | "strict";
/** What an orgunit field names: the institution within a value, or a part of one, such as a department. */
export type Level = "institution" | "unit";

/** A controlled field as the configuration file has it. What is left undefined follows the global setting. */
export interface FieldConfig {
  readonly entity: string;
  readonly create?: CreateMode;
  readonly match: MatchMode;
  readonly strictness: Strictness;
  readonly level: Level;
  /** The scheme of the identifiers in each of these other fields. Undefined leaves it to the type's matcher. */
  readonly identifiers?: Readonly<Record<string, string>>;
  readonly requireAuthority: boolean;
  readonly updateEnabled?: boolean;
  readonly mapping: Readonly<Record<string, PropertyMapping>>;
  readonly metrics: Readonly<Record<string, MetricMapping>>;
}

/** A controlled field with every setting decided. */
export interface FieldPolicy extends FieldConfig {
  readonly create: CreateMode;
  readonly updateEnabled: boolean;
}

/** The rules in force: the configuration file, overlaid with run-time settings. By field, in the file's order. */
export type Policy = ReadonlyMap<string, FieldPolicy>;

/** The level at which the second pass merges a type. Undefined if none of its fields has `match: evidence`. */
export function strictestFor(type: string, policy: Policy): Strictness | undefined {
  const fields = [...policy.values()].filter(({ entity, match }) => entity === type && match === "evidence");
  return (["strict", "normal", "loose"] as const).find((level) =>
    fields.some(({ strictness }) => strictness === level),
  );
}

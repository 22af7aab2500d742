import type { Metric, Visibility } from "../entity.js";
import type { Period } from "../period.js";

/** A value that a link gives to its entity. */
export interface Fill {
  readonly property: string;
  readonly value: string;
  /** Absent means public. */
  readonly visibility?: Visibility;
  readonly append?: true;
  /** Absent means always. */
  readonly period?: Period;
  /** The field and place of another link of the same item, whose entity this value points at. */
  link?: readonly [field: string, place: number];
}

/** All that a link gives to its entity, as stored with the link. */
export interface Fills {
  readonly values?: readonly Fill[];
  readonly metrics?: readonly Metric[];
}

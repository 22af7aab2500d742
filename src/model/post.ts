import { DEPARTMENT } from "./entity-item.js";
import { type Metadata, type MetadataValue, valuesOf } from "./metadata.js";
import type { Period } from "./period.js";

/** A value of a staff row's department field. It is blank if the list gives dates and no unit. */
export interface Post extends MetadataValue {
  readonly period?: Period;
  /** The period begins when the person was hired, which may be before they came to this unit. */
  readonly sinceHired?: true;
  /** Only an earlier list gave this post. */
  readonly isKept?: true;
}

export function postsOf(metadata: Metadata): readonly Post[] {
  return valuesOf(metadata, DEPARTMENT);
}

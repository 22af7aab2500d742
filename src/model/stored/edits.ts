import type { PropertyEdit } from "./effect.js";
import { type ChosenValue, valueKey } from "./properties.js";

export interface RecordedEdit {
  readonly edit: PropertyEdit;
  /** The entity on which it was made, which may since have been merged. */
  readonly madeOn: string;
  readonly author: string;
}

/** Lays curators' edits, oldest first, over what items and sources say today. */
export function applyEdits(values: readonly ChosenValue[], edits: readonly RecordedEdit[]): readonly ChosenValue[] {
  let result: readonly (ChosenValue & { readonly madeOn?: string })[] = values;
  for (const { edit, madeOn, author } of edits) {
    const { property } = edit;
    if (!("values" in edit)) {
      const only = edit.value === undefined ? undefined : valueKey(edit.value);
      const meant = (one: ChosenValue): boolean =>
        one.property === property && (only === undefined || valueKey(one.value) === only);
      result = result.map((one) => (meant(one) ? { ...one, visibility: edit.visibility } : one));
      continue;
    }
    const listed = new Set([...(edit.replaces ?? []), ...edit.values.map(({ value }) => value)].map(valueKey));
    // After a merge, what was typed for one entity does not wipe out what was typed for the other.
    const goes = (one: (typeof result)[number]): boolean =>
      one.property === property &&
      (listed.has(valueKey(one.value)) || (!edit.replaces && (one.madeOn ?? madeOn) === madeOn));
    const typed = edit.values.map(({ value, visibility, authority }) => ({
      property,
      value,
      visibility,
      authority,
      source: `curator:${author}`,
      madeOn,
    }));
    result = [...result.filter((one) => !goes(one)), ...typed];
  }
  return result;
}

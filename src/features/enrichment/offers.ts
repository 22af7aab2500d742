import { append } from "../../model/collections.js";
import type { Additions, Choice } from "../../model/enrichment.js";
import type { ImportRecord } from "../../model/import-record.js";
import { hasText, type Metadata, type MetadataValue, valuesOf } from "../../model/metadata.js";
import type { Edit } from "../suggestions/merge/edits.js";
import type { Form } from "../suggestions/merge/form.js";
import { merge } from "../suggestions/merge/merge.js";
import { additionsOf } from "./enrich.js";

/** One of a record's values that an item can take on its own, such as an author with their iD and affiliation. */
export interface Offer extends Choice, Omit<Additions, "source"> {
  readonly value: string;
}

/** What a record has and an item lacks, cut into the pieces that a person can accept. */
export function offersOf(item: Metadata, record: ImportRecord, form: Form): Offer[] {
  const rows = Object.entries(record.metadata).flatMap(([field, values]) =>
    values.map((value, place) => ({ value, field: form.leadOf(field), place })),
  );
  const rowOf = new Map<MetadataValue, string>(rows.map(({ value, field, place }) => [value, `${place} ${field}`]));
  const byRow = new Map<string | undefined, Edit[]>();
  for (const edit of merge(item, record.metadata, { form, preserves: true, replaces: () => true }))
    append(byRow, rowOf.get(edit.kind === "identify" ? edit.from : edit.value), edit);

  return rows.flatMap(({ value, field, place }) => {
    const row = rowOf.get(value);
    const edits = hasText(value) && byRow.get(row);
    if (!edits) return [];
    byRow.delete(row);
    const [replaced] = edits.flatMap((edit) =>
      edit.kind === "replace" ? (valuesOf(item, edit.field)[edit.place] ?? []) : [],
    );
    const { values, identifiers } = additionsOf(item, record, edits);
    const replaces = replaced && hasText(replaced) ? replaced.value : null;
    return { field, place, value: value.value, replaces, values, identifiers };
  });
}

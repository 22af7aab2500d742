import { type Metadata, type MetadataValue, valuesOf } from "../../../model/metadata.js";

/** One step towards an item that has what a record has. Its place counts after the steps before it. */
export type Edit = { readonly field: string; readonly place: number } & (
  | { readonly kind: "insert" | "replace"; readonly value: MetadataValue }
  | { readonly kind: "identify"; readonly authority: string; readonly from: MetadataValue }
);

/** A copy of the metadata with the edits made. A value that has an authority keeps it. */
export function withEdits(metadata: Metadata, edits: readonly Edit[]): Metadata {
  const edited = new Map<string, MetadataValue[]>();
  for (const edit of edits) {
    const values = edited.get(edit.field) ?? [...valuesOf(metadata, edit.field)];
    edited.set(edit.field, values);
    const old = values[edit.place];
    if (edit.kind !== "identify") values.splice(edit.place, edit.kind === "replace" ? 1 : 0, edit.value);
    else if (old && !old.authority?.trim()) values[edit.place] = { ...old, authority: edit.authority };
  }
  return { ...metadata, ...Object.fromEntries(edited) };
}

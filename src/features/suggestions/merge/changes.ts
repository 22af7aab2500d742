import { type Metadata, type MetadataValue, valuesOf } from "../../../model/metadata.js";
import { type Edit, withEdits } from "./edits.js";
import type { Form } from "./form.js";
import { merge } from "./merge.js";

/** An operation of JSON Patch (RFC 6902) on an item. */
export interface SuggestedChange {
  readonly op: "add" | "replace";
  readonly path: string;
  readonly value: MetadataValue | MetadataValue[] | string;
}

/** Merging is repeated, because an added value can show that a similar one is missing too. Two rounds usually do. */
const MOST_ROUNDS = 5;

/** The changes that give an item what a record has and it lacks. They apply in order, and leave nothing to suggest. */
export function suggestChanges(item: Metadata, record: Metadata, form: Form): SuggestedChange[] {
  const rounds: SuggestedChange[][] = [];
  for (let metadata = item; rounds.length < MOST_ROUNDS; ) {
    const edits = merge(metadata, record, { form, preserves: false });
    if (edits.length === 0) break;
    rounds.push(asPatch(metadata, edits));
    metadata = withEdits(metadata, edits);
  }
  return rounds.flat();
}

function asPatch(item: Metadata, edits: readonly Edit[]): SuggestedChange[] {
  const changes: SuggestedChange[] = [];
  const lengths = new Map<string, number>();
  const newLists = new Map<string, MetadataValue[]>();
  for (const edit of edits) {
    const { field, place } = edit;
    const path = `/metadata/${field.replaceAll("~", "~0").replaceAll("/", "~1")}`;
    const own = valuesOf(item, field);
    if (edit.kind === "identify") {
      // DSpace accepts only `replace` here, and its own items always have an `authority` member. Other items may lack
      // it, and RFC 6902 then needs `add`.
      const op = own[place]?.authority === undefined ? "add" : "replace";
      changes.push({ op, path: `${path}/${place}/authority`, value: edit.authority });
    } else if (edit.kind === "replace") {
      changes.push({ op: "replace", path: `${path}/${place}`, value: edit.value });
    } else if (own.length > 0) {
      const length = lengths.get(field) ?? own.length;
      lengths.set(field, length + 1);
      changes.push({ op: "add", path: `${path}/${place === length ? "-" : place}`, value: edit.value });
    } else {
      // A field's first values have to come as a list.
      const list = newLists.get(field) ?? [];
      if (list.length === 0) changes.push({ op: "add", path, value: list });
      newLists.set(field, list);
      list.splice(place, 0, edit.value);
    }
  }
  return changes;
}

import { isRestricted, PLACEHOLDER } from "../../../model/metadata.js";
import type { ReadResult } from "../../../model/read-result.js";
import { isRecord } from "../../../model/untrusted.js";
import type { RestItem } from "../../../sources/dspace/client.js";

/** Hidden fields are left for the inbox to drop, as it does from any event. */
export function changeEvent({ _links, metadata, ...item }: RestItem): ReadResult {
  const shown = isRecord(metadata)
    ? Object.fromEntries(
        Object.entries(metadata).map(([field, values]) => [
          field,
          Array.isArray(values) ? values.map(unlessRestricted) : values,
        ]),
      )
    : metadata;
  return event("Install", { ...item, metadata: shown });
}

export function deletionEvent(id: string): ReadResult {
  return event("Delete", { id });
}

/** An item that we may no longer read loses its links. It is not deleted, so it can come back unchanged. */
export function closureEvent(id: string): ReadResult {
  return event("Install", { id, inArchive: false, metadata: {} });
}

/**
 * Only our account was shown it. Its position is kept, so that the third affiliation stays the third author's, and its
 * level, so that no export hands the placeholder back to DSpace in place of the value.
 */
function unlessRestricted(value: unknown): unknown {
  if (!isRecord(value) || !isRestricted(value)) return value;
  return { value: PLACEHOLDER, place: value.place, securityLevel: value.securityLevel };
}

function event(type: "Install" | "Delete", item: object): ReadResult {
  return { kind: "record", line: 0, record: { type, item } };
}

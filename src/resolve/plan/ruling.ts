import type { StoredLink } from "../../model/stored/link.js";
import type { Mention } from "../mentions/mention.js";

/** What has been decided about a mention. */
export type Ruling = Pick<StoredLink, "basis" | "reason"> &
  Partial<Pick<StoredLink, "founder" | "awaits" | "decision" | "gained">>;

export function storedLink(mention: Mention, alias: number | null, ruling: Ruling): StoredLink {
  const { field, place, part, whole, root, value, rawAuthority: authority, remarks, clues, policy } = mention;
  const { basis, reason, founder = false, awaits = null, decision = null } = ruling;
  const fills = alias !== null && (founder || policy.updateEnabled) ? mention.fills : null;
  return {
    field,
    place,
    part,
    whole,
    root,
    value,
    authority,
    alias,
    basis,
    rule: policy.match,
    founder,
    reason,
    remarks,
    awaits,
    fills,
    clues,
    decision,
    // If a kept link had its identifiers from the item, a record that now repeats one does not count as its origin.
    gained: ruling.gained === null ? null : (mention.gained ?? null),
  };
}

import type { Mention } from "../../resolve/mentions/read-mentions.js";
import type { Outcome } from "../entity.js";

/** How a link was decided. */
export type Basis = "entity-id" | "identifier" | "name" | "evidence" | "curator" | "new" | "waiting" | "skipped";

export interface StoredLink {
  readonly field: string;
  readonly place: number;
  /** Set when a filler gave the value: the item's field at which the chain began. */
  readonly root: string | null;
  readonly value: string;
  readonly authority: string | null;
  readonly alias: number | null;
  readonly basis: Basis;
  /** The field's `match` when it was decided. */
  readonly rule: string;
  /** Whether it brought its entity into being, which lets it fill the entity even with updates off. */
  readonly founder: boolean;
  readonly reason: string;
  readonly remarks: string | null;
  /** The hash of the identifier that it waits for. */
  readonly awaits: number | null;
  /** `Fills` as JSON. */
  readonly fills: string | null;
  /** The circumstances of the mention, as evidence for later ones. */
  readonly clues: string | null;
  /** The curator's decision that set it, which no machine revises. */
  readonly decision: number | null;
  /** The identifier that it has from a record alone, and loses with that record. */
  readonly gained: string | null;
}

export const LINK_COLUMNS = [
  "field",
  "place",
  "root",
  "value",
  "authority",
  "alias",
  "basis",
  "rule",
  "founder",
  "reason",
  "remarks",
  "awaits",
  "fills",
  "clues",
  "decision",
  "gained",
] as const;

/** The item and then `LINK_COLUMNS`. Spelt out, since V8 is slow to read members by names that it is given. */
export function linkRow(item: number, link: StoredLink): StoredLink[keyof StoredLink][] {
  const { field, place, root, value, authority, alias, basis, rule, founder, reason, remarks } = link;
  const { awaits, fills, clues, decision, gained } = link;
  return [
    item,
    field,
    place,
    root,
    value,
    authority,
    alias,
    basis,
    rule,
    founder,
    reason,
    remarks,
    awaits,
    fills,
    clues,
    decision,
    gained,
  ];
}

/** What has been decided about a mention. */
export type Ruling = Pick<StoredLink, "basis" | "reason"> &
  Partial<Pick<StoredLink, "founder" | "awaits" | "decision" | "gained">>;

export function storedLink(mention: Mention, alias: number | null, ruling: Ruling): StoredLink {
  const { field, place, root, value, rawAuthority: authority, remarks, clues, policy } = mention;
  const { basis, reason, founder = false, awaits = null, decision = null } = ruling;
  const fills = alias !== null && (founder || policy.updateEnabled) ? mention.fills : null;
  return {
    field,
    place,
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
    // A link that is kept, and that had its identifiers from the item, does not come to owe them to a record.
    gained: ruling.gained === null ? null : (mention.gained ?? null),
  };
}

export function sameLink(a: StoredLink, b: StoredLink): boolean {
  return a === b || LINK_COLUMNS.every((column) => a[column] === b[column]);
}

export function outcomeOf(basis: Basis): Outcome {
  return basis === "waiting" || basis === "skipped" ? basis : "linked";
}

export function confidenceOf(basis: Basis): number {
  if (outcomeOf(basis) !== "linked") return -1;
  return basis === "evidence" ? 500 : 600;
}

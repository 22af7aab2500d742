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

/** What is remembered of a link that has gone: while its item is away, or for as long as a curator's decision stands. */
export interface FormerLink extends Pick<StoredLink, "field" | "value" | "rule" | "founder" | "decision"> {
  /** The home of its alias. Null for a value that a curator unlinked. */
  readonly entity: string | null;
  readonly identifiers: readonly string[];
  readonly qualifier: string;
  /** A curator's reason. */
  readonly reason?: string;
}

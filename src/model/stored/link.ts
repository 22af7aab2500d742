import type { Outcome } from "../entity.js";

/** How a link was decided. */
export type Basis = "entity-id" | "identifier" | "name" | "evidence" | "curator" | "new" | "waiting" | "skipped";

export interface StoredLink {
  readonly field: string;
  readonly place: number;
  /** Which of the names in a divided value this is, from 0. */
  readonly part: number;
  /** For a part of a divided value: that value as it came. `value` is then the part's own text. */
  readonly whole: string | null;
  /** For a value that a filler gave, such as an author's affiliation: the item's field that led to it. Else null. */
  readonly root: string | null;
  readonly value: string;
  readonly authority: string | null;
  readonly alias: number | null;
  readonly basis: Basis;
  /** The field's `match` when it was decided. */
  readonly rule: string;
  /** Whether it created its entity or revived it as an orphan. Such a link gives properties even with updates off. */
  readonly founder: boolean;
  readonly reason: string;
  readonly remarks: string | null;
  /** The hash of the identifier that it waits for. */
  readonly awaits: number | null;
  /** `Fills` as JSON. */
  readonly fills: string | null;
  /** What the item says around this person, as evidence for matching later mentions. */
  readonly clues: string | null;
  /** The curator's decision that set it, which no machine revises. */
  readonly decision: number | null;
  /** The identifier that came from an enrichment record and not from the item. It goes when that record does. */
  readonly gained: string | null;
}

/** Tells a link, or its mention, from the others of its item. */
export function positionOf({ field, place, part }: Pick<StoredLink, "field" | "place" | "part">): string {
  return `${place} ${part} ${field}`;
}

export function sameLink(a: StoredLink, b: StoredLink): boolean {
  return a === b || (Object.keys(b) as (keyof StoredLink)[]).every((column) => a[column] === b[column]);
}

export function outcomeOf(basis: Basis): Outcome {
  return basis === "waiting" || basis === "skipped" ? basis : "linked";
}

export function confidenceOf(basis: Basis): number {
  if (outcomeOf(basis) !== "linked") return -1;
  return basis === "evidence" ? 500 : 600;
}

/** A link that has gone. It is kept while its item is deleted or withdrawn, or while a curator's decision stands. */
export interface FormerLink extends Pick<StoredLink, "field" | "value" | "rule" | "founder" | "decision"> {
  /** The home of its alias. Null for a value that a curator unlinked. */
  readonly entity: string | null;
  readonly identifiers: readonly string[];
  readonly qualifier: string;
  /** A curator's reason. */
  readonly reason?: string;
}

import type { EntityStatus, Outcome } from "./entity.js";

export interface EntityQuery {
  readonly type?: string | undefined;
  /** Words that the name's words start with, in any order, without regard to case or accents. */
  readonly name?: string | undefined;
  /** `<scheme>:<id>`, or an identifier whose form shows its scheme, such as an ORCID iD or its URL. */
  readonly identifier?: string | undefined;
  /** Default: active and draft. */
  readonly status?: EntityStatus | undefined;
  /** From 0. */
  readonly page?: number | undefined;
  /** Default 20. */
  readonly size?: number | undefined;
}

export interface ItemQuery {
  /** Words that words of the item's id, titles, identifiers or names start with. */
  readonly query?: string | undefined;
  readonly repository?: string | undefined;
  /** With `outcome`, both must hold for one value. */
  readonly field?: string | undefined;
  readonly outcome?: Outcome | undefined;
  readonly page?: number | undefined;
  readonly size?: number | undefined;
}

/** Enough of an item to recognise it, with how many of its values are linked, waiting and skipped. */
export interface ListedItem extends Readonly<Record<Outcome, number>> {
  readonly repository: string;
  readonly id: string;
  readonly title: string | null;
  readonly issued: string | null;
}

export interface Page<Entry> {
  readonly results: Entry[];
  readonly total: number;
  readonly page: number;
  readonly size: number;
}

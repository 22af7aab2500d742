import type { CuratedValue, Decision } from "../decision.js";
import type { Visibility } from "../entity.js";
import type { Naming, StoredAlias, StoredEntity } from "./entity.js";
import type { StoredLink } from "./link.js";
import type { ItemRef } from "./ref.js";

/** What a decision does, and what undoing it needs. It is stored as JSON. */
export interface Effect {
  readonly entities?: readonly EntityEffect[];
  readonly links?: readonly ReplacedLink[];
  readonly edit?: PropertyEdit;
  /** For a decision on a ROR id: the earlier ones that it replaced. */
  readonly replacedPins?: readonly Pin[];
  /** For a merge: the evidence, when a machine made it, and whether that was an identifier. */
  readonly reason?: string;
  readonly certain?: boolean;
}

/** The alias that holds a curator's word on a ROR id. */
export type Pin = Naming & Pick<StoredAlias, "home">;

export type Facts = Pick<StoredEntity, "name" | "named" | "draft">;

export interface EntityEffect {
  readonly id: string;
  readonly before: Facts;
  readonly after: Facts;
  /** An orphan's names and identifiers, which it loses when it gets links or is merged. */
  readonly dormant: readonly StoredAlias[];
  /** The aliases that its links used. If those links go while it is merged, an undo restores its aliases from these. */
  readonly namings: readonly Naming[];
}

export interface ReplacedLink {
  readonly item: ItemRef;
  /** The item's `arrival` at the time. If it differs at the undo, the item has changed and is decided again. */
  readonly arrival: number;
  readonly link: StoredLink;
  readonly alias: StoredAlias | null;
}

export type PropertyEdit =
  | {
      readonly property: string;
      readonly values: readonly (CuratedValue & { readonly visibility: Visibility })[];
      readonly replaces?: readonly string[] | undefined;
    }
  | { readonly property: string; readonly visibility: Visibility; readonly value?: string | undefined };

export type NewDecision = Pick<Decision, "kind" | "author" | "summary" | "entities"> & {
  readonly id?: number;
  readonly effect: Effect;
};

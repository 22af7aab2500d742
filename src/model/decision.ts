import type { Entity, EntityLink, Visibility } from "./entity.js";

/** Picks out links by their item, and within it by field and place. */
export interface LinkChoice {
  /** Default `local`. */
  readonly repository?: string | undefined;
  readonly item: string;
  readonly field?: string | undefined;
  readonly place?: number | undefined;
  /** Which of the names in a divided value, from 0. */
  readonly part?: number | undefined;
}

/** A value that a curator gives to a property. */
export interface CuratedValue {
  readonly value: string;
  /** Default: private if the property has a private value, else public. */
  readonly visibility?: Visibility | undefined;
  /** The entity that it points at. */
  readonly authority?: string | undefined;
}

/** What a curator can ask for about works. */
export type WorkRequest =
  | { readonly kind: "merge-works"; readonly works: readonly string[] }
  /** The two are different, and leave the review queue. */
  | { readonly kind: "distinct-works"; readonly works: readonly [string, string] }
  /** Some of a work's items become a work of their own. An item needs its repository only if its id is ambiguous. */
  | {
      readonly kind: "split-work";
      readonly work: string;
      readonly items: readonly Pick<LinkChoice, "repository" | "item">[];
    };

/** What a curator can ask for. */
export type DecisionRequest =
  | WorkRequest
  /** The others become part of `keep`. */
  | { readonly kind: "merge"; readonly keep: string; readonly others: readonly string[] }
  /** The two are different, and leave the review queue. */
  | { readonly kind: "distinct"; readonly entities: readonly [string, string] }
  /** Some of an entity's links go to a new entity. */
  | { readonly kind: "split"; readonly entity: string; readonly links: readonly LinkChoice[] }
  /** One value goes to another entity, or with null to none. */
  | {
      readonly kind: "relink";
      readonly link: LinkChoice & { readonly field: string; readonly place: number };
      readonly entity: string | null;
    }
  /** `values` take the place of those listed in `replaces`, or of all when that is absent. */
  | {
      readonly kind: "edit";
      readonly entity: string;
      readonly property: string;
      readonly values: readonly CuratedValue[];
      readonly replaces?: readonly string[] | undefined;
    }
  /** One value, or the whole property, becomes private or public. */
  | {
      readonly kind: "hide" | "show";
      readonly entity: string;
      readonly property: string;
      readonly value?: string | undefined;
    }
  | { readonly kind: "rename"; readonly entity: string; readonly name: string }
  /** An orgunit has this ROR id, or with null none. */
  | { readonly kind: "ror"; readonly entity: string; readonly ror: string | null }
  /** A draft becomes active. */
  | { readonly kind: "approve"; readonly entity: string };

export const DECISION_KINDS = [
  "merge",
  "distinct",
  "split",
  "relink",
  "edit",
  "hide",
  "show",
  "rename",
  "approve",
  "ror",
  "merge-works",
  "distinct-works",
  "split-work",
] as const;

/** A decision on record. */
export interface Decision {
  readonly id: number;
  readonly kind: DecisionRequest["kind"];
  /** Null for a merge that was made automatically. */
  readonly author: string | null;
  /** What was decided, in plain words. */
  readonly summary: string;
  /** For a merge the kept entity comes first; for a split or a relink, the one that gained the links comes last. Empty for works. */
  readonly entities: readonly string[];
  readonly madeAt: string;
  readonly undoneBy: string | null;
  readonly undoneAt: string | null;
}

/** Two entities that may be one. */
export interface LikelyDuplicate {
  /** From 0 to 1. */
  readonly score: number;
  /** The evidence, in plain words. */
  readonly reason: string;
  /** The older first, each with how many links it has and a few of them. */
  readonly entities: readonly (Entity & { readonly linkCount: number; readonly links: readonly EntityLink[] })[];
}

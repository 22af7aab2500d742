/** The shapes of works that the store and `resolve/works` share. Items are named by their numbers. */

export type WorkStatus = "active" | "merged" | "gone";

/** What a work says of itself. It comes from its leading item, and what that lacks from the others. */
export interface WorkFacts {
  readonly lead: number;
  readonly title: string | null;
  readonly year: number | null;
  readonly type: string;
  readonly doi: string | null;
  readonly public: boolean;
}

export interface WorkMember {
  readonly item: number;
  readonly public: boolean;
  readonly preprint: boolean;
  readonly year: number | null;
  readonly issued: string | null;
  readonly type: string;
  readonly reason: string | null;
  readonly keys: readonly number[];
}

/** A stored work, as far as grouping needs it. */
export interface StoredWork {
  readonly id: string;
  readonly founder: number;
  readonly status: WorkStatus;
  readonly digest: string;
  readonly members: readonly Pick<WorkMember, "item" | "keys">[];
}

export interface PlannedWork extends WorkFacts {
  readonly id: string;
  readonly founder: number;
  readonly digest: string;
  readonly members: readonly WorkMember[];
  /** Undefined for a new work. */
  readonly before: StoredWork | undefined;
}

/** A work that has lost its items: to another work, or because they have gone. */
export interface EndedWork {
  readonly before: StoredWork;
  readonly mergedInto: string | null;
}

/** Two items that may be copies of one work. `a` is the lesser. */
export interface WorkDoubt {
  readonly a: number;
  readonly b: number;
  readonly score: number;
  readonly reason: string;
}

/** A curator's word on two items. `a` is the lesser. */
export interface WorkRuling {
  readonly a: number;
  readonly b: number;
  readonly same: boolean;
  readonly decision: number;
}

/** All that grouping some items changes. */
export interface WorkPlan {
  /** The works that are new or differ from their stored state. */
  readonly works: readonly PlannedWork[];
  readonly ended: readonly EndedWork[];
  /** The items that were grouped. Their stored doubts give way to `doubts`. */
  readonly items: readonly number[];
  readonly doubts: readonly WorkDoubt[];
}

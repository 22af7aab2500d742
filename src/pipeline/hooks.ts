import type { Additions, Enriched } from "../model/enrichment.js";
import type { Item } from "../model/item.js";
import type { Metadata } from "../model/metadata.js";
import type { Action, ItemChange } from "../model/stored/item.js";
import type { ItemRef } from "../model/stored/ref.js";
import type { Plan } from "../resolve/plan/planner.js";
import type { Db } from "../store/database.js";
import type { InboxRow } from "../store/inbox.js";
import type { TaskRef } from "../store/tasks.js";
import type { Findings } from "./fill.js";

/** All that the pipeline knows of the features. features/open.ts says which feature does what. */
export interface Hooks {
  /** Removes echoes from incoming items: the keys and values that write-back itself put into the repository. */
  withoutEchoes(rows: readonly InboxRow[]): Promise<readonly InboxRow[]>;
  readonly supplements: Supplements;
  /** Keeps what the loads in a plan have replaced, in the turn that writes the plan, so that they can be taken back. */
  keepReplaced(db: Db, plan: Pick<Plan, "steps" | "entities">): Promise<void>;
  /** What runs each kind of follow-up, other than `fill`. */
  readonly tasks: Readonly<Record<string, (task: TaskRef, stopping: AbortSignal) => Promise<Findings>>>;
}

/** A supplement is what an item's enrichment records add to it. It is stored apart from the item's body. */
export interface Supplements {
  read(db: Db, refs: readonly ItemRef[]): Promise<(ref: ItemRef) => Supplement | undefined>;
  /** Stores the `outcome` of each item, in the turn that writes the items. Returns the tasks that follow. */
  write(db: Db, items: readonly ItemChange[]): Promise<number[]>;
}

export interface Supplement {
  /** The item's `enriched` count when this was read. If the stored one differs, load.ts reads the supplement again. */
  readonly revision: number | undefined;
  layOver(item: Item, action: Action): Supplemented;
}

export interface Supplemented {
  /** The item's own metadata, with the additions. */
  readonly metadata: Metadata;
  readonly additions: readonly Additions[];
  /** True if other records apply than the last time, so that any field may have changed. */
  readonly hasChanged: boolean;
  readonly outcome: Enriched;
}

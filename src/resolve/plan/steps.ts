import type { EntityChange, KnownEntity } from "../../model/stored/entity.js";
import type { ItemChange } from "../../model/stored/item.js";
import type { FormerLink } from "../../model/stored/link.js";
import type { Change } from "./change.js";

/** What applying one change did. Unlike a plan's items, steps tell apart the runs that share a batch. */
export interface Step extends ItemChange {
  readonly change: Change;
  /** For an item whose body was replaced: where its links led before. A curator's links stay with the item instead. */
  readonly former: readonly FormerLink[];
  readonly created: readonly KnownEntity[];
}

export function changesBody({ before, after }: ItemChange): boolean {
  return after.kind !== "profile" && (before?.body ?? null) !== after.body;
}

/** The entities that some steps have brought into use, or left without links. */
export type Movements = Readonly<Record<"created" | "revived" | "orphaned", readonly KnownEntity[]>>;

export function movementsOf(steps: readonly Step[], entities: readonly EntityChange[]): Movements {
  const crossed = entities.filter(
    ({ before, after }) => before && (before.status === "orphan") !== (after.status === "orphan"),
  );
  return {
    created: steps.flatMap(({ created }) => created),
    revived: crossed.flatMap(({ after }) => (after.status === "orphan" ? [] : after)),
    orphaned: crossed.flatMap(({ after }) => (after.status === "orphan" ? after : [])),
  };
}

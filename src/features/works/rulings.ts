import type { WorkRuling } from "../../model/stored/work.js";
import { regroup, touchAuthors } from "../../pipeline/works/group-works.js";
import type { Transaction } from "../../store/database.js";

type Pair = Pick<WorkRuling, "a" | "b">;

/** Stores a decision's rulings, and groups their items again in the same turn. */
export async function rule(
  transaction: Transaction,
  rulings: readonly Omit<WorkRuling, "decision">[],
  decision: number,
): Promise<void> {
  await transaction.copy(
    "cris.work_ruling",
    rulings.map((ruling) => ({ ...ruling, decision })),
  );
  await regroupPairs(transaction, rulings);
}

/** Takes back a decision's rulings, if it has any. */
export async function withdrawRulings(transaction: Transaction, decision: number): Promise<void> {
  const rulings = transaction.db.deleteFrom("cris.work_ruling").where("decision", "=", decision);
  await regroupPairs(transaction, await rulings.returning(["a", "b"]).execute());
}

async function regroupPairs(transaction: Transaction, pairs: readonly Pair[]): Promise<void> {
  const items = [...new Set(pairs.flatMap(({ a, b }) => [a, b]))];
  if (items.length > 0) await touchAuthors(transaction.db, await regroup(transaction, items));
}

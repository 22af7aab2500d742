import { append } from "../../model/collections.js";
import type { WorkDoubt, WorkRuling } from "../../model/stored/work.js";
import { compareCopies, type Verdict } from "./compare.js";
import type { Copy } from "./copy.js";

/** The verdict on two items. `a` is the lesser. */
export interface Pair extends Verdict {
  readonly a: number;
  readonly b: number;
}

/** The copies of one work, in the order in which they came. */
export interface Group {
  readonly copies: readonly Copy[];
  /** Why each item but the first belongs here. */
  readonly reasons: ReadonlyMap<number, string>;
}

type Join = Pick<Pair, "a" | "b" | "reason">;

/**
 * Sorts copies into works. Curators' rulings come first, the latest before earlier ones, and then the surest pairs.
 * Two groups are not joined if any two of their items conflict, so a vague record cannot tie two works together.
 * The result does not depend on the order of the arguments.
 */
export function groupCopies(
  copies: readonly Copy[],
  pairs: readonly Pair[],
  rulings: readonly WorkRuling[],
): { groups: Group[]; doubts: WorkDoubt[] } {
  const groupOf = new Map(copies.map((copy) => [copy.item, { copies: [copy], joins: [] as Join[] }]));
  const heldApart = new Map<number, number[]>();
  const doubts: WorkDoubt[] = pairs.filter(({ outcome }) => outcome === "doubt");

  const join = (pair: Join, objection: (ours: Copy[], theirs: Copy[]) => string | undefined): string | undefined => {
    const [ours, theirs] = [groupOf.get(pair.a), groupOf.get(pair.b)];
    if (!ours || !theirs || ours === theirs) return undefined;
    const isApart = ({ item }: Copy): boolean => !!heldApart.get(item)?.some((other) => groupOf.get(other) === theirs);
    if (ours.copies.some(isApart)) return undefined;
    const refusal = objection(ours.copies, theirs.copies);
    if (refusal) return refusal;
    ours.copies.push(...theirs.copies);
    ours.joins.push(...theirs.joins, pair);
    for (const { item } of theirs.copies) groupOf.set(item, ours);
    return undefined;
  };

  for (const { a, b, same, decision } of rulings.toSorted((x, y) => y.decision - x.decision || byItems(x, y))) {
    if (same) join({ a, b, reason: `a curator merged them, in decision ${decision}` }, () => undefined);
    else if (groupOf.get(a) !== groupOf.get(b)) {
      append(heldApart, a, b);
      append(heldApart, b, a);
    }
  }
  const sure = pairs.filter(({ outcome }) => outcome === "same").sort((x, y) => y.score - x.score || byItems(x, y));
  for (const pair of sure) {
    const refusal = join(pair, (ours, theirs) => conflictBetween(alike(ours, pair.a), alike(theirs, pair.b)));
    if (refusal) doubts.push({ ...pair, score: 0.5, reason: `${pair.reason}, but for another copy: ${refusal}` });
  }

  const groups = [...new Set(groupOf.values())].map(({ copies: members, joins }) => {
    members.sort((x, y) => x.item - y.item);
    return { copies: members, reasons: reasonsFrom(members[0]?.item ?? 0, joins) };
  });
  return {
    groups: groups.sort((x, y) => (x.copies[0]?.item ?? 0) - (y.copies[0]?.item ?? 0)),
    doubts: doubts
      .filter(({ a, b }) => groupOf.get(a) !== groupOf.get(b))
      .map(({ a, b, score, reason }) => ({ a, b, score, reason })),
  };
}

function byItems(x: Pick<Pair, "a" | "b">, y: Pick<Pair, "a" | "b">): number {
  return x.a - y.a || x.b - y.b;
}

/** The copies in a group that do not contradict this item. Any that does is there by a curator's word, and has no veto. */
function alike(copies: readonly Copy[], item: number): Copy[] {
  const own = copies.find((copy) => copy.item === item) as Copy;
  return copies.filter((copy) => copy === own || !compareCopies(own, copy).conflict);
}

function conflictBetween(ours: readonly Copy[], theirs: readonly Copy[]): string | undefined {
  if (ours.length + theirs.length === 2) return undefined;
  for (const one of ours) {
    for (const other of theirs) {
      const { conflict, reason } = compareCopies(one, other);
      if (conflict) return reason;
    }
  }
  return undefined;
}

/** The joins form a tree. Walking it from the first item gives each other item the join that leads to it. */
function reasonsFrom(first: number, joins: readonly Join[]): Map<number, string> {
  const reasons = new Map<number, string>();
  const reached = new Set([first]);
  for (const item of reached) {
    for (const { a, b, reason } of joins) {
      const other = a === item ? b : b === item ? a : item;
      if (reached.has(other)) continue;
      reached.add(other);
      reasons.set(other, reason);
    }
  }
  return reasons;
}

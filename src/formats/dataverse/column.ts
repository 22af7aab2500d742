// A column holds the values of one source key, nested as they are in the document. That is how the name and the
// affiliation of one author are put side by side again.
import { groupBy } from "../../model/collections.js";

/** Null is a gap: the parent is there, and has no value. */
export type Cell = string | null;
/** One level of lists for each step of a path. */
export type Tree = Cell | readonly Tree[];

export interface Column {
  /** Columns whose steps begin alike went through the same nodes that far, so those levels of their trees agree. */
  readonly steps: readonly string[];
  /** Names the thing that the values describe, such as `author` for `author[*].name`. */
  readonly record: readonly string[];
  readonly tree: Tree;
}

/** A cell for each column. It is undefined where a list had ended while a longer one beside it went on. */
export type Row = (Cell | undefined)[];

export type Warn = (message: string) => void;

/** A column of plain values. It lines up by parent only with another column of the same `name`. */
export function flatColumn(name: string, cells: readonly Cell[]): Column {
  return { steps: [name], record: [name], tree: cells };
}

export function recordOf(path: readonly string[]): readonly string[] {
  return path.length > 1 ? path.slice(0, -1) : path;
}

/** Whether two columns describe the same things, as `author.name` and `author.affiliation.name` do. */
export function areRelated(one: Column, other: Column): boolean {
  return sharedLength(one.record, other.record) === Math.min(one.record.length, other.record.length);
}

export function sharedLength(one: readonly string[], other: readonly string[]): number {
  let length = 0;
  while (length < one.length && one[length] === other[length]) length++;
  return length;
}

export function hasValues({ tree }: Column): boolean {
  const holdsText = (part: Tree): boolean => typeof part === "string" || (part?.some(holdsText) ?? false);
  return holdsText(tree);
}

/** The cells in order. An empty list takes up a place, as it does in a row. */
export function cellsOf(tree: Tree): Cell[] {
  if (tree === null || typeof tree === "string") return [tree];
  return tree.length === 0 ? [null] : tree.flatMap(cellsOf);
}

/** Visits the same places as `cellsOf`, in the same order. */
export function mapCells(tree: Tree, change: (cell: Cell) => Cell): Tree {
  if (tree === null || typeof tree === "string") return change(tree);
  if (tree.length === 0) change(null);
  return tree.map((part) => mapCells(part, change));
}

/** Changes each value and keeps its place. */
export function mapValues(column: Column, change: (value: string) => Cell): Column {
  return { ...column, tree: mapCells(column.tree, (cell) => (cell === null ? null : change(cell))) };
}

/** Replaces the parts of trees that lie `depth` steps down. The trees must agree above that. */
export function mapParts(trees: readonly Tree[], depth: number, change: (parts: readonly Tree[]) => Tree): Tree {
  if (depth === 0) return change(trees);
  const lists = trees as readonly (readonly Tree[])[];
  return (lists[0] ?? []).map((_, at) =>
    mapParts(
      lists.map((list) => list[at] ?? null),
      depth - 1,
      change,
    ),
  );
}

/** Puts columns side by side: by parent as far as their paths agree, and by position from there. */
export function align(columns: readonly Pick<Column, "steps" | "tree">[]): Row[] {
  return rowsOf(
    columns.map(({ steps, tree }, place) => ({ steps, tree, place })),
    0,
  );
}

interface Branch {
  readonly steps: readonly string[];
  readonly tree: Tree;
  readonly place: number;
}

function rowsOf(branches: readonly Branch[], depth: number): Row[] {
  const first: Row = [];
  const rows = [first];
  for (const [step, group] of groupBy(branches, ({ steps }) => steps[depth])) {
    const count = step === undefined ? 0 : ((group[0] as Branch).tree as readonly Tree[]).length;
    if (count === 0) for (const { place, tree } of group) first[place] = typeof tree === "string" ? tree : null;
    let next = 0;
    for (let at = 0; at < count; at++) {
      const inner = group.map(({ steps, tree, place }) => ({ steps, place, tree: (tree as Tree[])[at] ?? null }));
      for (const part of rowsOf(inner, depth + 1)) {
        const row = rows[next] ?? [];
        rows[next++] = row;
        for (const { place } of group) row[place] = part[place];
      }
    }
  }
  return rows;
}

/**
 * Makes one column of several, row by row. It stays aligned with whatever its parts were aligned with.
 * `regroup` may change the rows of each parent that the columns share, before they are joined.
 */
export function combine(
  name: string,
  columns: readonly Column[],
  join: (row: Row) => Cell,
  regroup: (rows: Row[]) => Row[] = (rows) => rows,
): Column {
  const [first = flatColumn(name, [])] = columns;
  const depth = Math.min(first.steps.length, ...columns.map(({ steps }) => sharedLength(steps, first.steps)));
  const rests = columns.map(({ steps }) => steps.slice(depth));
  const tree = mapParts(
    columns.map((column) => column.tree),
    depth,
    (parts) => {
      const rows = align(parts.map((part, at) => ({ steps: rests[at] ?? [], tree: part })));
      return (depth > 0 ? regroup(rows) : rows).map(join);
    },
  );
  return { steps: [...first.steps.slice(0, depth), name], record: first.record, tree };
}

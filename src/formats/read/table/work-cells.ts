// Sorts the cells of a row by the roles of their columns.
import { RawWork } from "../works/raw-work.js";
import { type KeptColumn, keptCells } from "./kept-columns.js";
import { restoreNumber } from "./restore-number.js";
import { type Columns, isNamePart, isSpread, type Role } from "./work-columns.js";

/** Stores each cell under its role, and under its header in parentheses so that a mapping can reach any column. */
export function toWork(cells: readonly string[], header: readonly string[], columns: Columns): RawWork {
  const work = new RawWork();
  for (const [role, places] of columns) {
    // An empty cell keeps its line, so that the second given name stays beside the second family name.
    if (isNamePart(role))
      work.add(
        role,
        places
          .map((at) => cells[at] ?? "")
          .join("\n")
          .trimEnd(),
      );
    else for (const at of takenBy(role, places, cells)) work.add(role, restoreNumber(role, cells[at] ?? ""));
  }
  for (const [at, name] of header.entries()) if (cells[at]) work.add(`(${name})`, cells[at]);
  return work;
}

/** The same, and the work keeps those of the `others` that no role has taken. */
export function workKeeping(
  others: readonly KeptColumn[],
  cells: readonly string[],
  header: readonly string[],
  columns: Columns,
): RawWork {
  const work = toWork(cells, header, columns);
  const taken = [...columns].flatMap(([role, places]) => takenBy(role, places, cells));
  work.kept = keptCells(
    cells,
    others.filter(({ at }) => !taken.includes(at)),
  );
  return work;
}

/** A role reads the best of its columns that the row has filled, or all of them if it is spread over them. */
function takenBy(role: Role, places: readonly number[], cells: readonly string[]): number[] {
  const filled = places.filter((at) => cells[at]);
  return isSpread(role) ? filled : filled.slice(0, 1);
}

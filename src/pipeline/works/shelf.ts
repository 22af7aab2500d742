import { chunksOf } from "../../model/collections.js";
import { type Copy, readCopy } from "../../resolve/works/copy.js";
import type { Shelf } from "../../resolve/works/neighbourhood.js";
import type { Db } from "../../store/database.js";
import { selectContents, selectHolders, selectRulings, selectWorks } from "../../store/load-works.js";
import { effectiveItem } from "../../store/read-items.js";

/** An item with thousands of authors takes megabytes, and its copy does not. */
const BODIES_AT_ONCE = 100;

export function shelfOf(db: Db): Shelf {
  return {
    copies: (items) => readCopies(db, items),
    works: (items) => selectWorks(db, items),
    rulings: (items) => selectRulings(db, items),
    holders: (keys, except, most) => selectHolders(db, keys, except, most),
  };
}

async function readCopies(db: Db, items: readonly number[]): Promise<Copy[]> {
  const copies: Copy[] = [];
  for (const some of chunksOf(items, BODIES_AT_ONCE)) {
    const rows = await selectContents(db, some);
    copies.push(...rows.flatMap((row) => readCopy(row.id, effectiveItem(row), row.state) ?? []));
  }
  return copies;
}

import { type Copy, readCopy } from "../../resolve/works/copy.js";
import type { Shelf } from "../../resolve/works/neighbourhood.js";
import type { Db } from "../../store/database.js";
import { selectContents, selectHolders, selectRulings, selectWorks } from "../../store/load-works.js";
import { effectiveItem } from "../../store/read-items.js";

export function shelfOf(db: Db): Shelf {
  return {
    copies: async (items): Promise<Copy[]> =>
      (await selectContents(db, items)).flatMap((row) => readCopy(row.id, effectiveItem(row), row.state) ?? []),
    works: (items) => selectWorks(db, items),
    rulings: (items) => selectRulings(db, items),
    holders: (keys, except, most) => selectHolders(db, keys, except, most),
  };
}

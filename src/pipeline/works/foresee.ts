import type { Item } from "../../model/item.js";
import type { StoredItem } from "../../model/stored/item.js";
import { readCopy } from "../../resolve/works/copy.js";
import { groupAround } from "../../resolve/works/neighbourhood.js";
import type { Db } from "../../store/database.js";
import { sharedWorks } from "../../store/read-works.js";
import { shelfOf } from "./shelf.js";

/** For a dry run: a stand-in for `sharedWorks` that answers as if these items had been stored. It writes nothing. */
export async function foreseeWorks(
  db: Db,
  planned: readonly Pick<StoredItem, "id" | "kind" | "body">[],
): Promise<typeof sharedWorks> {
  const changed = planned
    .filter(({ kind }) => kind === "item")
    .map(({ id, body }) => [id, body === null ? null : readCopy(id, JSON.parse(body) as Item)] as const);
  const { items, groups } = await groupAround(shelfOf(db), new Map(changed));
  const foreseen = new Map<number, string | undefined>(items.map((item) => [item, undefined]));
  for (const [at, { copies }] of groups.entries())
    if (copies.length > 1) for (const { item } of copies) foreseen.set(item, `foreseen ${at}`);

  return async (reader, asked) => {
    const others = asked.filter((item) => !foreseen.has(item));
    const works = await sharedWorks(reader, others);
    for (const item of asked) {
      const work = foreseen.get(item);
      if (work) works.set(item, work);
    }
    return works;
  };
}

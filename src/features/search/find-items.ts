import type { ItemQuery, ListedItem, Page } from "../../model/search.js";
import { storable } from "../../model/storable.js";
import type { Installation } from "../../pipeline/installation.js";
import { searchItems, updateItemSearch } from "./search-items.js";

/** Updates of the search index run one at a time. After a large import, each keystroke would otherwise redo it all. */
const updates = new WeakMap<Installation, Promise<void>>();

export async function refreshItemSearch(installation: Installation): Promise<void> {
  const update = (): Promise<void> => updateItemSearch(installation.db);
  updates.set(installation, updates.get(installation)?.then(update, update) ?? update());
  await updates.get(installation);
}

export async function findItems(installation: Installation, asked: ItemQuery): Promise<Page<ListedItem>> {
  const { query, outcome, repository, field, page = 0, size = 20 } = asked;
  if (query?.trim()) await refreshItemSearch(installation);
  const filter = { query, outcome, repository: repository && storable(repository), field: field && storable(field) };
  const { items, total } = await installation.database.snapshot((db) => searchItems(db, filter, page * size, size));
  return { results: items, total, page, size };
}

// What write-back has put in a repository comes back with its items, by harvest or by event. It is taken out before they
// are read, so that the rest of the program never hears its own words, and a write changes no link.
import { isUuid } from "../../model/authority.js";
import { groupBy } from "../../model/collections.js";
import type { Item } from "../../model/item.js";
import type { MetadataValue } from "../../model/metadata.js";
import type { Installation } from "../../pipeline/installation.js";
import { relatedItem } from "../../resolve/mentions/read-mentions.js";
import type { Db } from "../../store/database.js";
import type { InboxRow } from "../../store/inbox.js";
import { markedIds, withoutOurValues } from "./dspace/entity-metadata.js";
import { lastEdited, withoutOurKeys } from "./dspace/written-keys.js";
import { findOurItems, hasWritten } from "./queries/entities.js";
import { readWrittenItems } from "./queries/items.js";

/** The rows with their items as the repository itself has them. It asks nothing unless some come from a DSpace. */
export async function withoutEchoes(
  { config, db }: Installation,
  rows: readonly InboxRow[],
): Promise<readonly InboxRow[]> {
  const fromDSpace = rows.filter(
    ({ action, kind, repository }) =>
      action === "put" && kind === "item" && config.repositories[repository]?.kind === "dspace",
  );
  const heard = new Map<InboxRow, InboxRow>();
  for (const [repository, own] of groupBy(fromDSpace, (row) => row.repository)) {
    if (!(await hasWritten(db, repository))) continue;
    const written = await readWrittenItems(
      db,
      repository,
      own.map(({ item }) => item),
    );
    const given = own.map(({ item, body }) =>
      withoutOurKeys(JSON.parse(body ?? "") as Item, written.get(item)?.keys ?? []),
    );
    for (const [at, item] of (await withoutOurEntityItems(db, repository, given)).entries()) {
      const row = own[at] as InboxRow;
      heard.set(row, {
        ...row,
        body: JSON.stringify(item),
        edited: lastEdited(item, written.get(item.id)?.quiet ?? null),
      });
    }
  }
  return heard.size === 0 ? rows : rows.map((row) => heard.get(row) ?? row);
}

async function withoutOurEntityItems(db: Db, repository: string, items: readonly Item[]): Promise<Item[]> {
  const ids = items.map(({ id }) => id);
  const pointers = items.flatMap(pointersOf);
  const ours = await findOurItems(
    db,
    repository,
    [...ids, ...pointers.map(({ target }) => target)],
    // A harvest can bring an entity item before its id has been stored.
    items.flatMap(markedIds).filter(isUuid),
  );
  const byItem = new Map(ours.map((one) => [one.item, one]));
  const byEntity = new Map(ours.map((one) => [one.entity, one]));

  // An editor who picks one of our entity items means that entity.
  for (const { value, target } of pointers) value.authority = byItem.get(target)?.entity ?? value.authority;
  return items.map((item) => {
    const made =
      byItem.get(item.id) ??
      markedIds(item)
        .map((id) => byEntity.get(id))
        .find(Boolean);
    return made ? withoutOurValues(item, made.entity, made.sent) : item;
  });
}

/** The values whose key or relationship may name another item. */
function pointersOf(item: Item): { value: MetadataValue; target: string }[] {
  return Object.entries(item.metadata)
    .flatMap(([field, values]) => (field.startsWith("relation.") ? [] : values))
    .flatMap((value) => {
      const target = value.authority && relatedItem(item, value.authority).toLowerCase();
      return target && isUuid(target) ? [{ value, target }] : [];
    });
}

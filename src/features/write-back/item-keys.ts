import { isAwaitingKey, isUuid } from "../../model/authority.js";
import { soleEntity } from "../../model/entity.js";
import { type Item, isArchived } from "../../model/item.js";
import { valuesOf } from "../../model/metadata.js";
import { UNWRITTEN, type WrittenKey } from "../../model/write-back.js";
import { readLinks } from "../../store/read-items.js";
import { type ItemWork, previewKeys, writeKeys } from "./dspace/write-keys.js";
import type { Pass } from "./pass.js";
import { readEntityKeys } from "./queries/entities.js";
import { heldItems, readWrittenItems, saveWrittenItem } from "./queries/items.js";

/** Those of the items that have a key to get or to lose, by id. In a dry run, `imagined` overrides the stored keys. */
export function loadItemWork(
  { installation, name }: Pass,
  ids: readonly string[],
  imagined?: ReadonlyMap<string, string | null>,
): Promise<Map<string, ItemWork>> {
  return installation.database.snapshot(async (db) => {
    // DSpace's ids are UUIDs. An item with any other id came from a file.
    const rows = await heldItems(db, name, ids.filter(isUuid));
    const links = await readLinks(db, rows);
    const stored = await readEntityKeys(
      db,
      name,
      [...links.values()].flat().flatMap(({ entity }) => entity ?? []),
    );
    const keyOf = (entity: string): string | null | undefined =>
      (imagined?.has(entity) ? imagined : stored).get(entity);
    const writtenItems = await readWrittenItems(db, name, ids);

    const work = new Map<string, ItemWork>();
    for (const { id, external_id: item, body, modified: edited } of rows) {
      const held = JSON.parse(body ?? "") as Item;
      const written = writtenItems.get(item) ?? UNWRITTEN;
      const keys = (links.get(id) ?? []).flatMap((link) => {
        const { field, place, value: text, confidence } = link;
        const entity = soleEntity(link);
        // Enrichment and fillers give links to values that the repository does not have.
        const value = valuesOf(held.metadata, field)[place];
        const authority = entity && keyOf(entity);
        return value?.value === text && authority && isAwaitingKey(value)
          ? [[value, { authority, confidence }] as const]
          : [];
      });
      if (isArchived(held) && keys.length + written.keys.length > 0)
        work.set(item, { held, keys: new Map(keys), written, edited });
    }
    return work;
  });
}

export async function writeItemKeys(pass: Pass, work: ItemWork): Promise<void> {
  const { id: item } = work.held;
  const dspace = await pass.dspace();
  const wrote = (writes: readonly WrittenKey[]): void => {
    for (const { field, place, value, authority, confidence } of writes)
      pass.report({ action: "key", item, field, place, value, authority, confidence });
  };
  if (pass.dryRun) return wrote(await previewKeys(dspace, work));
  return writeKeys(dspace, work, {
    remember: (written) => saveWrittenItem(pass.db, pass.name, item, written),
    wrote,
    crossed: (field) => pass.warnOfCrossing(item, field),
  });
}

import { isDeepStrictEqual } from "node:util";
import { SourceError } from "../../model/errors.js";
import type { FieldTexts } from "../../model/write-back.js";
import { checkedItem } from "../../sources/dspace/values.js";
import { describeEntities, type EntityRow } from "../../store/read-entities.js";
import { entitiesByIds } from "../../store/search-entities.js";
import { ItemCreator } from "./create-item.js";
import { entityMetadata, unionOf } from "./dspace/entity-metadata.js";
import { missedFields, planEntityPatch, restorations } from "./dspace/entity-patch.js";
import type { Pass } from "./pass.js";
import { readStandings, type Standing, saveEntityItem } from "./queries/entities.js";

export interface EntityWork {
  readonly entity: EntityRow;
  readonly standing: Standing;
  /** What its item should show, and where. Undefined for a type that has no items. */
  readonly item: { readonly metadata: FieldTexts; readonly collection: string } | undefined;
}

/** Stands in a dry run for the UUID that DSpace would pick. */
const NEW_ITEM = "(new item)";

export function loadEntityWork(
  { installation, name, config }: Pass,
  ids: readonly string[],
): Promise<Map<string, EntityWork>> {
  const types = new Map(Object.entries(config.writeBack.entities));
  return installation.database.snapshot(async (db) => {
    const rows = await entitiesByIds(db, ids);
    const described = await describeEntities(
      db,
      rows.filter(({ type }) => types.get(type)),
      "public",
    );
    const standings = await readStandings(db, name, ids);
    return new Map(
      rows.flatMap((entity) => {
        const standing = standings.find((one) => one.entity === entity.id);
        const [record, type] = [described.find(({ id }) => id === entity.id), types.get(entity.type)];
        const item = record && type && { metadata: entityMetadata(record, type.fields), collection: type.collection };
        return standing ? [[entity.id, { entity, standing, item }]] : [];
      }),
    );
  });
}

/** Keeps the items that stand for our entities in step with them. */
export class EntityItems {
  readonly #pass: Pass;
  readonly #creator: ItemCreator;

  constructor(pass: Pass) {
    this.#pass = pass;
    this.#creator = new ItemCreator(pass);
  }

  /** Creates or updates the entity's item, if it is to have one. Gives the key for its values, or null for none. */
  async write({ entity, standing: stored, item }: EntityWork): Promise<string | null> {
    const isActive = entity.status === "active";
    // That the repository removed its own item is inferred from the current key. Store it before the key changes.
    let standing = stored.deleted && stored.item === null ? await this.#save(stored) : stored;
    if (item) {
      const { metadata, collection } = item;
      const listed = isActive && standing.record === null;
      const needsItem = listed && standing.linked && !standing.deleted;
      if (standing.item === null && (needsItem || standing.doubtAge !== null))
        standing = await this.#creator.find(standing, metadata);
      if (standing.item === null && needsItem) {
        if (!this.#pass.dryRun) standing = await this.#creator.create(standing, entity.name, metadata, collection);
        this.#pass.report({ action: "create", entity: entity.id, name: entity.name, metadata });
        return standing.item ?? NEW_ITEM;
      }
      // An item that is no longer needed is taken out of searches and not deleted: keys may name it, and an undo needs it.
      standing = await this.#update(entity, standing, metadata, listed);
    }
    if (!isActive) return null;
    return standing.record ?? (standing.deleted ? null : standing.item) ?? entity.id;
  }

  async #update(entity: EntityRow, last: Standing, shown: FieldTexts, listed: boolean): Promise<Standing> {
    const { item: id } = last;
    if (id === null || last.deleted || (listed === last.listed && isDeepStrictEqual(shown, last.shown))) return last;
    const dspace = await this.#pass.dspace();
    const found = await dspace.item(id);
    // Somebody deleted the item on purpose, so it is not made again.
    if (found === "deleted") return this.#save({ ...last, deleted: true });
    if (found === "closed") throw new SourceError("refused", `DSpace does not let the account read the item ${id}`);

    const before = checkedItem(found);
    const patch = planEntityPatch(before, last, shown, listed);
    const sent = unionOf(last.sent, patch.added);
    if (patch.operations.length > 0 && !this.#pass.dryRun) {
      // Stored before the PATCH, so that after a crash we still recognise these values as ours and check their fields.
      const fields = Object.fromEntries(Object.keys(patch.added).map((field) => [field, []]));
      await this.#save({ ...last, sent, shown: unionOf(last.shown, fields) });
      const after = checkedItem(await dspace.patch(id, patch.operations));
      const missed = missedFields(before, after, patch);
      if (missed.length > 0) {
        const lost = restorations(before, after, patch, missed);
        if (lost.length > 0) await dspace.patch(id, lost);
        for (const field of missed) this.#pass.warnOfCrossing(id, field);
        throw new SourceError("unavailable", `The item ${id} was edited while it was being written`);
      }
    }
    const fields = [...new Set(patch.operations.map(({ path }) => path.split("/")[2] ?? path.slice(1)))];
    if (fields.length > 0)
      this.#pass.report({ action: "update", entity: entity.id, name: entity.name, item: id, fields });
    return this.#save({ ...last, sent, shown, listed });
  }

  async #save(standing: Standing): Promise<Standing> {
    if (!this.#pass.dryRun) await saveEntityItem(this.#pass.db, this.#pass.name, standing);
    return standing;
  }
}

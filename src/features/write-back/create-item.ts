// An entity item is made exactly once although DSpace has no idempotency key. Each POST is recorded before it is sent,
// and after one whose outcome is unknown no other is sent until DSpace has been seen not to have the item.

import { isSourceError, SourceError } from "../../model/errors.js";
import type { Item } from "../../model/item.js";
import { isRestricted } from "../../model/metadata.js";
import type { FieldTexts } from "../../model/write-back.js";
import { hiddenFields } from "../../runtime/config/hidden-fields.js";
import type { RestItem } from "../../sources/dspace/client.js";
import { checkedItem } from "../../sources/dspace/values.js";
import { MARK_FIELD, markedIds, markOf, unionOf } from "./dspace/entity-metadata.js";
import type { Pass } from "./pass.js";
import { announcePost, type Standing, saveEntityItem, withdrawPost } from "./queries/entities.js";

export class ItemCreator {
  readonly #pass: Pass;
  /** Our items in DSpace, by entity, from a list of all its items. One reading settles every POST sent before it. */
  #census: { readonly at: number; readonly items: ReadonlyMap<string, string> } | undefined;

  constructor(pass: Pass) {
    this.#pass = pass;
  }

  /** Looks for the entity's item. There may be one even if we know of no POST, when our database was restored from a backup. */
  async find(standing: Standing, metadata: FieldTexts): Promise<Standing> {
    const { db, name, config, dryRun } = this.#pass;
    const { entity, doubtAge } = standing;
    const { items } = await (await this.#pass.dspace()).search(`${MARK_FIELD}:"${markOf(entity)}"`);
    let item = items.map(checkedItem).find((hit) => markedIds(hit).includes(entity));
    if (!item && doubtAge !== null) {
      const waitMs = config.lagSeconds * 1000 - doubtAge;
      if (waitMs > 0) {
        const message = "DSpace did not say whether it made the entity's item, and is given time to show it";
        throw new SourceError("unavailable", message, { retryAfterMs: waitMs });
      }
      item = await this.#findUnindexed(entity, Date.now() + waitMs);
      if (!item && !dryRun) await withdrawPost(db, name, entity);
    }
    if (!item) return standing;
    const found = this.#madeAs(item, standing, doubtAge === null ? metadata : standing.sent);
    if (!dryRun) await saveEntityItem(db, name, found);
    return found;
  }

  async create(standing: Standing, title: string, shown: FieldTexts, collection: string): Promise<Standing> {
    const { db, name } = this.#pass;
    const dspace = await this.#pass.dspace();
    if (!(await announcePost(db, name, standing, unionOf(standing.sent, shown))))
      throw new SourceError("unavailable", "Another worker is making the entity's item");
    const metadata = Object.entries(shown).map(([field, texts]) => [field, texts.map((value) => ({ value }))]);
    let reply: RestItem;
    try {
      const body = { name: title, inArchive: true, discoverable: true, metadata: Object.fromEntries(metadata) };
      reply = await dspace.create(collection, body);
    } catch (error) {
      if (isSourceError(error) && error.failure !== "unavailable") await withdrawPost(db, name, standing.entity);
      throw error;
    }
    const created = { ...this.#madeAs(checkedItem(reply), standing, shown), shown };
    await saveEntityItem(db, name, created);
    return created;
  }

  /** The standing once the item exists. Fields that DSpace added by itself count as ours, since no editor wrote them. */
  #madeAs({ id, metadata }: Item, standing: Standing, posted: FieldTexts): Standing {
    const hidden = hiddenFields(this.#pass.installation.config, this.#pass.name);
    const shown: Record<string, string[]> = {};
    const added: Record<string, string[]> = {};
    for (const [field, values] of Object.entries(metadata)) {
      const texts = values.flatMap((value) => (isRestricted(value) ? [] : value.value));
      if (Object.hasOwn(posted, field)) shown[field] = texts.filter((text) => posted[field]?.includes(text));
      else if (!hidden.includes(field)) added[field] = texts;
    }
    return { ...standing, item: id, shown, sent: unionOf(standing.sent, posted, added) };
  }

  /** The search index can be broken or hours behind, so an item that it lacks is looked for in the list of all items. */
  async #findUnindexed(entity: string, notBefore: number): Promise<Item | undefined> {
    const dspace = await this.#pass.dspace();
    if (!this.#census || this.#census.at < notBefore) {
      const [at, items] = [Date.now(), new Map<string, string>()];
      for await (const page of dspace.archivedItems())
        for (const item of page.map(checkedItem)) for (const id of markedIds(item)) items.set(id, item.id);
      this.#census = { at, items };
    }
    const id = this.#census.items.get(entity);
    const found = id === undefined ? undefined : await dspace.item(id);
    return typeof found === "object" ? checkedItem(found) : undefined;
  }
}

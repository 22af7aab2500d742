import type { Feed, FeedEntry } from "../../model/changes.js";
import { InputError } from "../../model/errors.js";
import type { Installation } from "../../pipeline/installation.js";
import { changedItems, lastChangeSet, readChangeSets } from "../../store/changes.js";
import { type Audience, describeEntities } from "../../store/read-entities.js";
import { readLinks } from "../../store/read-items.js";
import { entitiesByIds } from "../../store/search-entities.js";

export interface FeedQuery {
  /** Empty or absent is the beginning; `now` is the end. */
  readonly cursor?: string | undefined;
  readonly limit?: number | undefined;
}

/** A change set, and how many of its entries have been read. */
type Position = readonly [set: number, read: number];

const DEFAULT_LIMIT = 100;

/** What has changed after a cursor, oldest first. Nothing is missed, whatever commits while it is read. */
export function readFeed(
  { database }: Installation,
  { cursor = "", limit = DEFAULT_LIMIT }: FeedQuery,
  audience: Audience = "administrator",
): Promise<Feed> {
  return database.snapshot(async (db) => {
    const last = await lastChangeSet(db);
    const [first, read]: Position = cursor === "now" ? [last + 1, 0] : positionOf(cursor, last);
    const unread = (await readChangeSets(db, first, limit + 1)).flatMap(({ id, entities, items, at }) =>
      [...entities, ...items]
        .map((subject, index) => ({ subject, cursor: `${id}-${index + 1}`, at }))
        .slice(id === first ? read : 0)
        .filter(({ subject }) => subject !== null),
    );
    const page = unread.slice(0, limit);
    const subjects = page.map(({ subject }) => subject);
    const entityRows = await entitiesByIds(
      db,
      subjects.filter((subject) => typeof subject === "string"),
    );
    const entities = new Map((await describeEntities(db, entityRows, audience)).map((entity) => [entity.id, entity]));
    const items = new Map(
      (
        await changedItems(
          db,
          subjects.filter((subject) => typeof subject === "number"),
        )
      ).map((row) => [row.id, row]),
    );
    const links = await readLinks(db, [...items.values()]);

    const changes = page.flatMap(({ subject, cursor, at }): FeedEntry[] => {
      const stamp = { cursor, at: at.toISOString() };
      const entity = typeof subject === "string" && entities.get(subject);
      if (entity) return [{ ...stamp, type: "entity", entity }];
      const item = typeof subject === "number" && items.get(subject);
      return item
        ? [
            {
              ...stamp,
              type: "links",
              repository: item.repository,
              item: item.external_id,
              links: links.get(item.id) ?? [],
            },
          ]
        : [];
    });
    return { changes, cursor: page.at(-1)?.cursor ?? `${first}-${read}`, more: unread.length > limit };
  });
}

function positionOf(cursor: string, last: number): Position {
  if (cursor === "") return [0, 0];
  const found = /^(\d{1,15})-(\d{1,9})$/.exec(cursor);
  // A cursor beyond the end came from another database. Accepting it would silently skip every change up to that point.
  if (!found || Number(found[1]) > last + 1)
    throw new InputError([{ at: "cursor", message: "is not one that this feed has given" }]);
  return [Number(found[1]), Number(found[2])];
}

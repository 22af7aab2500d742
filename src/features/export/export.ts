import type { Writer } from "../../formats/write/formats.js";
import type { Deposit } from "../../formats/write/holdings.js";
import type { Records, Write } from "../../formats/write/write-export.js";
import { isUuid } from "../../model/authority.js";
import type { Entity, Link } from "../../model/entity.js";
import type { Item } from "../../model/item.js";
import { valuesOf } from "../../model/metadata.js";
import { quote } from "../../model/untrusted.js";
import type { Work } from "../../model/work.js";
import type { Installation } from "../../pipeline/installation.js";
import type { Db } from "../../store/database.js";
import { readSurvivors } from "../../store/merges.js";
import { countItems } from "../../store/overview.js";
import { type Audience, describeEntities, type EntityRow } from "../../store/read-entities.js";
import { effectiveItem, type ItemRow, itemsAfter, readLinks, withAuthorities } from "../../store/read-items.js";
import { describeWorks, worksAfter } from "../../store/read-works.js";
import { entitiesAfter, entitiesByIds } from "../../store/search-entities.js";
import { MappingRegistry } from "../dataverse/dataverse.js";

export interface ExportOptions {
  /** Only this repository's items and links. */
  readonly repository?: string | undefined;
  /** Is told what the format could not hold, or that the repository has no items. By default these are logged. */
  readonly warn?: (message: string) => void;
}

const PAGE = 1000;

/** Hands a writer all records as they stood at one moment. */
export async function exportRecords(
  installation: Installation,
  writer: Writer,
  write: Write,
  { repository, warn = (message) => installation.log.warn(message) }: ExportOptions = {},
): Promise<void> {
  const { database, environment } = installation;
  const config = await installation.configInForce();
  // Before the transaction begins, since the blocks may have to be fetched.
  const mapping = writer.scheme
    ? await new MappingRegistry(database.db, config.dataverse, environment.offline).forItems(writer.scheme)
    : undefined;
  if (repository !== undefined) await warnIfEmpty(database.db, repository, warn);
  return database.snapshot((db) =>
    writer(
      {
        config,
        moment: new Date(),
        entities: allEntities(db, "administrator"),
        links: fromItems(db, repository, (_, links) => links),
        items: fromItems(db, repository, (row, links) => [withAuthorities(row, links)]),
        works: allWorks(db, repository),
        deposits: fromItems(db, repository, (row, links) => [
          { repository: row.repository, item: effectiveItem(row), links },
        ]),
        snapshots: fromItems(db, repository, (row, links) => [snapshotOf(row, links)]),
        publicEntities: allEntities(db, "public"),
        findPublic: async (ids) => {
          const entities = await describeVisible(db, await entitiesByIds(db, [...new Set(ids)]), "public");
          return new Map(entities.map((entity) => [entity.id, entity]));
        },
        survivors: (keys) => readSurvivors(db, [...new Set(keys)].filter(isUuid)),
        mapping,
        warn,
      },
      write,
    ),
  );
}

/** A misspelt name would otherwise look like an empty repository. */
async function warnIfEmpty(db: Db, repository: string, warn: (message: string) => void): Promise<void> {
  if ((await itemsAfter(db, 0, 1, repository)).length > 0) return;
  const others = [...new Set((await countItems(db)).map((counted) => quote(counted.repository)))].sort();
  warn(
    `The repository ${quote(repository)} has no items.${others.length > 0 ? ` These have: ${others.join(", ")}.` : ""}`,
  );
}

/** An item as its repository has it. The links of values that enrichment added, or put over a placeholder, are dropped. */
function snapshotOf({ repository, body }: ItemRow, links: readonly Link[]): Deposit {
  const item = JSON.parse(body ?? "{}") as Item;
  const isOwn = ({ field, place, value }: Link): boolean => valuesOf(item.metadata, field)[place]?.value === value;
  return { repository, item, links: links.filter(isOwn) };
}

function describeVisible(db: Db, rows: readonly EntityRow[], audience: Audience): Promise<Entity[]> {
  const visible = rows.filter(({ status }) => audience === "administrator" || status === "active");
  return describeEntities(db, visible, audience);
}

function allEntities(db: Db, audience: Audience): Records<Entity> {
  return async (take) => {
    let rows = await entitiesAfter(db, undefined, PAGE);
    for (; rows.length > 0; rows = await entitiesAfter(db, rows.at(-1)?.id, PAGE)) {
      await take(await describeVisible(db, rows, audience));
    }
  };
}

function allWorks(db: Db, repository: string | undefined): Records<Work> {
  return async (take) => {
    let rows = await worksAfter(db, 0, PAGE, repository);
    for (; rows.length > 0; rows = await worksAfter(db, rows.at(-1)?.lead ?? 0, PAGE, repository)) {
      const ids = rows.map(({ id }) => id);
      await take(await describeWorks(db, ids, "administrator"));
    }
  };
}

function fromItems<Record>(
  db: Db,
  repository: string | undefined,
  recordsOf: (row: ItemRow, links: Link[]) => Record[],
): Records<Record> {
  return async (take) => {
    let rows = await itemsAfter(db, 0, PAGE, repository);
    for (; rows.length > 0; rows = await itemsAfter(db, rows.at(-1)?.id ?? 0, PAGE, repository)) {
      const links = await readLinks(db, rows);
      await take(rows.flatMap((row) => recordsOf(row, links.get(row.id) ?? [])));
    }
  };
}

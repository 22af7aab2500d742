import type { Entity, Link } from "../../model/entity.js";
import { type Item, isArchived } from "../../model/item.js";
import type { MetadataValue } from "../../model/metadata.js";
import type { Work } from "../../model/work.js";
import type { CsvCell } from "./csv.js";

/** How records of one kind become the rows of a table. */
export interface Table<Record> {
  readonly fixedColumns: readonly string[];
  /** A record's cells by column. It may have columns beyond the fixed ones. */
  cells(record: Record): ReadonlyMap<string, CsvCell>;
}

/** Between the values in one cell, as in DSpace's CSV. */
const SEPARATOR = "||";

export const LINK_TABLE: Table<Link> = {
  fixedColumns: [
    "repository",
    "item",
    "field",
    "place",
    "value",
    "entity",
    "confidence",
    "outcome",
    "reason",
    "entities",
  ],
  cells: ({ parts: _parts, ...link }) => new Map(Object.entries({ ...link, entities: link.entities.join(SEPARATOR) })),
};

export const ENTITY_TABLE: Table<Entity> = {
  fixedColumns: ["id", "type", "name", "status", "mergedInto"],
  cells: ({ identifiers, properties, metrics, ...fixed }) =>
    new Map<string, CsvCell>([
      ...Object.entries(fixed),
      ...Object.entries(identifiers).map(([scheme, ids]) => [`identifiers.${scheme}`, ids.join(SEPARATOR)] as const),
      ...Object.entries(properties).map(
        ([name, values]) => [`properties.${name}`, values.map(({ value }) => value).join(SEPARATOR)] as const,
      ),
      ...metrics.map(({ type, count, startDate, endDate }) => {
        const period = startDate || endDate ? ` ${startDate ?? ""}/${endDate ?? ""}` : "";
        return [`metrics.${type}${period}`, count] as const;
      }),
    ]),
};

/** One column for each field, whatever its values' languages, so that parallel lists keep their order. */
export const ITEM_TABLE: Table<Item & { repository: string }> = {
  fixedColumns: ["id", "repository"],
  cells: (item) =>
    new Map([
      ...Object.entries(item.metadata).map(
        ([field, values]) => [field, values.map(valueCell).join(SEPARATOR)] as const,
      ),
      ["id", item.id],
      ["repository", item.repository],
      // Without it, ingesting the table would put the item into the archive.
      ...(isArchived(item) ? [] : [["action", "withdraw"] as const]),
    ]),
};

export const WORK_TABLE: Table<Work> = {
  fixedColumns: ["id", "title", "year", "type", "doi", "items"],
  cells: ({ items, ...fixed }) =>
    new Map<string, CsvCell>([
      ...Object.entries(fixed),
      ["items", items.map(({ repository, item }) => `${repository}/${item}`).join(SEPARATOR)],
    ]),
};

function valueCell({ value, authority, confidence = 600 }: MetadataValue): string {
  return authority ? `${value}::${authority}::${confidence}` : value;
}

// DSpace compares each cell with the item's values in that field and language. If they differ it deletes those values
// and adds the cell's. So a cell must either repeat the item exactly, or be fit to replace it.
import { groupBy } from "../../../model/collections.js";
import { type EntityStatus, type Link, soleEntity } from "../../../model/entity.js";
import { PRIVATE_FIELDS } from "../../../model/entity-item.js";
import { COLUMN_PREFIX, isRestricted, isVirtual, type MetadataValue } from "../../../model/metadata.js";
import type { Deposit } from "../holdings.js";

/** An item's cells by column, or why the table cannot carry it unharmed. */
export type BatchRow = { readonly cells: ReadonlyMap<string, string> } | { readonly obstacle: string };

/** Our entity ids, each with the entity that it stands for today. */
export type OwnIds = ReadonlyMap<string, { readonly status: EntityStatus }>;

const VALUES = "||";
const PARTS = "::";
const ACCEPTED = 600;
const UNSET = -1;
const FIELD = /^[a-z][\w-]*(\.[\w-]+){1,2}$/i;
/** What DSpace's own export omits, and the columns that would add or remove relationships. */
const UNTOUCHED = /^dc\.(date\.(accessioned|available|updated)|description\.provenance)$|^relation\./;

export function batchRow({ item, links }: Deposit, ownIds: OwnIds): BatchRow {
  const cells = new Map<string, string>();
  const linksByField = groupBy(links, ({ field }) => field);
  for (const [field, stored] of Object.entries(item.metadata)) {
    // We may not have been shown a hidden field, and a blank cell would then delete it.
    if (!FIELD.test(field) || UNTOUCHED.test(field) || PRIVATE_FIELDS.has(field)) continue;
    // DSpace refuses a table that has a field it does not know.
    if (field.startsWith(COLUMN_PREFIX)) continue;
    const values = [...stored];
    for (const link of linksByField.get(field) ?? []) {
      const value = stored[link.place];
      if (value) values[link.place] = linked(value, link, ownIds);
    }
    const changes = values.some((value, place) => value !== stored[place]);
    const obstacle = obstacleToRepeating(values) ?? (changes ? obstacleToReplacing(values) : undefined);
    if (obstacle) return { obstacle: `${field} ${obstacle}` };
    for (const [column, group] of groupBy(values, ({ language }) =>
      language == null ? field : `${field}[${language}]`,
    ))
      cells.set(column, group.map((value) => valueText(value, changes)).join(VALUES));
  }
  return { cells };
}

/** A key that the repository set itself stays, and a draft is not published. */
function linked(value: MetadataValue, link: Link, ownIds: OwnIds): MetadataValue {
  const entity = soleEntity(link);
  const key = value.authority?.trim().toLowerCase() ?? "";
  const isFree = key === "" || /^will be (generated|referenced)\s*::/.test(key) || ownIds.has(key);
  if (!entity || entity === key || !isFree || ownIds.get(entity)?.status !== "active") return value;
  return { ...value, authority: entity, confidence: link.confidence };
}

function obstacleToRepeating(values: readonly MetadataValue[]): string | undefined {
  for (const [place, held] of values.entries()) {
    const { value, authority, language } = held;
    const isLast = place === values.length - 1;
    if (isVirtual(held)) return "shows a relationship, which DSpace would store as plain text";
    if (isRestricted(held)) return "has a restricted value, which the table cannot mark";
    if (`${value} ${authority}`.includes(VALUES) || (!isLast && (authority || value).endsWith("|")))
      return `has "${VALUES}" in a value, where DSpace would split it`;
    if (value.includes(PARTS) || (authority && value.endsWith(":")))
      return `has "${PARTS}" in a value, where DSpace would cut it short`;
    if (!/^[\w*@-]*$/.test(language ?? "")) return "has a language that cannot stand in a header";
  }
  return undefined;
}

function obstacleToReplacing(values: readonly MetadataValue[]): string | undefined {
  if (new Set(values.map(({ language }) => language ?? null)).size > 1)
    return "has values in several languages, whose order DSpace would change";
  if (values.some(({ authority }) => authority?.includes(PARTS)))
    return `keeps a key with "${PARTS}" in it, which DSpace would misread`;
  const firstBlank = values.findIndex(({ value }) => value.trim() === "");
  return firstBlank >= 0 && values.slice(firstBlank).some(({ value }) => value.trim() !== "")
    ? "has a blank value, without which the later ones would move up"
    : undefined;
}

/** DSpace treats an unset confidence as 600 when it compares. Writing it as unset would change an untouched cell. */
function valueText({ value, authority, confidence = ACCEPTED }: MetadataValue, changes: boolean): string {
  return authority ? [value, authority, confidence === UNSET && !changes ? ACCEPTED : confidence].join(PARTS) : value;
}

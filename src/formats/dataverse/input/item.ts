// Our items and import records. A source key is `id`, or a field's name, `authors` or `grants` with a detail after `#`.
import { parseAuthority } from "../../../model/authority.js";
import type { Entity } from "../../../model/entity.js";
import { InputError } from "../../../model/errors.js";
import { parseEvent } from "../../../model/event.js";
import type { Item } from "../../../model/item.js";
import { hasText, isRestricted, type Metadata, type MetadataValue, valuesOf } from "../../../model/metadata.js";
import { isRecord, quote } from "../../../model/untrusted.js";
import { authorsOf, type EntityAt, type Position } from "../../write/authors.js";
import { type Cell, type Column, flatColumn } from "../column.js";
import type { InputReader } from "./format.js";
import { parseJson } from "./parse-json.js";

const SOURCE_KEY =
  /^(?:id|grants#(?:funder|number)|(?:authors|[^\s#.]+(?:\.[^\s#.]+)+)(?:#(?:identifier|affiliation|first))?)$/;
/** The identifier schemes that Dataverse knows, in the order of preference. */
const SCHEMES = ["orcid", "ror", "isni", "researcherid", "scopus"];
/** Stands in while an import record without an id is checked as an item. */
const NO_ID = "-";

export interface ItemReader extends InputReader {
  columnsOf(item: Item, entityAt: EntityAt): Map<string, Column>;
}

export function isItemReader(reader: InputReader | undefined): reader is ItemReader {
  return reader !== undefined && "columnsOf" in reader;
}

export function itemReader(): ItemReader {
  const keys = new Set<string>();
  const columnsOf: ItemReader["columnsOf"] = (item, entityAt) => {
    const authors = authorsOf(item.metadata, entityAt);
    return new Map([...keys].map((key) => [key, columnOf(key, item, authors, entityAt)]));
  };
  return {
    add(key) {
      if (!SOURCE_KEY.test(key)) {
        throw new InputError(
          `${quote(key)} is not id, grants#funder, grants#number, authors, a field such as dc.title, or one with #identifier, #affiliation or #first`,
        );
      }
      keys.add(key);
    },
    async read(text) {
      const record = parseJson(text);
      const isNameless = isRecord(record) && "metadata" in record && (record.id ?? record.uuid) == null;
      return columnsOf(parseEvent(isNameless ? { ...record, id: NO_ID } : record).item, () => undefined);
    },
    columnsOf,
  };
}

function columnOf(key: string, { id, metadata }: Item, authors: readonly Position[], entityAt: EntityAt): Column {
  const [name = "", detail] = key.split("#");
  if (name === "id") return flatColumn(name, id === NO_ID ? [] : [id]);
  if (name === "grants") return flatColumn(name, grantsOf(metadata)[detail === "funder" ? 0 : 1]);
  const cellOf = ({ field, place }: Position): Cell => {
    const values = valuesOf(metadata, field);
    const text = publicText(values[place]);
    if (text === null || detail === undefined || detail === "first") return text;
    const entity = entityAt(field, place);
    if (detail === "identifier") return identifierOf(values[place] as MetadataValue, entity);
    const beside = valuesOf(metadata, `oairecerif.${field.slice(field.lastIndexOf(".") + 1)}.affiliation`);
    // Lists of unequal length do not say whose affiliation is whose.
    const stated = beside.length === values.length ? publicText(beside[place]) : null;
    const { principalaffiliation, affiliation } = entity?.properties ?? {};
    return stated ?? (principalaffiliation ?? affiliation)?.[0]?.value ?? null;
  };
  const positions = name === "authors" ? authors : valuesOf(metadata, name).map((_, place) => ({ field: name, place }));
  const cells = positions.map(cellOf);
  return detail === "first" ? flatColumn(key, [cells.find(Boolean) ?? null]) : flatColumn(name, cells);
}

/** Two lists of one length. Where the item does not say whose number is whose, each value gets a row to itself. */
function grantsOf(metadata: Metadata): [funders: Cell[], numbers: Cell[]] {
  const funders = valuesOf(metadata, "oairecerif.funder").map(publicText);
  const numbers = valuesOf(metadata, "dc.relation.grantno").map(publicText);
  if (funders.length === numbers.length) return [funders, numbers];
  if (funders.length === 1 && numbers.length > 0) return [numbers.map(() => funders[0] ?? null), numbers];
  return [
    [...funders, ...numbers.map(() => null)],
    [...funders.map(() => null), ...numbers],
  ];
}

function publicText(value: MetadataValue | undefined): Cell {
  return value && hasText(value) && !isRestricted(value) ? value.value.trim() : null;
}

/** As `scheme/id`, which IdentifierAdder takes apart. */
function identifierOf(value: MetadataValue, entity: Entity | undefined): Cell {
  const { identifier } = parseAuthority(value);
  for (const scheme of SCHEMES) {
    const id = entity?.identifiers[scheme]?.[0] ?? (identifier?.scheme === scheme ? identifier.id : undefined);
    if (id) return `${scheme}/${id}`;
  }
  return null;
}

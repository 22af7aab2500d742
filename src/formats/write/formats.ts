import { ConfigError } from "../../model/errors.js";
import { writeDatasets } from "../dataverse/write-datasets.js";
import { writeCerifEntities, writeCerifItems } from "./cerif/write-cerif.js";
import { writeBatchTable } from "./dspace-csv/write-batch-table.js";
import type { Holdings } from "./holdings.js";
import { ENTITY_TABLE, ITEM_TABLE, LINK_TABLE, WORK_TABLE } from "./tables.js";
import { type Write, writeCsv, writeJsonLines } from "./write-export.js";

export type ExportKind = "entities" | "links" | "items" | "works";
export interface Writer {
  (holdings: Holdings, write: Write): Promise<void>;
  /** The scheme of the Dataverse mapping that it writes with. */
  readonly scheme?: string;
}

/** What each format can hold, and what writes it. */
const FORMATS: Readonly<Record<string, Partial<Record<ExportKind, Writer>>>> = {
  jsonl: {
    entities: ({ entities }, write) => writeJsonLines(entities, write),
    links: ({ links }, write) => writeJsonLines(links, write),
    items: ({ items }, write) => writeJsonLines(items, write),
    works: ({ works }, write) => writeJsonLines(works, write),
  },
  csv: {
    entities: ({ entities }, write) => writeCsv(entities, ENTITY_TABLE, write),
    links: ({ links }, write) => writeCsv(links, LINK_TABLE, write),
    items: ({ items }, write) => writeCsv(items, ITEM_TABLE, write),
    works: ({ works }, write) => writeCsv(works, WORK_TABLE, write),
  },
  "dspace-csv": { items: writeBatchTable },
  cerif: { entities: writeCerifEntities, items: writeCerifItems },
  dataverse: { items: writeDatasets },
};

export function writerOf(kind: ExportKind, format: string): Writer {
  const offered = Object.entries(FORMATS).filter(([, writers]) => writers[kind]);
  const writer = offered.find(([name]) => name === format)?.[1][kind];
  if (writer) return writer;
  const names = offered.map(([name]) => name).join(", ");
  throw new ConfigError(`There is no format "${format}" for ${kind}. Use one of: ${names}.`);
}

import { createHash } from "node:crypto";
import { type Content, each, element, serialise } from "../markup.js";

/** The guidelines' set for each kind of record. */
const SETS = {
  Person: "Persons",
  OrgUnit: "OrgUnits",
  Project: "Projects",
  Publication: "Publications",
  Product: "Products",
  Patent: "Patents",
  Event: "Events",
  Equipment: "Equipments",
} as const;

export type RecordKind = keyof typeof SETS;

export interface CerifRecord {
  readonly kind: RecordKind;
  /** Unique within the kind, and fit to stand in a URI. */
  readonly key: string;
  readonly content: Content;
}

const CERIF = "https://www.openaire.eu/cerif-profile/1.2/";
const LONGEST_ID = 128;

export function cerifId(kind: RecordKind, key: string): string {
  const id = `${SETS[kind]}/${key}`;
  return id.length <= LONGEST_ID ? id : `${SETS[kind]}/${createHash("sha256").update(key).digest("hex")}`;
}

/** One line: the record with its OAI-PMH header. */
export function recordLine({ kind, key, content }: CerifRecord, datestamp: string): string {
  const id = cerifId(kind, key);
  const header = [
    each("identifier", `oai:cris-consumer:${id}`),
    each("datestamp", datestamp),
    each("setSpec", `openaire_cris_${SETS[kind].toLowerCase()}`),
  ];
  const metadata = element(kind, { xmlns: CERIF, id }, content);
  return `${serialise(element("record", {}, element("header", {}, header), element("metadata", {}, metadata)))}\n`;
}

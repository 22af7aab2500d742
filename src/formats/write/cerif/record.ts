import { createHash } from "node:crypto";
import { type Content, element, serialise } from "../markup.js";

/** For each kind of record: the word that begins its ids, and the end of its set's name. The guidelines fix both. */
const KINDS = {
  Publication: ["Publications", "publications"],
  Product: ["Products", "products"],
  Patent: ["Patents", "patents"],
  Person: ["Persons", "persons"],
  OrgUnit: ["OrgUnits", "orgunits"],
  Project: ["Projects", "projects"],
  Funding: ["Fundings", "funding"],
  Event: ["Events", "events"],
  Equipment: ["Equipments", "equipments"],
} as const;

export type RecordKind = keyof typeof KINDS;
export const RECORD_KINDS = Object.keys(KINDS) as readonly RecordKind[];

export interface CerifRecord {
  readonly kind: RecordKind;
  /** Unique within the kind, and fit to stand in a URI. */
  readonly key: string;
  readonly content: Content;
}

export const CERIF = "https://www.openaire.eu/cerif-profile/1.2/";
const LONGEST_ID = 128;

export function cerifId(kind: RecordKind, key: string): string {
  const id = `${KINDS[kind][0]}/${key}`;
  return id.length <= LONGEST_ID ? id : `${KINDS[kind][0]}/${createHash("sha256").update(key).digest("hex")}`;
}

/** The OAI-PMH set that holds the records of a kind. */
export function setOf(kind: RecordKind): { readonly spec: string; readonly name: string } {
  return { spec: `openaire_cris_${KINDS[kind][1]}`, name: `OpenAIRE_CRIS_${KINDS[kind][1]}` };
}

export function cerifXml({ kind, key, content }: CerifRecord): string {
  return serialise(element(kind, { xmlns: CERIF, id: cerifId(kind, key) }, content));
}

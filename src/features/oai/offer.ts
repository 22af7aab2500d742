// The formats and sets that the endpoint offers.
import {
  CERIF,
  type CerifRecord,
  cerifXml,
  RECORD_KINDS,
  type RecordKind,
  setOf,
} from "../../formats/write/cerif/record.js";
import { dublinCoreXml, OAI_DC, OAI_DC_SCHEMA } from "../../formats/write/dublin-core.js";

export interface Format {
  readonly prefix: string;
  readonly schema: string;
  readonly namespace: string;
  write(record: CerifRecord): string;
}

export const FORMATS: readonly Format[] = [
  {
    prefix: "oai_cerif_openaire_v1_2",
    schema: "https://www.openaire.eu/schema/cris/1.2/openaire-cerif-profile.xsd",
    namespace: CERIF,
    write: cerifXml,
  },
  { prefix: "oai_dc", schema: OAI_DC_SCHEMA, namespace: OAI_DC, write: dublinCoreXml },
];

export interface RecordSet {
  readonly spec: string;
  readonly name: string;
  /** The kind of its records. The set of works has several. */
  readonly kind?: RecordKind;
}

/** OpenAIRE's set of publications has journals too, which a harvester of Dublin Core would take for papers. */
export const WORKS: RecordSet = { spec: "works", name: "Publications, products and patents, without journals" };

export const SETS: readonly RecordSet[] = [...RECORD_KINDS.map((kind) => ({ ...setOf(kind), kind })), WORKS];

import type { ImportSource } from "../../plugin/import-source.js";
import { cinii } from "./cinii.js";
import { openaireFunding } from "./openaire.js";
import { openalexPublication } from "./openalex.js";
import { orcid, orcidWorks } from "./orcid.js";
import { pubmed } from "./pubmed.js";
import { ror } from "./ror.js";

/** The built-in sources that need code. Every other file in mappings/sources/ is a source as it stands. */
export const CODED_SOURCES: readonly ImportSource[] = [
  cinii,
  openaireFunding,
  openalexPublication,
  orcid,
  orcidWorks,
  pubmed,
  ror,
];

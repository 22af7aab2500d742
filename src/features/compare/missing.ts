import { hash } from "node:crypto";
import { cite } from "../../formats/write/citations/cite.js";
import { CITATION_WRITERS } from "../../formats/write/citations/formats.js";
import type { MissingFormat } from "../../model/work.js";
import type { Comparison } from "./compare.js";

/**
 * The lacking records among these, as a piece of a file. JSON Lines keep all that was read, for `cris ingest`. RIS and
 * BibTeX keep the citation, for a repository's own import.
 */
export function missingRecords(records: readonly Comparison[], format: MissingFormat): string {
  const items = records.flatMap(({ status, item }) => (status === "lacking" ? item : []));
  if (format === "jsonl") return items.map((item) => `${JSON.stringify(item)}\n`).join("");
  const { entry } = CITATION_WRITERS[format === "bib" ? "bibtex" : format];
  // An id may be an address, whose signs a BibTeX key cannot have.
  return items.map(({ id, metadata }) => entry(cite(hash("sha1", id), metadata, [], new Map()))).join("");
}

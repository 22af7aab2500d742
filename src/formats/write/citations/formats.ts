import { type Citation, citationText } from "../../../model/citation.js";
import type { CitationFormat } from "../../../model/outputs.js";
import { bibtexEntry } from "./bibtex.js";
import { cslItem } from "./csl-json.js";
import { CSV_HEADER, csvRow } from "./csv.js";
import { risRecord } from "./ris.js";

export interface CitationWriter {
  readonly mediaType: string;
  readonly extension: string;
  readonly start?: string;
  readonly entry: (citation: Citation) => string;
  readonly between?: string;
  readonly end?: string;
}

export const CITATION_WRITERS: Readonly<Record<CitationFormat, CitationWriter>> = {
  text: { mediaType: "text/plain", extension: "txt", entry: (one) => `${citationText(one)}\n`, between: "\n" },
  csv: { mediaType: "text/csv", extension: "csv", start: CSV_HEADER, entry: csvRow },
  bibtex: { mediaType: "application/x-bibtex", extension: "bib", entry: bibtexEntry },
  ris: { mediaType: "application/x-research-info-systems", extension: "ris", entry: risRecord },
  "csl-json": {
    mediaType: "application/vnd.citationstyles.csl+json",
    extension: "json",
    start: "[\n",
    entry: cslItem,
    between: ",\n",
    end: "\n]\n",
  },
};

/** A whole file, in one piece for each chunk of citations. */
export async function* writeCitations(
  format: CitationFormat,
  chunks: AsyncIterable<readonly Citation[]> | Iterable<readonly Citation[]>,
): AsyncGenerator<string> {
  const { start = "", entry, between = "", end = "" } = CITATION_WRITERS[format];
  let written = 0;
  yield start;
  for await (const chunk of chunks) yield chunk.map((one) => (written++ > 0 ? between : "") + entry(one)).join("");
  yield end;
}

// Lists and counts of works, as the commands, the routes and the admin page share them.
export const CITATION_FORMATS = ["text", "csv", "bibtex", "ris", "csl-json"] as const;
export type CitationFormat = (typeof CITATION_FORMATS)[number];

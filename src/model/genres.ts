// What a type of work is. This is apart from work-type.ts, which reads a file, so that the admin page can import it.

export const GENRES = [
  "article",
  "book",
  "chapter",
  "conference",
  "thesis",
  "report",
  "preprint",
  "text",
  "dataset",
  "software",
  "product",
  "patent",
] as const;

/** A family of types. Two repositories often give one work different types, but seldom different genres. */
export type Genre = (typeof GENRES)[number];

export interface WorkType {
  /** The end of the type's URI, `http://purl.org/coar/resource_type/<code>`. */
  readonly code: string;
  readonly label: string;
  readonly genre: Genre;
}

import type { Column, Warn } from "../column.js";

export type InputFormat = "xml" | "json" | "json-ld" | "text" | "item";

/** Reads documents for one mapping. */
export interface InputReader {
  /** Notes a source key. Throws an `InputError` that says what is wrong with it. */
  add(key: string): void;
  /**
   * The column of each key, in the order that breaks a tie between them. Throws an `InputError` that says where a
   * document is malformed.
   */
  read(text: string, warn: Warn): Promise<ReadonlyMap<string, Column>>;
}

export type Namespaces = Readonly<Record<string, string>>;

/** `plain/txt` and `application/jsonld` are metadata2dataverse's spellings. */
const MEDIA_TYPES: readonly (readonly [RegExp, InputFormat])[] = [
  [/^(text\/plain|plain\/txt)$/, "text"],
  [/^application\/(ld\+json|jsonld)$/, "json-ld"],
  [/^application\/vnd\.cris\.item\+json$/, "item"],
  [/^(application|text)\/(.+\+)?json$/, "json"],
  [/^(application|text)\/(.+\+)?xml$/, "xml"],
];

export const USUAL_MEDIA_TYPES = "text/xml, application/json, application/ld+json or text/plain";

export function formatOf(mediaType: string): InputFormat | undefined {
  const essence = mediaType.replace(/;.*/s, "").trim().toLowerCase();
  return MEDIA_TYPES.find(([pattern]) => pattern.test(essence))?.[1];
}

export function isJson(format: InputFormat | undefined): boolean {
  return format === "json" || format === "json-ld" || format === "item";
}

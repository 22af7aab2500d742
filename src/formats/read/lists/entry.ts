import type { Metadata } from "../../../model/metadata.js";

/** One row of a list, in DSpace's field names. */
export interface Entry {
  readonly line: number;
  readonly name: string;
  id: string;
  readonly metadata: Metadata;
}

export type Warn = (entry: Entry, message: string) => void;

/** Whether a text is written like a row's id, such as `404`, `PHY` or `d-17`, and not like a word. */
export function looksLikeId(text: string): boolean {
  return /^[\w./-]+$/.test(text) && !/^[A-Z][a-z]+$/.test(text);
}

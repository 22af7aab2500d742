import { IDENTIFIER_FIELDS } from "../../../model/entity-item.js";
import { type Identifier, parseIdentifier } from "../../../model/identifiers.js";
import { firstText, type Metadata } from "../../../model/metadata.js";

/** One row of a list, in DSpace's field names. */
export interface Entry {
  readonly line: number;
  readonly name: string;
  id: string;
  readonly metadata: Metadata;
}

export type Warn = (entry: Entry, message: string) => void;

/** The row's id, or else its first identifier. */
export function firmId({ id, metadata }: Entry): string | undefined {
  if (id) return id;
  for (const [field, scheme] of Object.entries(IDENTIFIER_FIELDS)) {
    const text = firstText(metadata, field);
    const identifier = text && identifierFrom(text, scheme, metadata);
    if (identifier) return `${scheme}:${identifier.id}`;
  }
  return undefined;
}

/** A grant's number is an identifier only together with its funder. */
export function identifierFrom(text: string, scheme: string, metadata: Metadata): Identifier | null {
  const funder = scheme === "grant" ? `${firstText(metadata, "oairecerif.funder") ?? ""}/` : "";
  return parseIdentifier(scheme, funder + text);
}

/** Whether a text is written like a row's id, such as `404`, `PHY` or `d-17`, and not like a word. */
export function looksLikeId(text: string): boolean {
  return /^[\w./-]+$/.test(text) && !/^[A-Z][a-z]+$/.test(text);
}

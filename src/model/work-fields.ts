// Where repositories keep the facts of a work. Works, lists and CERIF all read these, so that they agree on an item.
// Each list is in order of preference. See also numbering.ts, work-identifiers.ts and work-type.ts.
import { issuedDate } from "./dates.js";
import { hasText, isRestricted, type Metadata, valuesOf } from "./metadata.js";

export const WORK_FIELDS = {
  title: ["dc.title", "dcterms.title"],
  issued: ["dc.date.issued", "dcterms.issued", "dc.date"],
  container: ["dc.relation.journal", "dc.relation.ispartof", "dc.relation.ispartofbook", "dc.source.title"],
  publisher: ["dc.publisher", "dcterms.publisher"],
  language: ["dc.language.iso", "dc.language", "dcterms.language"],
  abstract: ["dc.description.abstract", "dcterms.abstract"],
  keywords: ["dc.subject", "dcterms.subject"],
} as const;

export function publicTexts(metadata: Metadata, field: string): string[] {
  return valuesOf(metadata, field).flatMap((value) =>
    hasText(value) && !isRestricted(value) ? value.value.trim() : [],
  );
}

/** The first of these fields that has a public value. Empty if none has. */
export function filledField(metadata: Metadata, fields: readonly string[]): string {
  return fields.find((field) => publicTexts(metadata, field).length > 0) ?? "";
}

export function issuedOf(metadata: Metadata): string | null {
  return issuedDate(publicTexts(metadata, filledField(metadata, WORK_FIELDS.issued))[0] ?? "");
}

import type { ImportRecord } from "./import-record.js";
import { type Metadata, type MetadataValue, valuesOf } from "./metadata.js";

/** The identifiers by which a work is looked up, in the order in which their records are used. */
export const WORK_SCHEMES = ["doi", "pmid", "arxiv"] as const;
export type WorkScheme = (typeof WORK_SCHEMES)[number];

/** `flagged`: the record seems to be another work's. Only an `applied` record has any effect. */
export const ENRICHMENT_STATES = ["applied", "waiting", "flagged", "rejected"] as const;
export type EnrichmentState = (typeof ENRICHMENT_STATES)[number];

export type Verdict = "approved" | "rejected";

/** A value that a record gives to an item. It comes after the item's own, or takes the place of a placeholder. */
export interface AddedValue extends MetadataValue {
  readonly field: string;
  readonly place: number;
}

/** An authority key that a record gives to a value which is there already. */
export interface GainedIdentifier {
  readonly field: string;
  readonly place: number;
  readonly value: string;
  readonly authority: string;
}

/** What one record gives to an item. */
export interface Additions {
  /** The record, as `<source>:<id>`. */
  readonly source: string;
  readonly values: readonly AddedValue[];
  readonly identifiers: readonly GainedIdentifier[];
}

/**
 * One of a record's values that a person accepted. Values at the same position in parallel fields, such as an author's
 * affiliation, come with it.
 */
export interface Choice {
  readonly field: string;
  readonly place: number;
  /** The item's text that it replaces. The replacement holds only as long as the item has that text. */
  readonly replaces: string | null;
}

/**
 * A source's record as it is stored for an item. One that was looked up has an `identifier`, and one from which a
 * person picked values has `chosen`.
 */
export interface HeldRecord {
  readonly id: number;
  readonly identifier: string | null;
  readonly record: ImportRecord;
  readonly chosen: readonly Choice[] | null;
  readonly verdict: Verdict | null;
  readonly state: EnrichmentState | null;
}

/** The result of applying an item's stored records to it. */
export interface Enriched {
  /** One for each record that bears on the item, in the order in which they are used. */
  readonly outcomes: readonly { readonly id: number; readonly state: EnrichmentState; readonly additions: Additions }[];
  /** The identifiers to look up, each as `<scheme>:<id>`. */
  readonly wanted: readonly string[];
}

/** A record that is held for an item, with what it gives, or would give if it were approved. */
export interface Enrichment extends Additions {
  readonly id: number;
  readonly repository: string;
  readonly item: string;
  readonly state: EnrichmentState;
  /** What it was looked up by, as `<scheme>:<id>`. Null for values that a person accepted. */
  readonly identifier: string | null;
  readonly itemTitle: string | null;
  readonly recordTitle: string | null;
  readonly decidedBy: string | null;
  readonly decidedAt: string | null;
}

/** A copy of the metadata with the additions laid over it. Added values name their source. No authority is replaced. */
export function withAdditions(metadata: Metadata, { source, values, identifiers }: Additions): Metadata {
  const lists = new Map<string, (MetadataValue & { source?: string })[]>();
  for (const { field } of [...values, ...identifiers]) {
    if (!lists.has(field)) lists.set(field, [...valuesOf(metadata, field)]);
  }
  for (const { field, place, authority } of identifiers) {
    const own = lists.get(field)?.[place];
    if (own && !own.authority?.trim()) lists.get(field)?.splice(place, 1, { ...own, authority, confidence: -1 });
  }
  for (const { field, place, ...value } of values) lists.get(field)?.splice(place, 1, { ...value, source });
  return { ...metadata, ...Object.fromEntries(lists) };
}

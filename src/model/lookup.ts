import type { SourceFailure } from "./errors.js";
import type { ImportRecord } from "./import-record.js";
import type { Metadata } from "./metadata.js";
import type { Page } from "./search.js";

export const ALL_SOURCES = "*";
export const LARGEST_PAGE = 10_000;

export interface SourceInfo {
  readonly id: string;
  readonly name: string;
  /** What its records describe: `publication`, or an entity type such as `researcher`. */
  readonly entityType: string;
  /** The kinds of query that it answers. */
  readonly by: { readonly query: boolean; readonly id: boolean; readonly metadata: boolean };
  /** It needs an `apiKey`, and has none. */
  readonly lacksKey: boolean;
}

/** Words as someone typed them, the source's id of a record, or an item's metadata. */
export type LookupQuery = { readonly query: string } | { readonly id: string } | { readonly metadata: Metadata };

export interface LookupOptions {
  /** From 0. */
  readonly page?: number | undefined;
  /** Default 20. With `*`, for each source. */
  readonly size?: number | undefined;
  /** Which sources `*` stands for. Default `publication`. */
  readonly entityType?: string | undefined;
  readonly signal?: AbortSignal | undefined;
}

export interface LookupResult extends Page<ImportRecord> {
  /** With `*`, the sources that gave no answer. A single source's failure is thrown instead. */
  readonly failures: { readonly source: string; readonly failure: SourceFailure; readonly message: string }[];
}

/** The online sources. An unknown source is a `NotFoundError`, and a source's failure a `SourceError`. */
export interface Lookup {
  sources(): Promise<SourceInfo[]>;
  /** Asks one source, or with `*` all that can answer. No hits is no error. */
  search(source: string, query: LookupQuery, options?: LookupOptions): Promise<LookupResult>;
  /** Fails with `not-found` when the source has no such record. */
  get(source: string, id: string, options?: Pick<LookupOptions, "signal">): Promise<ImportRecord>;
  /** The records in a saved reply. */
  parse(source: string, reply: string): Promise<ImportRecord[]>;
}

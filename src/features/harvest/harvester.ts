import type { ReadResult } from "../../model/read-result.js";
import type { HttpClient } from "../../plugin/source-context.js";
import type { Mappings } from "../../sources/mapping/mapping.js";

export interface HarvestContext {
  /** The repository's name. Every event is given it, whatever the event says. */
  readonly repository: string;
  /** Paths are below the repository's `url`. A GET sits out a Retry-After of up to ten minutes. */
  readonly http: HttpClient;
  readonly signal: AbortSignal;
  /**
   * The ids of the repository's items that are stored and not deleted, in pages, in the order of their bytes. Events
   * that are still in the inbox do not show.
   */
  heldIds(): AsyncIterable<readonly string[]>;
  /** The `lastModified` of each of these items that is stored with one, as its text came. */
  heldVersions(ids: readonly string[]): Promise<ReadonlyMap<string, string>>;
  /** Those of these items that are stored as deleted, each with its last `lastModified` in microseconds. */
  deletedAt(ids: readonly string[]): Promise<ReadonlyMap<string, number | null>>;
  mappings(): Promise<Mappings>;
}

/** Some events, and the cursor that comes after them. Both are committed together before the next page is asked for. */
export interface HarvestPage {
  /** Events as `cris ingest` takes them. A message names its record, since `line` is not shown. */
  readonly results: readonly ReadResult[];
  readonly cursor: unknown;
}

/** Reads the changes of one repository. */
export interface Harvester {
  /**
   * `cursor` is JSON of the kind's own: that of the last page committed, or null at first and for a full harvest. An
   * `unavailable` SourceError has the service try again soon; any other error waits for the schedule.
   */
  harvest(cursor: unknown, context: HarvestContext): AsyncIterable<HarvestPage>;
}

// Kept apart from the use cases, whose declarations would bring the database's types into a user's program.
import type { Notice } from "./reports.js";

export interface WaitOptions {
  /** Called with the share of the work that is done, from 0 to 1. */
  readonly onProgress?: (fraction: number) => void;
  /** Stops the waiting. Work that has been accepted stays stored, and is done by the next worker. */
  readonly signal?: AbortSignal;
}

export interface IngestOptions extends WaitOptions {
  /** For records that name none. Default `local`. */
  readonly repository?: string;
  /** Counts what would happen, and stores nothing. */
  readonly dryRun?: boolean;
  /** The records are the whole repository or list, so stored ones that they lack are removed. */
  readonly complete?: boolean;
  /** First makes controlled the fields that seem to name entities, judged by these records and the stored items. */
  readonly autoFields?: boolean;
  /**
   * Asked before more than a fifth is removed, and before a repository is begun whose name differs from a known one only
   * in case. Without it, the items stay and the name only gets a warning.
   */
  readonly confirm?: (question: string) => boolean | Promise<boolean>;
  readonly onNotice?: (notice: Notice) => void;
}

export interface FileOptions {
  /** The files are lists of trusted entities of this type, such as a staff list for `researcher`. */
  readonly entities?: string;
  /** Default: recognised by content. */
  readonly format?: string;
  /** Default: recognised by content. */
  readonly encoding?: string;
  /** Between the values in a table's cell. Default `||`. */
  readonly valueSeparator?: string;
  /** The header of the column that identifies a table's row. */
  readonly idColumn?: string;
}

export interface ReprocessOptions {
  /** Decide only this field's values again. */
  readonly field?: string | undefined;
  /** Only items modified at or after this ISO date or time. */
  readonly since?: string | undefined;
}

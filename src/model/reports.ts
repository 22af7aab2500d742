// What the use cases report. The library publishes these types, so they depend on nothing else.

export interface Receipt {
  /** New events, including those that the filter drops. */
  readonly accepted: number;
  /** Events whose id has been seen before. */
  readonly duplicates: number;
}

export interface Backlog {
  /** Events, and items being reprocessed, not yet applied. */
  readonly pending: number;
  /** Follow-ups not yet done. */
  readonly waiting: number;
  /** Work given up until somebody retries it. */
  readonly failed: number;
}

export const PROBLEM_STATES = ["failed", "waiting", "not-found"] as const;

/** Work that did not go well, with its cause. */
export interface Problem {
  /** Names it to `cris retry`. Absent in a dry run, which stores nothing. */
  readonly id?: number;
  readonly state: (typeof PROBLEM_STATES)[number];
  /** `event`, or the kind of follow-up. */
  readonly kind: string;
  /** The item, or the source and identifier. */
  readonly subject: string;
  readonly cause: string;
  readonly at: string;
}

/** What an ingest, a reprocess or a retry did. */
export interface Summary {
  /** Items applied. */
  readonly items: number;
  /** Events that changed nothing, because the stored item is newer. */
  readonly late: number;
  /** New entities. */
  readonly created: number;
  readonly createdByType: Readonly<Record<string, number>>;
  /** Values linked, skipped, and waiting for the entity that they refer to. */
  readonly linked: number;
  readonly skipped: number;
  readonly skippedByReason: Readonly<Record<string, number>>;
  readonly unresolved: number;
  /** Follow-ups that wait for a source. */
  readonly waiting: number;
  /** Events and follow-ups given up. */
  readonly failed: number;
  /** The first few causes. */
  readonly problems: readonly Problem[];
}

/** A record that was refused, or something odd about one that was not. Without a line it concerns the whole file. */
export interface Notice {
  readonly kind: "rejected" | "warning";
  readonly file: string;
  readonly line?: number;
  readonly message: string;
}

export interface IngestSummary extends Receipt, Summary {
  /** Records, and whole files, that were refused. */
  readonly rejected: number;
}

export interface ReprocessSummary extends Summary {
  /** Entities that the second pass merged into others. A dry run makes no second pass. */
  readonly merged?: number;
  /** For a dry run: the first few entities that would be created. */
  readonly examples?: readonly { readonly type: string; readonly name: string }[];
}

/** What became of a file that was sent. Its accepted records are applied as the run `run`. */
export interface UploadReceipt extends Receipt {
  readonly run: number;
  readonly rejected: number;
  readonly notices: readonly Omit<Notice, "file">[];
}

export const REPOSITORY_STATES = ["new", "queued", "running", "interrupted", "failing", "ok"] as const;

/** A configured repository, and how its harvests are going. It holds no credentials. */
export interface RepositoryReport {
  readonly name: string;
  readonly kind: string;
  readonly url: string;
  readonly schedule: string | null;
  readonly state: (typeof REPOSITORY_STATES)[number];
  readonly lastSuccess: { readonly at: string; readonly records: number } | null;
  /** Still given after a later harvest has succeeded. */
  readonly lastFailure: { readonly at: string; readonly cause: string } | null;
  /** When a running service will next harvest it. */
  readonly nextAt: string | null;
}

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
  readonly waitingBySource: Readonly<Record<string, number>>;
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

/** How things stand after a load, compared with before it. Rows of a list count as items. */
export interface LoadOutcome extends Pick<Summary, "created" | "createdByType"> {
  /** Entities that the load made and then found to be others. They are not among the `created`. */
  readonly merged: number;
  /** Orphans that have links again. */
  readonly revived: number;
  /** Entities that have lost their last link. */
  readonly orphaned: number;
  /** Items that were not stored before. */
  readonly added: number;
  /** Stored items that now say something else. */
  readonly replaced: number;
  readonly removed: number;
  /** Replaced items that have fewer fields than before. */
  readonly thinner: number;
  /** Replaced items whose new title seems to be another work's. */
  readonly retitled: number;
  /** A sentence on each of the first few thinner or retitled items. */
  readonly warnings: readonly string[];
}

export interface LoadSummary extends Summary, LoadOutcome {}

/** Stored items that a complete file lacks, and that were not removed. */
export interface Withheld {
  readonly count: number;
  readonly reason: string;
  /** True if they are merely many, so that a yes would remove them. */
  readonly needsConsent: boolean;
}

/** What reading the records of a load came to. */
export interface Intake extends Receipt {
  /** Records, and whole files, that were refused. */
  readonly rejected: number;
  readonly withheld?: Withheld;
}

export interface IngestSummary extends Intake, LoadSummary {
  /** Names the load to `cris rollback`. Absent in a dry run. */
  readonly run?: number;
}

export interface RollbackSummary extends LoadSummary {
  /** The load that was taken back. */
  readonly load: number;
  /** Items that were left alone, because they have changed since the load. */
  readonly spared: number;
  /** The first thousand of them. */
  readonly sparedItems: readonly { readonly repository: string; readonly item: string }[];
}

/** An ingest or a harvest that has changed some item. */
export interface LoadReport extends Pick<LoadOutcome, "added" | "replaced" | "removed"> {
  readonly run: number;
  /** Its files, its source or its harvested repository. */
  readonly name: string;
  readonly repository: string | null;
  /** For a list: the type of its entities. */
  readonly entities: string | null;
  readonly startedAt: string;
  /** False while it is under way, and for one that was interrupted. The counts are then 0. */
  readonly finished: boolean;
  /** The run that took it back, if any has. */
  readonly rollback: number | null;
  /** Whether any item is left to take back. */
  readonly canRollBack: boolean;
}

export interface ReprocessSummary extends Summary {
  /** Entities that the second pass merged into others. */
  readonly merged?: number;
  /** For a dry run: the first few entities that would be created. */
  readonly examples?: readonly { readonly type: string; readonly name: string }[];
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

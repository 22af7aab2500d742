/** The progress of a rebuild. Each step stores it in the ledger, so that any worker can go on after a crash. */
export interface Rebuild {
  /** The types of entity whose matchers have changed. */
  readonly types: readonly string[];
  /** The last entity that has its new keys, and the last item that has its new clues. Null when none is left to do. */
  readonly afterEntity: string | null;
  readonly afterItem: number | null;
  /** Entities and items together. */
  readonly done: number;
  readonly total: number;
}

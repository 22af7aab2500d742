/** A value's authority key, and DSpace's confidence in it. */
export interface Keying {
  readonly authority: string | null;
  readonly confidence: number;
}

/** A key that write-back put on a value. */
export interface WrittenKey extends Keying {
  readonly field: string;
  readonly place: number;
  readonly value: string;
  /** The key and confidence that the value had before we wrote ours. */
  readonly replaced: Keying;
  /** The repository has put the same key on another value of the field. */
  readonly shared?: boolean;
  /**
   * Set once the key has been removed: the last `lastModified`, in microseconds, at which the item can have had it from
   * us.
   */
  readonly until?: number;
}

/** What write-back remembers of an item. */
export interface WrittenItem {
  readonly keys: readonly WrittenKey[];
  /** The span of `lastModified`, in microseconds, in which nobody but us changed it. */
  readonly quiet: { readonly since: number; readonly until: number } | null;
}

export const UNWRITTEN: WrittenItem = { keys: [], quiet: null };

/** A DSpace field to the text of its values. */
export type FieldTexts = Readonly<Record<string, readonly string[]>>;

/** What write-back remembers of an entity item. */
export interface EntityItemState {
  /** What the item was last made to show. */
  readonly shown: FieldTexts;
  /** Every value that we have put in the item. Any other is an editor's. */
  readonly sent: FieldTexts;
  /** Whether it was last made discoverable. */
  readonly listed: boolean;
}

/** One thing that write-back did to a repository, or would do. */
export type WriteBackChange =
  | ({ readonly action: "key"; readonly item: string } & Omit<WrittenKey, "replaced" | "shared" | "until">)
  | { readonly action: "create"; readonly entity: string; readonly name: string; readonly metadata: FieldTexts }
  | {
      readonly action: "update";
      readonly entity: string;
      readonly name: string;
      readonly item: string;
      /** The fields that change, and `discoverable` if that does. */
      readonly fields: readonly string[];
    };

/** One step of reading a file. `line` counts from 1; in a spreadsheet it is the row. */
export type ReadResult =
  /** An event or a bare item, not yet checked. */
  | { readonly kind: "record"; readonly line: number; readonly record: unknown; readonly ids?: RecordIds }
  /** A record that could not be read. */
  | { readonly kind: "rejected"; readonly line: number; readonly message: string }
  /** Something that the user should know, although no record was lost. */
  | { readonly kind: "warning"; readonly line: number; readonly message: string; readonly isCutShort?: boolean };

/** What a file says about an item's identity, besides its id. */
export interface RecordIds {
  /** The cell of the id column. */
  readonly given?: string;
  /** Ids under which an earlier load may have stored the item, the likeliest first. */
  readonly earlier?: readonly string[];
  /** Its own address, if no other record in the file has that. */
  readonly address?: string | undefined;
}

/** Whether a text file's last line has its line break. A file that was cut short seldom does. */
export type Ending = "closed" | "open";

/** One step of reading a file. `line` counts from 1; in a spreadsheet it is the row. */
export type ReadResult =
  /** An event or a bare item, not yet checked. */
  | { readonly kind: "record"; readonly line: number; readonly record: unknown }
  /** A record that could not be read. */
  | { readonly kind: "rejected"; readonly line: number; readonly message: string }
  /** Something that the user should know, although no record was lost. */
  | { readonly kind: "warning"; readonly line: number; readonly message: string };

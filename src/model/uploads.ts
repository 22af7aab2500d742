// What is reported about a file that was sent over HTTP.
import type { LoadedFields } from "./fields.js";
import type { IngestSummary, Intake, Notice } from "./reports.js";

/** What became of the file. Its accepted records are applied as the run `run`. */
export interface UploadReceipt extends Intake, Pick<LoadedFields, "addedFields"> {
  readonly run: number;
  readonly notices: readonly Omit<Notice, "file">[];
}

/** What loading the file would do. */
export interface UploadPreview extends Omit<IngestSummary, "run">, LoadedFields, Pick<UploadReceipt, "notices"> {}

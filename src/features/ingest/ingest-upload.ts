import { createWriteStream } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { InputError } from "../../model/errors.js";
import type { FileOptions, IngestOptions } from "../../model/options.js";
import type { Intake, Notice } from "../../model/reports.js";
import type { UploadPreview, UploadReceipt } from "../../model/uploads.js";
import type { Installation } from "../../pipeline/installation.js";
import { fileInputs } from "./file-inputs.js";
import { ingest, startIngest } from "./ingest.js";
import type { Input } from "./inputs.js";

const MOST_NOTICES = 100;

export interface UploadOptions
  extends FileOptions,
    Pick<IngestOptions, "repository" | "complete" | "autoFields" | "confirm" | "signal"> {
  /** What to call the file in the history. */
  readonly name?: string;
}

type Content = AsyncIterable<Uint8Array>;

/** Queues the records of a file that was sent to us, and does not wait for them. Throws when it refuses them all. */
export function ingestUpload(
  installation: Installation,
  content: Content,
  options: UploadOptions,
): Promise<UploadReceipt> {
  return readUpload(installation, content, options, (inputs, onNotice) =>
    startIngest(installation, inputs, { ...options, onNotice }),
  );
}

export function previewUpload(
  installation: Installation,
  content: Content,
  options: UploadOptions,
): Promise<UploadPreview> {
  return readUpload(installation, content, options, (inputs, onNotice) =>
    ingest(installation, inputs, { ...options, onNotice, dryRun: true }),
  );
}

async function readUpload<Result extends Intake>(
  installation: Installation,
  content: Content,
  options: UploadOptions,
  load: (inputs: readonly Input[], onNotice: (notice: Notice) => void) => Promise<Result>,
): Promise<Result & Pick<UploadReceipt, "notices">> {
  // On disk, since a workbook's index is at its end and ids need two passes.
  const folder = await mkdtemp(join(tmpdir(), "cris-upload-"));
  const path = join(folder, "upload");
  const kept: Record<Notice["kind"], UploadReceipt["notices"][number][]> = { rejected: [], warning: [] };
  const onNotice = ({ kind, line, message }: Notice): void => {
    if (kept[kind].length < MOST_NOTICES) kept[kind].push({ kind, line, message: message.replace(`${path}: `, "") });
  };
  try {
    const inputs = fileInputs(installation, [path], options).map((input) => ({
      ...input,
      name: options.name || "the file",
    }));
    await pipeline(content, createWriteStream(path));
    const result = await load(inputs, onNotice);
    if (result.rejected > 0 && result.accepted + result.duplicates === 0)
      throw new InputError(kept.rejected.map(({ line, message }) => ({ at: line ? `line ${line}` : "", message })));
    return { ...result, notices: [...kept.rejected, ...kept.warning] };
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

import { createWriteStream } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { InputError } from "../../model/errors.js";
import type { FileOptions, IngestOptions } from "../../model/options.js";
import type { Notice, UploadReceipt } from "../../model/reports.js";
import type { Installation } from "../../pipeline/installation.js";
import { fileInputs } from "./file-inputs.js";
import { startIngest } from "./ingest.js";

const MOST_NOTICES = 100;

/** Queues the records of a file that was sent to us, and does not wait for them. Throws when it refuses them all. */
export async function ingestUpload(
  installation: Installation,
  content: AsyncIterable<Uint8Array>,
  options: FileOptions & Pick<IngestOptions, "repository">,
): Promise<UploadReceipt> {
  // On disk, since a workbook's index is at its end and ids need two passes.
  const folder = await mkdtemp(join(tmpdir(), "cris-upload-"));
  const path = join(folder, "upload");
  const kept: Record<Notice["kind"], UploadReceipt["notices"][number][]> = { rejected: [], warning: [] };
  const onNotice = ({ kind, line, message }: Notice): void => {
    if (kept[kind].length < MOST_NOTICES) kept[kind].push({ kind, line, message: message.replace(`${path}: `, "") });
  };
  try {
    const inputs = fileInputs(installation, [path], options);
    await pipeline(content, createWriteStream(path));
    const receipt = await startIngest(installation, inputs, { ...options, onNotice });
    if (receipt.rejected > 0 && receipt.accepted + receipt.duplicates === 0)
      throw new InputError(kept.rejected.map(({ line, message }) => ({ at: line ? `line ${line}` : "", message })));
    return { ...receipt, notices: [...kept.rejected, ...kept.warning] };
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

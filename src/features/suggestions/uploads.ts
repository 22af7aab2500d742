import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readImportRecords } from "../../formats/read/import-records.js";
import { isUuid } from "../../model/authority.js";
import { type Fault, InputError } from "../../model/errors.js";
import type { ImportRecord } from "../../model/import-record.js";
import { storable } from "../../model/storable.js";
import type { Installation } from "../../pipeline/installation.js";
import { addUpload, pruneUploads, readUpload } from "./queries.js";
import type { Upload } from "./schemas.js";

export interface UploadedRecords {
  readonly records: readonly ImportRecord[];
  /** Records that were refused, and oddities in the others. */
  readonly warnings: readonly Fault[];
}

const LONGEST_NAME = 200;

export async function upload({ db, config }: Installation, given: string, content: Buffer): Promise<Upload> {
  if (content.length === 0) throw new InputError("the file is empty");
  const name = storable(given.trim().slice(0, LONGEST_NAME)) || "upload";
  await pruneUploads(db);
  const { id, expires_at } = await addUpload(db, { name, content }, config.uploads.keepHours);
  return { id, name, sizeBytes: content.length, expiresAt: expires_at.toISOString() };
}

/** The upload that an entry's id names, if it is the id of an entry in a file. */
export function uploadOf(entry: string): string | undefined {
  const [, id = ""] = /^(.*):\d+$/.exec(entry) ?? [];
  return isUuid(id) ? id : undefined;
}

/**
 * The records in an upload, or undefined when there is none with this id. Each has the id `<upload>:<number>`, since a
 * file's own ids need not be unique, and say nothing of where to find the record again.
 */
export async function readUploadedRecords(
  installation: Installation,
  id: string,
  format: string,
): Promise<UploadedRecords | undefined> {
  const stored = isUuid(id) ? await readUpload(installation.db, id) : undefined;
  if (!stored) return undefined;
  const { mappings } = await installation.imports();
  const records: ImportRecord[] = [];
  const warnings: Fault[] = [];
  const folder = await mkdtemp(join(tmpdir(), "cris-upload-"));
  try {
    const path = join(folder, "upload");
    await writeFile(path, stored.content);
    for await (const chunk of readImportRecords(path, { format, mappings })) {
      for (const result of chunk) {
        if (result.kind === "record") records.push({ ...result.record, id: `${id}:${records.length + 1}` });
        else warnings.push({ at: `${stored.name}, line ${result.line}`, message: result.message });
      }
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.faults.map(({ message }) => ({ at: stored.name, message })));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
  if (records.length === 0)
    throw new InputError([{ at: stored.name, message: `has no ${format} record` }, ...warnings]);
  return { records, warnings };
}

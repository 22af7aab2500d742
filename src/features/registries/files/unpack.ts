import { pipeline } from "node:stream/promises";
import { crc32, createGunzip } from "node:zlib";
import { byteChunks, type InputFile, readBytes } from "../../../formats/read/input-file.js";
import { openZip, type Zip } from "../../../formats/read/zip.js";
import { InputError, messageOf } from "../../../model/errors.js";
import { withScratchFile } from "./scratch.js";

/** What a Mac adds to every archive that it makes, and folders. */
const NO_DATA = /^__MACOSX\/|(?:^|\/)\.|\/$/;
/** An Excel workbook is a ZIP archive too, and the table reader opens it by itself. */
const WORKBOOK_PART = "[Content_Types].xml";

/**
 * Gives `use` the content of a gzipped or zipped file, and any other file as it is. Of an archive it takes the largest
 * member that fits the first pattern in `members` which any fits.
 */
export async function withUnpacked<Result>(
  file: InputFile,
  members: readonly RegExp[],
  use: (content: InputFile) => Promise<Result>,
): Promise<Result> {
  const signature = (await readBytes(file, 0, 4)).toString("latin1");
  if (signature.startsWith("\x1f\x8b")) return withScratchFile(gunzipped(file), use);
  if (signature !== "PK\x03\x04") return use(file);
  const zip = await openZip(file).catch(damaged);
  const isWorkbook = zip.entries.some(({ fileName }) => fileName === WORKBOOK_PART);
  return isWorkbook ? use(file) : withScratchFile(unzipped(zip, members), use);
}

async function* gunzipped(file: InputFile): AsyncIterable<Buffer> {
  const gunzip = createGunzip({ chunkSize: 256 * 1024 });
  // A failure on either side reaches the reader through `gunzip`.
  pipeline(byteChunks(file), gunzip).catch(() => {});
  try {
    yield* gunzip;
  } catch (error) {
    damaged(error);
  }
}

async function* unzipped(zip: Zip, members: readonly RegExp[]): AsyncIterable<Buffer> {
  const files = zip.entries
    .filter(({ fileName }) => !NO_DATA.test(fileName))
    .sort((a, b) => b.uncompressedSize - a.uncompressedSize);
  const [entry = files[0]] = members.flatMap((pattern) => files.filter(({ fileName }) => pattern.test(fileName)));
  if (!entry) throw new InputError("the archive is empty");
  // yauzl does not compare a member with its checksum.
  let checksum = 0;
  try {
    for await (const chunk of await zip.open(entry)) {
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
  } catch (error) {
    damaged(error);
  }
  if (checksum !== entry.crc32) damaged(`${entry.fileName} has the wrong checksum`);
}

function damaged(cause: unknown): never {
  throw new InputError(`the archive is damaged or incomplete: ${messageOf(cause)}`, { cause });
}

import { writeFile } from "node:fs/promises";
import { closeInputFile, type InputFile, openScratchFile } from "../../../formats/read/input-file.js";

/** Keeps bytes on disk for as long as `use` runs. */
export async function withScratchFile<Result>(
  content: AsyncIterable<Uint8Array>,
  use: (file: InputFile) => Promise<Result>,
): Promise<Result> {
  const file = { handle: await openScratchFile(), size: 0, dependants: [] };
  try {
    await writeFile(file.handle, content);
    return await use({ ...file, size: (await file.handle.stat()).size });
  } finally {
    await closeInputFile(file);
  }
}

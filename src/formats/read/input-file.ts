import { randomUUID } from "node:crypto";
import { createReadStream } from "node:fs";
import { type FileHandle, open, stat, unlink, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { InputError, messageOf } from "../../model/errors.js";

const CHUNK_BYTES = 256 * 1024;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "no such file",
  ENOTDIR: "no such file",
  EACCES: "permission to read it is denied",
};

/** Bytes that can be read more than once, from any position. */
export interface InputFile {
  readonly handle: FileHandle;
  readonly size: number;
  /** True for the copy of a pipe, which cannot be opened a second time. */
  readonly isCopy?: boolean;
  /** What readers have opened for it, to be closed with it. */
  readonly dependants: { close(): Promise<void> }[];
}

/** `-` is standard input. A pipe is copied to disk first: a workbook's index is at its end, and ids need two passes. */
export async function openInputFile(path: string): Promise<InputFile> {
  try {
    if (path === "-") return await copyToDisk(process.stdin);
    const stats = await stat(path);
    if (stats.isDirectory()) throw new Error("this is a folder; name the files in it");
    return stats.isFile()
      ? { handle: await open(path), size: stats.size, dependants: [] }
      : await copyToDisk(createReadStream(path));
  } catch (error) {
    throw new InputError(CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error), { cause: error });
  }
}

export async function closeInputFile({ handle, dependants }: InputFile): Promise<void> {
  await Promise.all([handle, ...dependants].map((resource) => resource.close()));
}

/** Opens a file for as long as `use` runs. An `InputError` comes out with the file's name. */
export async function withInputFile<Result>(path: string, use: (file: InputFile) => Promise<Result>): Promise<Result> {
  try {
    const file = await openInputFile(path);
    return await use(file).finally(() => closeInputFile(file));
  } catch (error) {
    blameFile(path, error);
  }
}

/** Throws an error again, and adds the file's name if it is an `InputError`. */
export function blameFile(path: string, cause: unknown): never {
  throw cause instanceof InputError ? new InputError([{ at: nameOf(path), message: cause.message }], { cause }) : cause;
}

export function nameOf(path: string): string {
  return path === "-" ? "standard input" : path;
}

export async function readBytes(file: InputFile, start: number, length: number): Promise<Buffer> {
  const buffer = Buffer.allocUnsafe(Math.max(0, Math.min(length, file.size - start)));
  const { bytesRead } = await file.handle.read(buffer, 0, buffer.length, start);
  return buffer.subarray(0, bytesRead);
}

export async function* byteChunks(file: InputFile, start = 0, end: number = file.size): AsyncGenerator<Buffer> {
  for (let position = start; position < end; ) {
    const bytes = await readBytes(file, position, Math.min(CHUNK_BYTES, end - position));
    if (bytes.length === 0) return;
    position += bytes.length;
    yield bytes;
  }
}

/** A file without a name, so that not even a killed process leaves it behind. */
export async function openScratchFile(): Promise<FileHandle> {
  const path = join(tmpdir(), `cris-${randomUUID()}`);
  const handle = await open(path, "wx+", 0o600);
  await unlink(path);
  return handle;
}

async function copyToDisk(stream: AsyncIterable<Buffer>): Promise<InputFile> {
  const handle = await openScratchFile();
  try {
    await writeFile(handle, stream);
    return { handle, size: (await handle.stat()).size, isCopy: true, dependants: [] };
  } catch (error) {
    await handle.close();
    throw error;
  }
}

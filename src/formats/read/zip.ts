import { Readable } from "node:stream";
import yauzl from "yauzl";
import { byteChunks, type InputFile } from "./input-file.js";

export interface Zip {
  readonly entries: readonly yauzl.Entry[];
  open(entry: yauzl.Entry): Promise<AsyncIterable<Buffer>>;
}

/** yauzl would close a descriptor that it is given; this leaves the file to its owner. */
class FileReader extends yauzl.RandomAccessReader {
  readonly #file: InputFile;

  constructor(file: InputFile) {
    super();
    this.#file = file;
  }

  override _readStreamForRange(start: number, end: number): Readable {
    return Readable.from(byteChunks(this.#file, start, end), { objectMode: false });
  }
}

export async function openZip(file: InputFile): Promise<Zip> {
  const zip = await yauzl.fromRandomAccessReaderPromise(new FileReader(file), file.size, { autoClose: false });
  const entries: yauzl.Entry[] = [];
  for await (const entry of zip.eachEntry()) entries.push(entry);
  return { entries, open: (entry) => zip.openReadStreamPromise(entry) };
}

import { isUtf8 } from "node:buffer";

const NON_ASCII_RUN = /[\x80-\xff]+/g;

/** Valid UTF-8 by accident: a letter that ends a word, then punctuation, such as `ß“` or `é…”`. */
const LETTER_AND_PUNCTUATION = /^[\xc6-\xe1\xe3-\xef][\x85\x91-\x97\xa0\xab\xae\xbb]+$/;

/**
 * Reads UTF-8, and Windows-1252 wherever the bytes are not UTF-8. Deciding run by run needs no look ahead, and
 * also suits a file that was pasted together from both.
 */
export class LenientUtf8 {
  /** The position in the file of the first byte that was not UTF-8. */
  firstStrayByte: number | undefined;
  #position = 0;
  #held: Buffer = Buffer.alloc(0);
  /** Invalid runs of non-ASCII bytes minus valid ones. Above 0, the file is probably Windows-1252. */
  #legacyLead = 0;

  async write(chunk: Buffer): Promise<string> {
    const bytes = this.#held.length > 0 ? Buffer.concat([this.#held, chunk]) : chunk;
    const end = endOfWholeCharacters(bytes);
    this.#held = bytes.subarray(end);
    return this.#decode(bytes.subarray(0, end));
  }

  async end(): Promise<string> {
    return this.#decode(this.#held);
  }

  async #decode(bytes: Buffer): Promise<string> {
    const start = this.#position;
    this.#position += bytes.length;
    if (this.#legacyLead <= 0 && isUtf8(bytes)) return bytes.toString("utf8");

    const { default: iconv } = await import("iconv-lite");
    const raw = bytes.toString("latin1");
    for (const { 0: run, index } of raw.matchAll(NON_ASCII_RUN)) {
      const valid = isUtf8(bytes.subarray(index, index + run.length));
      this.#legacyLead += valid ? -1 : 1;
      if (!valid) this.firstStrayByte ??= start + index;
    }
    return raw.replace(NON_ASCII_RUN, (run: string, index: number) => {
      const part = bytes.subarray(index, index + run.length);
      const accidental = this.#legacyLead >= 0 && LETTER_AND_PUNCTUATION.test(run);
      return isUtf8(part) && !accidental ? part.toString("utf8") : iconv.decode(part, "windows-1252");
    });
  }
}

/** Stops before the last lead byte, as the next chunk may hold the rest of its character. */
function endOfWholeCharacters(bytes: Buffer): number {
  for (let at = bytes.length - 1; at >= Math.max(0, bytes.length - 3); at--) {
    const byte = bytes[at] ?? 0;
    if (byte < 0x80) break;
    if (byte >= 0xc0) return at;
  }
  return bytes.length;
}

/** Enough for a million keys or two. With more, it only lets more absent keys through. */
const MOST_BYTES = 2 ** 22;
/** With two bits set for each key, about one absent key in seventy then gets through. */
const BYTES_PER_KEY = 2;

/**
 * A Bloom filter over hashed keys. It never denies a key that was added, and denies nearly all others, so that those
 * need not be looked for in the database. Its bytes are stored, so the bits that a hash sets must never change.
 */
export class KeyFilter {
  readonly #bytes: Uint8Array;
  #added = 0;

  /** The length of `bytes` is a power of two. */
  constructor(bytes: Uint8Array = new Uint8Array(MOST_BYTES)) {
    this.#bytes = bytes;
  }

  add(hash: number): void {
    this.#added++;
    for (const bit of [hash >>> 0, highBits(hash)]) {
      const at = this.#byteOf(bit);
      this.#bytes[at] = (this.#bytes[at] ?? 0) | (1 << (bit & 7));
    }
  }

  mayHave(hash: number): boolean {
    return this.#isSet(hash >>> 0) && this.#isSet(highBits(hash));
  }

  /** The filter folded down to the size that its keys need. */
  toBytes(): Uint8Array {
    let length = this.#bytes.length;
    while (length > 1 && length / 2 >= this.#added * BYTES_PER_KEY) length /= 2;
    const folded = new Uint8Array(length);
    this.#bytes.forEach((byte, at) => {
      if (byte) folded[at % length] = (folded[at % length] ?? 0) | byte;
    });
    return folded;
  }

  #isSet(bit: number): boolean {
    return ((this.#bytes[this.#byteOf(bit)] ?? 0) & (1 << (bit & 7))) !== 0;
  }

  #byteOf(bit: number): number {
    return (bit >>> 3) & (this.#bytes.length - 1);
  }
}

function highBits(hash: number): number {
  return (hash / 2 ** 23) >>> 0;
}

import { SaxesParser } from "saxes";
import type yauzl from "yauzl";
import { InputError, messageOf } from "../../../model/errors.js";
import type { InputFile } from "../input-file.js";
import { MAX_RECORD_LENGTH } from "../text/parse-chunks.js";
import { openZip, type Zip } from "../zip.js";

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Element names come without their prefix, which differs between the programs that write workbooks. */
export interface XmlListener {
  open?(name: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

/** The XML parts of a workbook, by their paths in its ZIP archive. */
export class Archive {
  readonly #zip: Zip;
  readonly #entries: ReadonlyMap<string, yauzl.Entry>;

  private constructor(zip: Zip) {
    this.#zip = zip;
    this.#entries = new Map(zip.entries.map((entry) => [entry.fileName.toLowerCase(), entry]));
  }

  static async open(file: InputFile): Promise<Archive> {
    try {
      return new Archive(await openZip(file));
    } catch (error) {
      throw new InputError(`the workbook is damaged or incomplete: ${messageOf(error)}`, { cause: error });
    }
  }

  has(path: string): boolean {
    return this.#entries.has(path.toLowerCase());
  }

  async read(path: string, listener: XmlListener): Promise<void> {
    for await (const _fraction of this.stream(path, listener));
  }

  /** Pauses after each chunk of XML, giving the fraction of the part that has been read. */
  async *stream(path: string, listener: XmlListener): AsyncGenerator<number> {
    const entry = this.#entries.get(path.toLowerCase());
    if (!entry) throw new InputError(`the workbook is damaged: it lacks ${path}`);
    let position = 0;
    let lastTag = 0;
    const parser = new SaxesParser();
    parser.on("opentag", ({ name, attributes }) => {
      lastTag = position;
      listener.open?.(localName(name), attributes);
    });
    parser.on("text", (text) => listener.text?.(text));
    parser.on("cdata", (text) => listener.text?.(text));
    parser.on("closetag", ({ name }) => listener.close?.(localName(name)));

    try {
      let decoder: InstanceType<typeof TextDecoder> | undefined;
      for await (const bytes of await this.#zip.open(entry)) {
        decoder ??= new TextDecoder(bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8");
        parser.write(decoder.decode(bytes, { stream: true }));
        position += bytes.length;
        if (position - lastTag > MAX_RECORD_LENGTH) throw new Error("a cell is longer than 32 MiB");
        yield position / entry.uncompressedSize;
      }
      parser.close();
    } catch (error) {
      throw new InputError(`the workbook is damaged in ${path}: ${messageOf(error)}`, { cause: error });
    }
  }
}

export function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

import { InputError } from "../../../model/errors.js";
import { byteChunks, type InputFile } from "../input-file.js";
import { LenientUtf8 } from "./lenient-utf8.js";
import { countLineBreaks } from "./parse-chunks.js";

/** V8 gives every string above 128 KiB fresh pages of memory, which costs more than decoding it. */
const PIECE_BYTES = 32 * 1024;

export interface Observer {
  progress(fraction: number): void;
  warn(line: number, message: string): void;
}

export interface TextInput {
  readonly file: InputFile;
  /** Undefined for UTF-8 with Windows-1252 as the fallback. */
  readonly encoding: string | undefined;
  readonly observer?: Observer;
}

/** A file's text in chunks, without a byte-order mark and with every line ending as LF. */
export async function* decodeFile(input: TextInput): AsyncGenerator<string> {
  let atStart = true;
  let afterReturn = false;
  for await (let text of input.encoding ? decodeAs(input, input.encoding) : decodeLeniently(input)) {
    if (text === "") continue;
    if (atStart) text = text.replace(/^\ufeff+/, "");
    else if (afterReturn && text.startsWith("\n")) text = text.slice(1);
    atStart = false;
    afterReturn = text.endsWith("\r");
    yield text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
  }
}

async function* decodeLeniently(input: TextInput): AsyncGenerator<string> {
  const decoder = new LenientUtf8();
  let warned = false;
  const checked = async (text: string): Promise<string> => {
    if (!warned && input.observer && decoder.firstStrayByte !== undefined) {
      warned = true;
      input.observer.warn(
        await lineAt(input.file, decoder.firstStrayByte),
        "text that is not UTF-8 was read as Windows-1252; if letters look wrong, name the encoding with --encoding",
      );
    }
    return text;
  };
  for await (const bytes of observedBytes(input)) yield checked(await decoder.write(bytes));
  yield checked(await decoder.end());
}

async function* decodeAs(input: TextInput, encoding: string): AsyncGenerator<string> {
  const { default: iconv } = await import("iconv-lite");
  if (!iconv.encodingExists(encoding)) {
    throw new InputError(`the file declares the unknown encoding "${encoding}"; name the right one with --encoding`);
  }
  const decoder = iconv.getDecoder(encoding);
  let line = 1;
  let warned = false;
  for await (const bytes of observedBytes(input)) {
    const text = decoder.write(bytes);
    if (!warned) {
      const at = text.indexOf("\ufffd");
      warned = at >= 0;
      line += countLineBreaks((warned ? text.slice(0, at) : text).replace(/\r(?!\n|$)/g, "\n"));
      if (warned)
        input.observer?.warn(line, `some text is not valid ${encoding} and reads as \ufffd; check --encoding`);
    }
    yield text;
  }
  yield decoder.end() ?? "";
}

async function* observedBytes({ file, observer }: TextInput): AsyncGenerator<Buffer> {
  let position = 0;
  for await (const bytes of byteChunks(file)) {
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) yield bytes.subarray(at, at + PIECE_BYTES);
    position += bytes.length;
    observer?.progress(position / file.size);
  }
}

/** The line that a byte is on. It reads the file again up to there, so that clean files need no line counting. */
async function lineAt(file: InputFile, position: number): Promise<number> {
  let line = 1;
  for await (const text of decodeFile({ file: { ...file, size: position }, encoding: undefined })) {
    line += countLineBreaks(text);
  }
  return line;
}

import { InputError } from "../../../model/errors.js";
import { quote } from "../../../model/untrusted.js";
import { detectEncoding } from "../../read/text/encoding.js";
import { LenientUtf8 } from "../../read/text/lenient-utf8.js";
import type { Warn } from "../column.js";

const SAMPLE_BYTES = 1024;

/** The text of a whole document, without a byte-order mark and with every line ending as LF. */
export async function decodeText(bytes: Buffer, charset?: string, warn: Warn = () => {}): Promise<string> {
  const encoding = detectEncoding(
    bytes.subarray(0, SAMPLE_BYTES),
    /^utf-?8$/i.test(charset ?? "") ? undefined : charset,
  );
  const text = await (encoding ? decodeAs(bytes, encoding, warn) : decodeLeniently(bytes, warn));
  return text.replace(/^\ufeff+/, "").replace(/\r\n?/g, "\n");
}

async function decodeLeniently(bytes: Buffer, warn: Warn): Promise<string> {
  const decoder = new LenientUtf8();
  const text = (await decoder.write(bytes)) + (await decoder.end());
  if (decoder.firstStrayByte !== undefined) {
    const line = bytes.toString("latin1", 0, decoder.firstStrayByte).split("\n").length;
    warn(`line ${line}: text that is not UTF-8 was read as Windows-1252; if letters look wrong, name the encoding`);
  }
  return text;
}

async function decodeAs(bytes: Buffer, encoding: string, warn: Warn): Promise<string> {
  const { default: iconv } = await import("iconv-lite");
  if (!iconv.encodingExists(encoding)) throw new InputError(`the encoding ${quote(encoding)} is unknown`);
  const text = iconv.decode(bytes, encoding);
  const [before = "", after] = text.split("\ufffd", 2);
  if (after !== undefined) warn(`line ${before.split("\n").length}: some text is not valid ${encoding}`);
  return text;
}

import { detectEncoding } from "../../../formats/read/text/encoding.js";
import { LenientUtf8 } from "../../../formats/read/text/lenient-utf8.js";
import type { HttpReply } from "../../../plugin/source-context.js";

export interface ReplyText {
  readonly text: string;
  /** Set when some bytes were not in the declared encoding. */
  readonly warning?: string;
}

const OTHER_CHARSET = /charset\s*=\s*["']?(?!utf-?8|(?:us-)?ascii)([\w-]+)/i;
const UTF8_RUN = /((?:[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})+)/;

/** The protocol demands UTF-8, so repositories declare it whatever their database holds. */
export async function replyText(reply: HttpReply): Promise<ReplyText> {
  const declared = reply.text();
  if (!declared.includes("\ufffd")) return { text: declared };
  const bytes = Buffer.from(reply.body);
  const charset = OTHER_CHARSET.exec(String(reply.headers["content-type"]))?.[1];
  if (detectEncoding(bytes.subarray(0, 1024), charset))
    return { text: declared, warning: "some text is not in the declared encoding, and reads as \ufffd" };

  let text = "";
  let warning: string | undefined;
  for (const piece of piecesOf(bytes, declared)) {
    const decoder = new LenientUtf8();
    text += (await decoder.write(piece)) + (await decoder.end());
    if (decoder.firstStrayByte !== undefined) warning = "text that is not UTF-8 was read as Windows-1252";
  }
  return { text: text.replace(/^\ufeff/, ""), warning };
}

/** Among UTF-8, stray bytes are read apart: a letter that was cut in half would spoil the whole run that it ends. */
function piecesOf(bytes: Buffer, declared: string): Buffer[] {
  const count = (pattern: RegExp): number => declared.match(pattern)?.length ?? 0;
  if (count(/[\x80-\ufffc]/g) < count(/\ufffd/g)) return [bytes];
  const pieces = bytes.toString("latin1").split(UTF8_RUN);
  return pieces.map((piece) => Buffer.from(piece, "latin1"));
}

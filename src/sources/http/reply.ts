import iconv from "iconv-lite";
import { SourceError } from "../../model/errors.js";
import type { HttpReply } from "../../plugin/source-context.js";
import { type Hop, peerOf } from "./hop.js";

const BYTE_ORDER_MARKS: readonly (readonly [hex: string, charset: string])[] = [
  ["efbbbf", "utf-8"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
];

export function replyOf(hop: Hop, status: number, headers: HttpReply["headers"], body: Buffer): HttpReply {
  const text = (): string => iconv.decode(body, charsetOf(String(headers["content-type"] ?? ""), body));
  return {
    status,
    headers,
    body,
    url: hop.url.href,
    text,
    json() {
      try {
        return JSON.parse(text());
      } catch {
        // The parser's message quotes the body, which may repeat a token.
        throw new SourceError("unavailable", `${peerOf(hop)} answered ${status} with something that is not JSON`);
      }
    },
  };
}

/** In RFC 7303's order: a byte order mark, the header, an XML declaration, UTF-8. */
function charsetOf(contentType: string, body: Buffer): string {
  const start = body.toString("hex", 0, 3);
  const charset = [
    BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1],
    /;\s*charset\s*=\s*["']?([\w.:-]+)/i.exec(contentType)?.[1],
    /^<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/.exec(body.toString("latin1", 0, 200))?.[1],
  ].find((name) => name !== undefined && iconv.encodingExists(name));
  // Servers that say Latin-1 send Windows' curly quotes and dashes, and browsers read them so.
  return charset && /^(iso-?8859-1|latin-?1)$/i.test(charset) ? "windows-1252" : (charset ?? "utf-8");
}

import { ConfigError } from "../../../model/errors.js";

/** UTF-32LE's mark begins with UTF-16LE's, so it comes first. */
const BYTE_ORDER_MARKS: readonly (readonly [hex: string, encoding: string])[] = [
  ["fffe0000", "utf-32le"],
  ["0000feff", "utf-32be"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
];

/** XML's declaration, and the comment that JabRef puts above BibTeX. */
const DECLARATION = /(?:^\s*<\?xml[^>]*encoding\s*=\s*["']|^% ?Encoding: )([\w-]+)/m;

export async function checkEncoding(name: string): Promise<void> {
  const { default: iconv } = await import("iconv-lite");
  if (!iconv.encodingExists(name)) {
    throw new ConfigError(`Unknown encoding "${name}". Use a name such as utf-8, utf-16, windows-1250 or shift_jis.`);
  }
}

/** Undefined stands for UTF-8 as far as the bytes allow it. */
export function detectEncoding(start: Buffer, given?: string): string | undefined {
  const hex = start.toString("hex", 0, 4);
  if (hex.startsWith("efbbbf")) return undefined;
  const marked = BYTE_ORDER_MARKS.find(([mark]) => hex.startsWith(mark))?.[1];
  // UTF-16 and UTF-32 are recognised by ASCII characters. The first bytes are tried alone, since a header is ASCII even
  // when the text below it is not.
  return marked ?? given ?? wideEncoding(start.subarray(0, 64)) ?? wideEncoding(start) ?? declaredEncoding(start);
}

/**
 * The encoding that the file declares. Unicode and Latin-1 are not believed, since editors leave such a declaration
 * unchanged when they save in another encoding.
 */
function declaredEncoding(start: Buffer): string | undefined {
  const name = DECLARATION.exec(start.toString("latin1", 0, 512))?.[1];
  return name && !/^(utf|(us-?)?ascii|iso-?8859[-_]1$|latin-?1$|(windows-|cp)1252)/i.test(name) ? name : undefined;
}

/** Field names and punctuation are ASCII in any language, so their zero bytes give away width and byte order. */
function wideEncoding(start: Buffer): string | undefined {
  const [first = 0, second = 0, third = 0, fourth = 0] = [0, 1, 2, 3].map(
    (place) => start.filter((byte, at) => byte === 0 && at % 4 === place).length / (start.length / 4),
  );
  if (third > 0.9 && fourth > 0.9 && first < 0.1) return "utf-32le";
  if (first > 0.9 && second > 0.9 && fourth < 0.1) return "utf-32be";
  const even = (first + third) / 2;
  const odd = (second + fourth) / 2;
  if (Math.min(second, fourth) > 0.3 && odd > 4 * even) return "utf-16le";
  if (Math.min(first, third) > 0.3 && even > 4 * odd) return "utf-16be";
  return undefined;
}

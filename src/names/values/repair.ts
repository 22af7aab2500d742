// Undoes what programs do to a text on its way: escaping, markup and reading it in the wrong encoding.
import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { plainText } from "../../model/markup.js";
import { storable } from "../../model/storable.js";

const SUSPECT = /[^ -~]|[&<\\%]|^["[]/;
/** Soft hyphens, zero-width spaces and direction marks. The two joiners stay, since Persian and Indic words need them. */
const INVISIBLE = /[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/g;
const FOOTNOTE_TAG = /<sup>([\d, ]{1,12})<\/sup>/gi;
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
/** A letter beyond ASCII, as a web address has it. */
const PERCENT_ESCAPES = /%[C-E][\dA-F](?:%[89AB][\dA-F])+/g;
const JSON_ESCAPE = /\\u([\da-f]{4})/gi;
const TEX_ACCENTS: Readonly<Record<string, string>> = {
  "`": "\u0300",
  "'": "\u0301",
  "^": "\u0302",
  "~": "\u0303",
  '"': "\u0308",
  "c ": "\u0327",
  "v ": "\u030c",
};
/** `{\"o}`, `{\"{o}}`, `\"{o}` and `\"o`. A backslash before an apostrophe and a capital is an escaped "O'Neil". */
const TEX_ACCENT = /(\{)?\\([`'^~"]|[cv](?= |\{)) ?(?:\{\\?([a-zA-Z])\}|\\?([a-zA-Z]))(\})?/g;

/** The encodings that spreadsheets take UTF-8 for, each with the byte of every character beyond ASCII. */
const MISREADINGS = ["windows-1252", "windows-1250", "windows-1251", "macintosh", "cp850", "cp437"].map((encoding) => {
  const bytes = new Map<string, number>();
  for (let byte = 0x80; byte <= 0xff; byte++) {
    bytes.set(iconv.decode(Buffer.of(byte), encoding), byte);
    // Latin-1, and the gaps of the Windows encodings, give a control character with the byte's own number.
    if (byte < 0xa0) bytes.set(String.fromCharCode(byte), byte);
  }
  bytes.delete("\ufffd");
  return bytes;
});
const RUN_BEYOND_ASCII = /[^\0-\x7f]{2,}/g;
/** The byte after "Ã" in a garbled "à" is a no-break space, which is often made a plain one or trimmed away. */
const LOST_SPACE = /(?<=\p{Ll})Ã(?: (?= |\p{Ll}{1,2}\b(?! ))|(?=[ ,]|$))/gu;
/** What garbled names really decode to. Sound text that happens to be valid UTF-8 mostly gives something else. */
const USUAL =
  /^(?:[\u0300-\u0323]|[\u00a0-\u017f\u01a0-\u01b0\u0218-\u021b\u0386-\u045f\u0490\u0491\u05d0-\u06ff\u0900-\u0e7f\u1e00-\u1eff\u2000-\u2122\u3000-\u9fff\uac00-\ud7af\ufeff-\uffef])+$/;
const FROM_LATIN_LETTERS = /^[\u00a0-\u036f\u1e00-\u2122\ufeff]+$/;

/** The text as its author typed it. Sound text comes back unchanged. */
export function repair(text: string): string {
  if (!SUSPECT.test(text)) return text;
  let mended = unwrapped(text.includes("\\") ? withoutEscapes(text) : text).replace(PERCENT_ESCAPES, unescaped);
  if (/[&<]/.test(mended)) mended = plainText(mended.replace(FOOTNOTE_TAG, (_, marks: string) => raised(marks)));
  // Twice, for a file that was opened wrongly and saved two times.
  return storable(ungarbled(ungarbled(mended)).replace(INVISIBLE, "").normalize("NFC"));
}

/** Takes off the quotes of CSV, XML's CDATA, and what a script prints for a list: `['Quill, Ada', 'Moss, Ben']`. */
function unwrapped(text: string): string {
  const list = /^\[(['"].*['"])\]$/.exec(text)?.[1];
  if (list) return list.slice(1, -1).replace(/['"], ?['"]/g, "; ");
  return text.replace(/^"([^"]+)"$/, "$1").replace(/<!\[CDATA\[(.*?)\]\]>/g, "$1");
}

function unescaped(escapes: string): string {
  const bytes = Buffer.from(escapes.replaceAll("%", ""), "hex");
  return isUtf8(bytes) ? bytes.toString() : escapes;
}

function raised(digits: string): string {
  return digits.replace(/\d/g, (digit) => SUPERSCRIPTS.charAt(Number(digit)));
}

function withoutEscapes(text: string): string {
  return text
    .replace(JSON_ESCAPE, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)))
    .replace(/(?<=\b[OD])\\'(?=\p{Lu})/gu, "'")
    .replace(TEX_ACCENT, (_, open = "", accent: string, braced?: string, bare?: string, close = "") => {
      const letter = `${braced ?? bare}${TEX_ACCENTS[accent] ?? TEX_ACCENTS[`${accent} `]}`;
      return open && close ? letter : `${open}${letter}${close}`;
    })
    .replaceAll("\\&", "&");
}

/** Reads UTF-8 again that was taken for another encoding, as in "JÃ¶rg". */
function ungarbled(garbled: string): string {
  const text = garbled.includes("Ã") ? garbled.replace(LOST_SPACE, "à") : garbled;
  const runs = text.match(RUN_BEYOND_ASCII);
  if (!runs) return text;
  for (const bytes of MISREADINGS) {
    const decoded = runs.map((run) => decodeRun(run, bytes));
    if (decoded.includes(undefined)) continue;
    let at = 0;
    const mended = text.replace(RUN_BEYOND_ASCII, () => decoded[at++] ?? "");
    if (isBetter(mended, text, decoded.join(""))) return mended;
  }
  return text;
}

function decodeRun(run: string, bytes: ReadonlyMap<string, number>): string | undefined {
  const buffer = Buffer.from([...run].map((character) => bytes.get(character) ?? 0xff));
  const decoded = isUtf8(buffer) ? buffer.toString() : "";
  return USUAL.test(decoded) ? decoded : undefined;
}

/** The Czech "Úš" and the Ukrainian "Ні" are valid UTF-8 too, but would put a foreign letter into their words. */
function isBetter(mended: string, text: string, decoded: string): boolean {
  if (/\p{sc=Latin}[^\P{L}\p{sc=Latin}]|[^\P{L}\p{sc=Latin}]\p{sc=Latin}/u.test(mended)) return false;
  if (FROM_LATIN_LETTERS.test(decoded)) return !/\p{Lu}{2}[\u0100-\u017f]/u.test(mended) || !/[ÄÅ][ŠŽ’”]/.test(text);
  return decoded.length > 1 && !/\p{sc=Cyrillic}{2}/u.test(mended.replace(new RegExp(`[${decoded}]`, "gu"), " "));
}

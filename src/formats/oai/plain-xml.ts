import { withXml } from "../../sources/selectors/xml.js";

const SECTION_OR_TAG = /<!\[CDATA\[.*?(?:\]\]>|$)|<!--.*?(?:-->|$)|<(\/?)(?:[\w.-]+:)?([\w.-]+)(?![\w.:-])([^<>]*)/gs;
const ATTRIBUTE = /(\s+)([\w.:-]+)(\s*=\s*(?:"[^"]*"|'[^']*'))/g;
const REFERENCE = /&#(?:x([\da-fA-F]{1,4})|(\d{1,5}));/g;
const FORBIDDEN = /[^\t\n\r -\ufffd\u{10000}-\u{10ffff}]/gu;

/**
 * Parses an element that was cut out of a reply, without its namespaces: they may have been declared outside it, and
 * DataCite has one for each version. Its lines stay where they were. Otherwise as `withXml`.
 */
export function withPlainXml<Result>(element: string, use: (root: unknown) => Result): Result {
  return withXml(withLegalCharacters(element).replace(SECTION_OR_TAG, plainTag), use);
}

function plainTag(whole: string, slash?: string, name?: string, rest = ""): string {
  if (name === undefined) return whole;
  return `<${slash}${name}${/:|xmlns/.test(rest) ? rest.replace(ATTRIBUTE, plainAttribute) : rest}`;
}

function plainAttribute(whole: string, space: string, name: string, value: string): string {
  if (/^xmlns(:|$)/.test(name)) return whole.replace(/[^\n]+/g, " ");
  return name.startsWith("xml:") ? whole : space + name.replace(":", "-") + value;
}

/**
 * Text pasted from a PDF brings control characters, which repositories send although XML forbids them. Java's
 * serialisers write a character beyond U+FFFF as references to its two halves, which XML forbids too.
 */
function withLegalCharacters(text: string): string {
  return text
    .replace(REFERENCE, (reference, hex?: string, decimal?: string) => {
      const code = hex === undefined ? Number(decimal) : Number.parseInt(hex, 16);
      if (code >= 0xd800 && code <= 0xdfff) return String.fromCharCode(code);
      return code <= 0xffff && String.fromCharCode(code).search(FORBIDDEN) === 0 ? " " : reference;
    })
    .toWellFormed()
    .replace(FORBIDDEN, " ");
}

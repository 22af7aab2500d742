import { decodeHTMLStrict } from "entities/decode";

// Attributes must have values, so that "a<b and c>d" is left as the mathematics it is.
const TAG = /<(\/?)([a-z][\w.-]*:)?([a-z][\w.-]*)(?:\s+[\w:.-]+\s*=\s*(?:"[^"<]*"|'[^'<]*'|[^\s"'<>]+))*\s*(\/?)>/gi;
const HEADINGS = /^(title|h[1-6])$/;
const BLOCKS = /^(p|sec|div|ul|ol|li|list|list-item|blockquote|tr|abstract|abstracttext)$/;
const INLINE = /^(i|b|u|em|strong|sub|sup|inf|scp|sc|tt|italic|bold|span|font|a|br|hr|img)$/;
/** MathML elements that repeat a formula in another notation. Their text is dropped. */
const ALTERNATIVES = /^annotation(-xml)?$/;
const ABSTRACT_HEADING = /^\s*(abstract|summary)\s*[:.]?\s*$/i;
const BREAK = "\n\n";

/**
 * The text of an HTML or JATS fragment, which need not be well-formed. Paragraphs end with a blank line, and a heading
 * leads into its paragraph with a colon.
 */
export function plainText(fragment: string): string {
  let text = fragment;
  // Twice, since publishers often escape what was escaped already.
  for (let round = 0; round < 2; round++) {
    if (text.includes("<")) text = withoutTags(text);
    if (!text.includes("&")) return text;
    text = decodeHTMLStrict(text);
  }
  return text.includes("<") ? withoutTags(text) : text;
}

function withoutTags(fragment: string): string {
  const tags = [...fragment.matchAll(TAG)];
  const closed = new Set(tags.filter((tag) => tag[1]).map((tag) => tag[3]?.toLowerCase()));
  const pieces: string[] = [];
  let at = 0;
  /** Where the open heading or alternative began. */
  let mark = 0;
  let afterHeading = false;
  for (const tag of tags) {
    const [whole, closes, prefix, written = "", isEmpty] = tag;
    const name = written.toLowerCase();
    // "List<T>" and "the <110> plane" hold no markup.
    if (!prefix && !isEmpty && !closed.has(name) && !INLINE.test(name) && !BLOCKS.test(name)) continue;
    const between = fragment.slice(at, tag.index);
    at = tag.index + whole.length;
    // An indenting serialiser puts a line end where the publisher had no space: "CO\n <sub>2</sub>".
    const isTight = /^su[bp]$/.test(name) || (prefix === "mml:" && (name !== "math" || closes));
    if (between.trim()) afterHeading = false;
    if (!afterHeading) pieces.push(isTight && /\n *$/.test(between.slice(-80)) ? between.trimEnd() : between);

    if (HEADINGS.test(name) || ALTERNATIVES.test(name)) {
      const inside = closes ? pieces.splice(mark).join("").trim() : "";
      if (inside && HEADINGS.test(name)) {
        pieces.push(ABSTRACT_HEADING.test(inside) ? BREAK : `${BREAK}${inside}${/[:.?!]$/.test(inside) ? "" : ":"} `);
        afterHeading = true;
      }
      mark = pieces.length;
    } else if (BLOCKS.test(name)) pieces.push(afterHeading ? "" : BREAK);
    else if (name === "br") pieces.push(" ");
  }
  return pieces.join("") + fragment.slice(at);
}

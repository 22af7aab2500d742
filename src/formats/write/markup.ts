import { escapeUTF8 } from "entities/escape";

/** Markup that is ready to write. Only `element` makes it, so text can never be taken for it. */
export interface Markup {
  readonly markup: string;
}

export type Content = Markup | string | undefined | readonly Content[];
export type Attributes = Readonly<Record<string, string | undefined>>;

/** Characters that XML 1.0 allows in no form. */
const FORBIDDEN = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** An element of XML or HTML. Attributes and content that are undefined are left out. */
export function element(name: string, attributes: Attributes, ...content: Content[]): Markup {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? "" : ` ${key}="${escaped(value)}"`,
  );
  return { markup: `<${name}${written.join("")}>${markupOf(content)}</${name}>` };
}

/** One element for each piece of content that there is. */
export function each(name: string, content: Content, attributes: Attributes = {}): Markup[] {
  if (isList(content)) return content.flatMap((piece) => each(name, piece, attributes));
  return content ? [element(name, attributes, content)] : [];
}

/** One element around all of the content, unless there is none. */
export function around(name: string, ...content: Content[]): Markup | undefined {
  const markup = markupOf(content);
  return markup === "" ? undefined : element(name, {}, { markup });
}

function markupOf(content: Content): string {
  if (isList(content)) return content.map(markupOf).join("");
  return typeof content === "string" ? escaped(content) : (content?.markup ?? "");
}

function isList(content: Content): content is readonly Content[] {
  return Array.isArray(content);
}

function escaped(text: string): string {
  return escapeUTF8(text.replace(FORBIDDEN, " "));
}

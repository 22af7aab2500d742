import { XMLBuilder } from "fast-xml-parser";

/** An element or a piece of text, in the form that the builder takes. Text is escaped when it is written. */
export type Markup = Readonly<Record<string, unknown>>;

export type Content = Markup | string | undefined | readonly Content[];
export type Attributes = Readonly<Record<string, string | undefined>>;

/** XML 1.0 cannot hold these characters, even escaped, and the builder lets them through. Each becomes a space. */
const FORBIDDEN = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const clean = (_: string, text: unknown): string => String(text).replace(FORBIDDEN, " ");

const builder = new XMLBuilder({
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: "",
  tagValueProcessor: clean,
  attributeValueProcessor: clean,
});

/** Writes an element as XML. An empty element gets an end tag, so the result can serve as HTML too. */
export function serialise(root: Markup): string {
  return builder.build([root]);
}

/** Attributes and content that are undefined are left out. */
export function element(name: string, attributes: Attributes, ...content: Content[]): Markup {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  return { [name]: childrenOf(content), ":@": Object.fromEntries(given) };
}

/** One element for each piece of content that there is. */
export function each(name: string, content: Content, attributes: Attributes = {}): Markup[] {
  return childrenOf(content).map((child) => element(name, attributes, child));
}

/** One element around all of the content, unless there is none. */
export function around(name: string, ...content: Content[]): Markup | undefined {
  return isEmpty(content) ? undefined : element(name, {}, content);
}

/** The elements that a path such as `Authors/Author` leads to, starting among the content's own elements. */
export function select(content: Content, path: string): Markup[] {
  const [name = "", ...rest] = path.split("/");
  const found = childrenOf(content).filter((child) => Object.hasOwn(child, name));
  return rest.length === 0 ? found : select(found.map(inside), rest.join("/"));
}

/** What an element holds. */
export function inside(parent: Markup): Markup[] {
  return (Object.values(parent).find(Array.isArray) as Markup[] | undefined) ?? [];
}

/** All the text in an element. */
export function textOf(markup: Markup): string {
  return (markup["#text"] as string | undefined) ?? inside(markup).map(textOf).join("");
}

export function attributeOf(markup: Markup, name: string): string | undefined {
  return (markup[":@"] as Attributes | undefined)?.[name];
}

export function isEmpty(content: Content): boolean {
  return childrenOf(content).length === 0;
}

function childrenOf(content: Content): Markup[] {
  if (!content) return [];
  if (typeof content === "string") return [{ "#text": content }];
  return Array.isArray(content) ? content.flatMap(childrenOf) : [content as Markup];
}

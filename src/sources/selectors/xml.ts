// Loading this module compiles libxml2's WebAssembly, so import it only when there is XML to read.
import { decodeHTMLStrict } from "entities/decode";
import type * as Xml from "libxml2-wasm";
import { InputError, messageOf } from "../../model/errors.js";
import { quote } from "../../model/untrusted.js";
import { libxml2, silently } from "./libxml2.js";
import { plainTexts, type Selector } from "./selector.js";

const { ParseOption, XmlDocument, XmlNode, XmlParseError, XmlXPath } = libxml2;

const NOTHING_FROM_OUTSIDE: Xml.ParseOption =
  ParseOption.XML_PARSE_NO_XXE | ParseOption.XML_PARSE_NONET | ParseOption.XML_PARSE_BIG_LINES;
const FOREIGN_ENTITY = /&(?!(?:amp|lt|gt|quot|apos);)[A-Za-z][A-Za-z\d]{1,31};/g;
const MATHML = "http://www.w3.org/1998/Math/MathML";
/** Indentation within a formula, and the text of its other renderings. Neither is part of what it says. */
const AROUND_FORMULAS = "//m:*[*]/text()[not(normalize-space())] | //m:annotation/text()";
const LITERAL = /"[^"]*"|'[^']*'/g;
const PREFIX = /([\p{L}_][\p{L}\p{N}_.-]*):(?=[\p{L}_*])/gu;

/**
 * Parses a document and hands its root element to `use`. No DTD and no outside entity is ever loaded. The document
 * lives outside the JavaScript heap and is freed when `use` returns, so no node may be kept or awaited.
 * Throws an `InputError` whose fault is at `line <n>`.
 */
export function withXml<Result>(text: string, use: (root: unknown) => Result): Result {
  const document = parse(text);
  try {
    if (text.includes(MATHML)) for (const node of document.find(AROUND_FORMULAS, { m: MATHML })) node.remove();
    return use(document.root);
  } finally {
    document.dispose();
  }
}

function parse(text: string): Xml.XmlDocument {
  const start = text.trimStart();
  try {
    // The text is decoded already, whatever its declaration says.
    return XmlDocument.fromString(withHtmlEntities(start), { encoding: "utf-8", option: NOTHING_FROM_OUTSIDE });
  } catch (cause) {
    if (!(cause instanceof XmlParseError)) throw cause;
    const [first] = cause.details;
    const line = (first?.line ?? 1) + text.slice(0, text.length - start.length).split("\n").length - 1;
    const message = `not well-formed XML: ${first?.message.split("\n")[0] ?? "there is no element"}`;
    throw new InputError([{ at: `line ${line}`, message }], { cause });
  }
}

/** A DTD that is not loaded cannot define `&nbsp;` and its kin, and their characters would be lost. */
function withHtmlEntities(text: string): string {
  if (text.search(FOREIGN_ENTITY) < 0 || text.includes("<!ENTITY")) return text;
  const numeric = (entity: string): string => {
    const decoded = decodeHTMLStrict(entity);
    return decoded === entity ? entity : [...decoded].map((character) => `&#${character.codePointAt(0)};`).join("");
  };
  const parts = text.split(/(<!\[CDATA\[.*?(?:\]\]>|$))/s);
  return parts.map((part, at) => (at % 2 === 0 ? part.replace(FOREIGN_ENTITY, numeric) : part)).join("");
}

/** Compiles an XPath 1.0 expression. An element's text includes that of the elements inside it. */
export function compileXPath(path: string, namespaces: Readonly<Record<string, string>> = {}): Selector {
  const xpath = compile(path, namespaces);
  const nodes = (from: unknown): readonly unknown[] => {
    if (!(from instanceof XmlNode)) return path === "." ? [from] : [];
    const found = silently(() => from.eval(xpath));
    return Array.isArray(found) ? found : found === false || found === "" || Number.isNaN(found) ? [] : [found];
  };
  return {
    nodes,
    texts: (from) => plainTexts(nodes(from).map((node) => (node instanceof XmlNode ? node.content : node))),
  };
}

function compile(path: string, namespaces: Readonly<Record<string, string>>): Xml.XmlXPath {
  // Every evaluation registers each namespace anew, so only those in use are passed on.
  const used: Record<string, string> = {};
  for (const [, prefix = ""] of path.replace(LITERAL, "").matchAll(PREFIX)) {
    if (Object.hasOwn(namespaces, prefix)) used[prefix] = namespaces[prefix] as string;
    else if (prefix !== "xml") throw new InputError(`${quote(path)} uses the undeclared prefix ${quote(prefix)}`);
  }
  try {
    const xpath = silently(() => XmlXPath.compile(path, used));
    // An unknown function shows only when it is called.
    withXml("<a/>", (root) => silently(() => (root as Xml.XmlNode).eval(xpath)));
    return xpath;
  } catch (cause) {
    const detail = /': (.*)$/.exec(messageOf(cause))?.[1];
    throw new InputError(`${quote(path)} is not an XPath 1.0 expression${detail ? `: ${detail}` : ""}`, { cause });
  }
}

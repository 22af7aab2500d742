import { InputError, messageOf } from "../../../model/errors.js";
import { quote } from "../../../model/untrusted.js";
import { compileXPath, withXml } from "../../../sources/selectors/xml.js";
import { hasValues } from "../column.js";
import type { InputReader, Namespaces } from "./format.js";
import { outline, outsideQuotes, Paths, piecesOf, type Select, type Step, type TextOf } from "./paths.js";

/** The outline of a plain location path. Anything else, such as a union or a function, is taken as one step. */
const LOCATION_PATH =
  /^(?:\(_+\)(?=\/))?(?:\/{0,2}(?:(?:text|node)\(\)|(?:[\p{L}\p{N}_.:@-]|(?<=^|[/:@])\*)+)(?:\[_*\])*(?=\/|$))+$/u;
const ELEMENT_NAME = /^\/(?:[^:@]+:)?([\p{L}_][\p{L}\p{N}_.-]*)$/u;

const STRING = compileXPath("string(.)");
const LOCAL_NAME = compileXPath("local-name(.)");
const NAMESPACE = compileXPath("namespace-uri(.)");
const HAS_ELEMENTS = compileXPath("boolean(*)");
const HAS_OWN_TEXT = compileXPath("boolean(text()[normalize-space()])");
const CONTENT = compileXPath("text() | *");

export function xmlReader(namespaces: Namespaces): InputReader {
  const paths = new Paths();
  return {
    add(key) {
      // As a whole first, so that a fault quotes the path as it was written.
      compileXPath(withAnyNamespace(key), namespaces);
      // libxml2 gives no text for the nodes on this axis.
      if (outline(key).includes("namespace::"))
        throw new InputError(`${quote(key)} leads to namespaces, not to values`);
      const names = LOCATION_PATH.test(outline(key)) ? piecesOf(key.replace(/^\.(?=\/)/, ""), /\/{0,2}[^/]+/g) : [];
      const steps = names.map((name) => (/^[/(]/.test(name) ? name : `/${name}`));
      if (steps.length === 0) paths.add(key, [key], () => select(key, key, namespaces));
      else
        paths.add(key, steps, (name, place) => select(key, place === 0 ? fromTop(name) : fromParent(name), namespaces));
    },
    async read(text, warn) {
      return withXml(text, (root) => {
        const columns = paths.follow(root, textOf, warn);
        const [namespace] = NAMESPACE.texts(root);
        if (namespace && !Object.values(namespaces).includes(namespace) && ![...columns.values()].some(hasValues)) {
          warn(`the document is in the namespace ${namespace}, for which the mapping has no prefix`);
        }
        return columns;
      });
    },
  };
}

/** `/size` is a child of the root element in metadata2dataverse, and the root element itself in XPath. Both work. */
function fromTop(step: string): string {
  return /^(\/\/|\()/.test(step) ? step : `.${step} | ${step}`;
}

/** In metadata2dataverse's mappings, `project/value` is the text of `<project>`, as `project.value` is in ExtractIng. */
function fromParent(step: string): string {
  return step === "/value" ? "value | self::*[not(*)]" : `.${step}`;
}

/** XPath 1.0 lacks the `*:name` of later versions. */
function withAnyNamespace(path: string): string {
  return outsideQuotes(path, (text) => text.replace(/\*:([\p{L}_][\p{L}\p{N}_.-]*)/gu, "*[local-name()='$1']"));
}

function select(key: string, path: string, namespaces: Namespaces): Select {
  const selector = compileXPath(withAnyNamespace(path), namespaces);
  return (from) => {
    try {
      return selector.nodes(from);
    } catch (cause) {
      // A fault inside a predicate shows only once a node is tested.
      throw new InputError(`the mapping's path ${quote(key)} fails on this document: ${messageOf(cause)}`, { cause });
    }
  };
}

const textOf: TextOf = (node, last) => {
  if (typeof node !== "object") return String(node).trim() || null;
  if (HAS_ELEMENTS.nodes(node).length === 0) return STRING.texts(node)[0] ?? null;
  return HAS_OWN_TEXT.nodes(node).length > 0 ? mixedText(node, last) : undefined;
};

/** Markup within a text belongs to it. An element that the mapping reads by itself, such as a title's type, does not. */
function mixedText(element: unknown, last: Step): string {
  const parts = [...last.next.keys()].flatMap((name) => ELEMENT_NAME.exec(name)?.[1] ?? []);
  const texts = CONTENT.nodes(element).map((child) => {
    const [name = ""] = LOCAL_NAME.texts(child);
    return name === "br" ? "\n" : parts.includes(name) ? "" : (STRING.nodes(child)[0] ?? "");
  });
  return texts.join("").trim();
}

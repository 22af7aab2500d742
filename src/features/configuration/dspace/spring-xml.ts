import { SaxesParser } from "saxes";
import { InputError } from "../../../model/errors.js";
import type { Place } from "./notes.js";

export interface XmlElement extends Place {
  /** Without its prefix: `util:map` is `map`. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: XmlElement[];
  text: string;
}

/**
 * The definitions in a Spring file, or in a few beans cut from one. The parser reads no DTD, so an entity that one
 * declares is an error.
 */
export function parseSpringXml(text: string, file: string): XmlElement[] {
  const start = text.trimStart();
  const skipped = text.slice(0, text.length - start.length).split("\n").length - 1;
  // Namespaces are off, since beans cut from a file have lost the declarations of their prefixes.
  const parser = new SaxesParser({
    xmlns: false as const,
    fragment: !/^<\?xml\s|<!DOCTYPE\s/.test(start),
    position: true,
  });
  const top: XmlElement[] = [];
  const open: XmlElement[] = [];
  let line = 1;
  const addText = (part: string): void => {
    const parent = open.at(-1);
    if (parent) parent.text += part;
  };
  parser.on("opentagstart", () => {
    // The parser has read one character past the name, which may be a line break.
    line = skipped + parser.line - (parser.column === 0 ? 1 : 0);
  });
  parser.on("opentag", ({ name, attributes }) => {
    const element = { file, line, name: name.replace(/^.*:/, ""), attributes, children: [], text: "" };
    (open.at(-1)?.children ?? top).push(element);
    open.push(element);
  });
  parser.on("closetag", () => open.pop());
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("error", (cause) => {
    const message = `not well-formed XML: ${cause.message.replace(/^\d+:\d+: /, "")}`;
    throw new InputError([{ at: `${file}:${skipped + parser.line}`, message }], { cause });
  });
  parser.write(start).close();
  return top.flatMap((element) => (element.name === "beans" ? element.children : element));
}

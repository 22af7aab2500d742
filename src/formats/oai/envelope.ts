// A reply is never parsed as a whole: one record that is not well-formed would take the others with it.
import { InputError } from "../../model/errors.js";
import { tidy } from "../../model/text.js";
import { compileXPath } from "../../sources/selectors/xml.js";
import { ElementParser } from "../read/xml/element-parser.js";
import { withPlainXml } from "./plain-xml.js";

export interface ProtocolError {
  readonly code: string;
  readonly message: string;
}

const [CODE, TEXT] = [compileXPath("@code"), compileXPath(".")];

/** Cuts out the protocol's elements of these names, under the prefix that the start of the text gives them. */
export function envelopeParser(start: string, names: readonly string[]): ElementParser {
  const prefix = /<([\w-]+:)?(?:OAI-PMH|header)[\s>]/.exec(start)?.[1] ?? "";
  return new ElementParser(
    `${prefix}OAI-PMH`,
    names.map((name) => prefix + name),
  );
}

/** The name of an element that was cut out, without its prefix. */
export function nameOf(element: string): string {
  return /^<(?:[\w.-]+:)?([\w.-]+)/.exec(element)?.[1] ?? "";
}

export function textOf(element: string): string | undefined {
  return withPlainXml(element, (root) => TEXT.texts(root)[0]);
}

export function readError(element: string): ProtocolError {
  return withPlainXml(element, (root) => {
    const [code = "an error", text] = [CODE.texts(root)[0], TEXT.texts(root)[0]];
    return { code, message: text ? `${code}: ${tidy(text).slice(0, 300)}` : code };
  });
}

/** Gives undefined when `read` finds its element malformed. It is for elements that are optional. */
export function unlessUnreadable<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

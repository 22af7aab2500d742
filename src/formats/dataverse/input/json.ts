// metadata2dataverse writes JSONPath without `$.`, and with names such as `@id` unquoted.

import { InputError, messageOf } from "../../../model/errors.js";
import { isRecord, quote } from "../../../model/untrusted.js";
import { compileJsonPath } from "../../../sources/selectors/json.js";
import { compileKey } from "../../../sources/selectors/keys.js";
import { plainTexts } from "../../../sources/selectors/selector.js";
import type { InputReader } from "./format.js";
import { parseJson, parseJsonAsWritten } from "./parse-json.js";
import { outline, outsideQuotes, Paths, piecesOf, type Select, type TextOf } from "./paths.js";

const WHOLE_PATH = /^(?:(?:\.{1,2}[^.[\]()]+|\.{0,2}\[_+\]))+$/;
const COMPARES_NUMBERS = /[<>]|=\s*-?\d/;
const QUOTED_NAME = /^\[\s*(?:'([^']*)'|"([^"]*)")\s*\]$/;

export function jsonReader(): InputReader {
  const paths = new Paths();
  let parse = parseJsonAsWritten;
  return {
    add(key) {
      // Numbers such as 1.10 are normally kept as text, but a filter that compares numbers needs real ones.
      if (COMPARES_NUMBERS.test(key)) parse = parseJson;
      try {
        paths.add(key, stepsOf(key), compileStep);
      } catch (cause) {
        throw new InputError(`${quote(key)} is not a JSON path: ${messageOf(cause).replace(/^.*?JSONPath: /, "")}`);
      }
    },
    read: async (text, warn) => paths.follow(parse(text), textOf, warn),
  };
}

/** Each step is the JSON of its parts, without `[*]`: a list gives its items anyway, and so `a[*]` is `a`. */
function stepsOf(key: string): string[] {
  const path = key.replace(/^\$(?=[.[])/, "").replace(/^(?![.[])/, ".");
  if (!WHOLE_PATH.test(outline(path))) {
    const isSelection = /\.\([^()]*\)$/.test(key);
    throw new Error(isSelection ? "only RoleNameAdder takes a list of members" : "a name or a bracket is missing");
  }
  const steps: Step[] = [];
  for (const piece of piecesOf(path, /\.{1,2}[^.[]+|\.{0,2}\[_+\]/g)) {
    const bare = piece.replace(/^\.+/, "");
    const name = bare.startsWith("[") ? QUOTED_NAME.exec(bare)?.slice(1).join("") : bare;
    if (name !== undefined || steps.length === 0) steps.push({ name, isDeep: piece.startsWith(".."), choices: [] });
    if (name === undefined && !/^\[\s*\*\s*\]$/.test(bare)) steps.at(-1)?.choices.push(standardChoice(bare));
  }
  return steps.map((step) => JSON.stringify(step));
}

interface Step {
  /** Undefined for a list at the top of the document. */
  readonly name: string | undefined;
  readonly isDeep: boolean;
  /** Indexes, slices and filters. */
  readonly choices: string[];
}

/** Translates a filter from the dialect of Python's jsonpath, with `and`, `or` and `.@id`, into standard JSONPath. */
function standardChoice(choice: string): string {
  return outsideQuotes(choice, (text) =>
    text
      .replace(/\.(@\w+)/g, "['$1']")
      .replace(/\band\b(?=\s)/g, "&&")
      .replace(/\bor\b(?=\s)/g, "||"),
  );
}

function compileStep(text: string): Select {
  const { name, isDeep, choices } = JSON.parse(text) as Step;
  const member = compileMember(name, isDeep);
  const filters = choices.map((choice) => compileJsonPath(`$${choice}`));
  return (from) => {
    try {
      return filters.reduce<readonly unknown[]>((nodes, filter) => filter.nodes(nodes), opened(member(from)));
    } catch (cause) {
      throw new InputError(`cannot search the document for ${quote(name ?? "")}: ${messageOf(cause)}`, { cause });
    }
  };
}

function compileMember(name: string | undefined, isDeep: boolean): Select {
  if (name === undefined) return (from) => [from];
  if (name !== "*" && !isDeep) return compileKey(name).nodes;
  return compileJsonPath(`$${isDeep ? ".." : ""}[${name === "*" ? name : JSON.stringify(name)}]`).nodes;
}

function opened(nodes: readonly unknown[]): readonly unknown[] {
  return nodes.some(Array.isArray) ? nodes.flat(Number.POSITIVE_INFINITY) : nodes;
}

const textOf: TextOf = (node) => (isRecord(node) ? undefined : (plainTexts([node])[0] ?? null));

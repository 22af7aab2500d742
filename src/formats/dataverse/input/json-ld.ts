// `p:Class` is the subjects of that class, and each `#p:property` after it follows a property.
import { append } from "../../../model/collections.js";
import { InputError } from "../../../model/errors.js";
import { isRecord, quote } from "../../../model/untrusted.js";
import { type Column, recordOf, type Tree } from "../column.js";
import type { InputReader, Namespaces } from "./format.js";
import { type Graph, readGraph, UNRESOLVED } from "./graph.js";
import { parseJsonAsWritten } from "./parse-json.js";

const TERM = /^([^\s:]+):(\S+)$/;
const BETWEEN_VALUES = " , ";
const STANDARD_PREFIXES: Namespaces = {
  rdf: "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
  rdfs: "http://www.w3.org/2000/01/rdf-schema#",
};

export function jsonLdReader(namespaces: Namespaces): InputReader {
  const chains = new Map<string, readonly string[]>();
  return {
    add(key) {
      const terms = key.split("#");
      if (!terms.every((term) => TERM.test(term))) {
        throw new InputError(`${quote(key)} is not of the form prefix:Class#prefix:property`);
      }
      chains.set(key, terms);
    },
    async read(text, warn) {
      const document = parseJsonAsWritten(text);
      const prefixes = [STANDARD_PREFIXES, namespaces, ...contextsOf(document)];
      const follow = follower(await readGraph(document, warn), (term) => meaningsOf(term, prefixes));
      return new Map([...chains].map(([key, terms]) => [key, follow(terms)]));
    },
  };
}

function contextsOf(document: object): Record<string, unknown>[] {
  const tops: unknown[] = [document].flat();
  return tops.flatMap((top) => (isRecord(top) ? top["@context"] : [])).filter(isRecord);
}

/** Every IRI that a term of the mapping may stand for in this document. */
function meaningsOf(term: string, contexts: readonly Readonly<Record<string, unknown>>[]): string[] {
  const [, prefix = "", name = ""] = TERM.exec(term) ?? [];
  const bases = contexts.map(({ [prefix]: base }) => (isRecord(base) ? base["@id"] : base));
  return [
    ...new Set([term, UNRESOLVED + name, ...bases.flatMap((base) => (typeof base === "string" ? base + name : []))]),
  ];
}

function follower(graph: Graph, meanings: (term: string) => string[]): (terms: readonly string[]) => Column {
  // As in metadata2dataverse, any property that points at the class will do, and not only `@type`.
  const pointingAt = new Map<string, string[]>();
  for (const [subject, properties] of graph) {
    for (const objects of properties.values()) for (const object of objects) append(pointingAt, object, subject);
  }
  const subjectsOf = (term: string): string[] => [
    ...new Set(meanings(term).flatMap((iri) => pointingAt.get(iri) ?? [])),
  ];

  return (chain) => {
    // A class in the middle of a chain starts it afresh.
    const start = chain.slice(0, -1).findLastIndex((term) => subjectsOf(term).length > 0);
    const steps = chain.slice(Math.max(start, 0));
    const properties = steps.slice(1).map(meanings);
    const grow = (node: string, depth: number): Tree => {
      const property = properties[depth];
      if (!property) return node.startsWith("_:") ? null : node || null;
      const objects = [...new Set(property.flatMap((iri) => graph.get(node)?.get(iri) ?? []))];
      const parts = objects.map((object) => grow(object, depth + 1));
      return depth < properties.length - 1 ? parts : [parts.filter(Boolean).join(BETWEEN_VALUES) || null];
    };
    // The last step gets a name of its own. It joins its values into one, so it cannot line up with a longer chain.
    const names = steps.map((term, at) => (at > 0 && at === steps.length - 1 ? `${term} joined` : term));
    return { steps: names, record: recordOf(steps), tree: subjectsOf(steps[0] ?? "").map((node) => grow(node, 0)) };
  };
}

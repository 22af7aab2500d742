import jsonld from "jsonld";
import { append, remembered } from "../../../model/collections.js";
import { InputError, messageOf } from "../../../model/errors.js";
import { isRecord } from "../../../model/untrusted.js";
import type { Warn } from "../column.js";

/** Stands before the terms of a context that was not fetched. */
export const UNRESOLVED = "urn:x-unresolved:";
const RDF_TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";

/** Subject to property to objects, all in the document's order. An object is a node's id or a literal's text. */
export type Graph = ReadonlyMap<string, ReadonlyMap<string, readonly string[]>>;

/** The statements of a JSON-LD document. No context is fetched. */
export async function readGraph(document: object, warn: Warn): Promise<Graph> {
  const documentLoader = async (url: string) => {
    warn(`the context ${url} is not fetched, so its terms are matched by name alone`);
    return { documentUrl: url, document: { "@context": { "@vocab": UNRESOLVED, id: "@id", type: "@type" } } };
  };
  const expanded = await jsonld.expand(document, { documentLoader }).catch((cause: unknown) => {
    const term = (cause as { details?: { term?: unknown } }).details?.term;
    const at = typeof term === "string" ? `@context, ${term}` : "";
    throw new InputError([{ at, message: `not valid JSON-LD: ${messageOf(cause)}` }], { cause });
  });
  return statementsOf(expanded);
}

/** The library's own flattening sorts nodes by id, which would lose the order of authors and of steps. */
function statementsOf(expanded: readonly unknown[]): Graph {
  const graph = new Map<string, Map<string, string[]>>();
  const state = (subject: string, property: string, object: string): void => {
    const properties = remembered(graph, subject, () => new Map());
    append(properties, property, object);
  };
  const add = (node: unknown): string[] => {
    if (Array.isArray(node)) return node.flatMap(add);
    if (!isRecord(node)) return [String(node)];
    if ("@value" in node) return typeof node["@value"] === "object" ? [] : [String(node["@value"]).trim()];
    if ("@list" in node) return add(node["@list"]);
    const id = String(node["@id"] ?? `_:unnamed${graph.size}`);
    // A bare reference does not add the node, so that nodes keep the order in which they are described.
    if (Object.keys(node).every((key) => key === "@id")) return [id];
    if (!graph.has(id)) graph.set(id, new Map());
    for (const [key, value] of Object.entries(node)) {
      if (key === "@graph" || key === "@included") add(value);
      else if (key === "@reverse") addReversed(value as Record<string, unknown>, id);
      else if (key === "@type") for (const type of add(value)) state(id, RDF_TYPE, type);
      else if (!key.startsWith("@")) for (const object of add(value)) state(id, key, object);
    }
    return [id];
  };
  const addReversed = (properties: Record<string, unknown>, object: string): void => {
    for (const [property, subjects] of Object.entries(properties)) {
      for (const subject of add(subjects)) state(subject, property, object);
    }
  };
  add(expanded);
  return graph;
}

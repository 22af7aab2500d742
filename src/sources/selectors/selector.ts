export const RECORD_FORMATS = ["json", "xml", "keys"] as const;
export type RecordFormat = (typeof RECORD_FORMATS)[number];

/** A compiled path. A node is a JSON value, an XML node or a key/value record, and may be plain text in any format. */
export interface Selector {
  /** What the path leads to. Null and missing members are left out. */
  nodes(from: unknown): readonly unknown[];
  /** The text of those nodes, trimmed and without blanks. */
  texts(from: unknown): string[];
}

/** Compiles a path. Throws an `InputError` that says what is wrong with it. */
export type PathCompiler = (path: string) => Selector;

/** The texts of plain values. Lists are flattened, and objects have none. */
export function plainTexts(nodes: readonly unknown[], texts: string[] = []): string[] {
  for (const node of nodes) {
    if (Array.isArray(node)) plainTexts(node, texts);
    else if (typeof node === "number" || typeof node === "boolean") texts.push(String(node));
    else if (typeof node === "string") {
      const text = node.trim();
      if (text) texts.push(text);
    }
  }
  return texts;
}

export function plainSelector(nodes: Selector["nodes"]): Selector {
  return { nodes, texts: (from) => plainTexts(nodes(from)) };
}

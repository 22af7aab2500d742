import { remembered } from "../../model/collections.js";
import type { MetadataValue } from "../../model/metadata.js";
import { tidy } from "../../model/text.js";
import { isRecord } from "../../model/untrusted.js";
import type { Contributor, RecordPart } from "../../plugin/mapping.js";
import type { Selector } from "../selectors/selector.js";
import { compileAuthority } from "./authority.js";
import type { Entry } from "./entry.js";
import { type Contribute, type Scope, selectorOf, type Vocabulary } from "./scope.js";
import { compileTransforms } from "./transforms.js";

type Kind = (argument: Entry, vocabulary: Vocabulary, whole: Entry) => Contribute;

const KINDS: Readonly<Record<string, Kind>> = {
  path: compileContributor,
  constant(argument) {
    const texts = argument.items().map((item) => item.text());
    return () => texts.map(toValue);
  },
  first(argument, vocabulary) {
    const choices = compileList(argument, vocabulary);
    return (scope) => {
      for (const choice of choices) {
        const values = choice(scope);
        if (values.length > 0) return values;
      }
      return [];
    };
  },
  combine(argument, vocabulary, whole) {
    const parts = compileList(argument, vocabulary);
    const given = whole.member("separator");
    const separator = given.value === undefined ? " " : given.verbatim();
    return (scope) => {
      let text: string | undefined;
      for (const part of parts) {
        const value = part(scope)[0]?.value;
        if (value !== undefined) text = text === undefined ? value : text + separator + value;
      }
      return text === undefined ? [] : [{ value: text }];
    };
  },
  parent(argument, vocabulary) {
    const inner = compileContributor(argument, vocabulary);
    return (scope) => inner(scope.outer ?? scope);
  },
  record(argument, vocabulary) {
    const inner = compileContributor(argument, vocabulary);
    const top = (scope: Scope): Scope => (scope.outer ? top(scope.outer) : scope);
    return (scope) => inner(top(scope));
  },
  invertedIndex(argument, vocabulary) {
    const selector = selectorOf(argument, vocabulary);
    return ({ node }) => selector.nodes(node).flatMap(textOfIndex).map(toValue);
  },
};

const MODIFIERS = ["each", "if", "unless", "is", "separator", "transform", "except", "authority", "language"];

/** Compiles a path, a list of contributors whose values are pooled, or a map with one kind and its modifiers. */
export function compileContributor(entry: Entry, vocabulary: Vocabulary): Contribute {
  if (Array.isArray(entry.value)) return pooled(compileList(entry, vocabulary));
  if (!isRecord(entry.value)) {
    const selector = selectorOf(entry, vocabulary);
    return ({ node }) => selector.texts(node).map(toValue);
  }
  const names = [...Object.keys(KINDS), ...vocabulary.contributors.keys()];
  const given = entry.members([...names, ...MODIFIERS]);
  const [kind, second] = [...given.keys()].filter((key) => names.includes(key));
  if (kind === undefined || second !== undefined) entry.fail(`needs exactly one of ${names.join(", ")}`);
  if (kind !== "combine") given.get("separator")?.fail("belongs with combine; to join values, use the transform join");

  const added = vocabulary.contributors.get(kind);
  let contribute = (added ? pluginKind(added) : (KINDS[kind] as Kind))(entry.member(kind), vocabulary, entry);
  const modify = (key: string, wrap: (inner: Contribute, argument: Entry) => Contribute): void => {
    const argument = given.get(key);
    if (argument) contribute = wrap(contribute, argument);
  };
  modify("is", (inner, argument) => {
    const wanted = new Set(argument.items().map((item) => item.text().toLowerCase()));
    return (scope) => inner(scope).filter(({ value }) => wanted.has(value.toLowerCase()));
  });
  modify("transform", (inner, argument) => {
    const transform = compileTransforms(argument, vocabulary);
    return (scope) => transform(inner(scope));
  });
  modify("except", (inner, argument) => {
    const others = compileContributor(argument, vocabulary);
    return (scope) => {
      const values = inner(scope);
      const known = new Set(values.length > 0 ? others(scope).map(({ value }) => tidy(value).toLowerCase()) : []);
      return values.filter(({ value }) => !known.has(tidy(value).toLowerCase()));
    };
  });
  modify("authority", (inner, argument) => {
    const authorityOf = compileAuthority(argument, (part) => compileContributor(part, vocabulary));
    return annotated(inner, "authority", authorityOf);
  });
  modify("language", (inner, argument) => annotated(inner, "language", compileText(argument, vocabulary)));
  for (const key of ["if", "unless"]) {
    modify(key, (inner, argument) => {
      const holds = compileCondition(argument, vocabulary);
      return (scope) => (holds(scope) === (key === "if") ? inner(scope) : []);
    });
  }
  modify("each", (inner, argument) => {
    const parents = compileParents(argument, vocabulary);
    return (scope) => parents(scope).flatMap(inner);
  });
  return contribute;
}

/** Compiles a contributor of which only the first text is wanted. Without an entry, there is never a text. */
export function compileText(entry: Entry | undefined, vocabulary: Vocabulary): (scope: Scope) => string | undefined {
  const contribute = entry && compileContributor(entry, vocabulary);
  return (scope) => contribute?.(scope)[0]?.value;
}

/** A path holds when it leads to anything but `false` or blank text, so an empty element or list counts. */
export function compileCondition(entry: Entry, vocabulary: Vocabulary): (scope: Scope) => boolean {
  const found = compileNodes(entry, vocabulary);
  return (scope) => found(scope).some((node) => node !== false && (typeof node !== "string" || node.trim() !== ""));
}

/** What an `each` walks: the nodes that paths lead to, or the texts that a contributor gives. */
export function compileParents(entry: Entry, vocabulary: Vocabulary): (scope: Scope) => Scope[] {
  const found = compileNodes(entry, vocabulary);
  // A path that ends at a list means the list's members. A path that ends in `[*]` has already selected members, so
  // those that are lists stay whole.
  const opensLists = typeof entry.value !== "string" || !entry.value.endsWith("[*]");
  return (outer) => (opensLists ? found(outer).flat() : found(outer)).map((node) => ({ node, outer }));
}

function compileNodes(entry: Entry, vocabulary: Vocabulary): (scope: Scope) => readonly unknown[] {
  if (Array.isArray(entry.value)) {
    const parts = entry.items().map((item) => compileNodes(item, vocabulary));
    return (scope) => parts.flatMap((part) => part(scope));
  }
  if (isRecord(entry.value)) {
    const contribute = compileContributor(entry, vocabulary);
    return (scope) => contribute(scope).map(({ value }) => value);
  }
  const selector = selectorOf(entry, vocabulary);
  return ({ node }) => selector.nodes(node);
}

function compileList(entry: Entry, vocabulary: Vocabulary): Contribute[] {
  const items = entry.items();
  if (items.length === 0) entry.fail("is an empty list");
  return items.map((item) => compileContributor(item, vocabulary));
}

function pooled(parts: readonly Contribute[]): Contribute {
  return (scope) => {
    let values: MetadataValue[] = [];
    for (const part of parts) {
      const more = part(scope);
      if (more.length > 0) values = values.length === 0 ? more : values.concat(more);
    }
    return values;
  };
}

function annotated(
  inner: Contribute,
  key: "authority" | "language",
  noteOn: (scope: Scope, text: string) => string | undefined,
): Contribute {
  return (scope) => {
    const values = inner(scope);
    for (const value of values) {
      const note = value[key] ?? noteOn(scope, value.value);
      if (note) value[key] = note;
    }
    return values;
  };
}

function pluginKind(contributor: Contributor): Kind {
  return (argument, { compilePath }) => {
    const selectors = new Map<string, Selector>();
    const selector = (path: string): Selector => remembered(selectors, path, () => compilePath(path));
    const partOf = (raw: unknown): RecordPart => ({
      raw,
      texts: (path) => selector(path).texts(raw),
      parts: (path) => selector(path).nodes(raw).map(partOf),
    });
    return ({ node }) =>
      [contributor(partOf(node), argument.value) ?? []]
        .flat()
        .flatMap((text) => (text.trim() ? toValue(text.trim()) : []));
  };
}

/** OpenAlex and others give a text as each word with the positions where it stands. */
function textOfIndex(index: unknown): string[] {
  if (!isRecord(index)) return [];
  const words = Object.entries(index).flatMap(([word, places]) =>
    [places].flat().map((at) => ({ word, at: Number(at) })),
  );
  const text = words.sort((a, b) => a.at - b.at).map(({ word }) => word);
  return text.length > 0 ? [text.join(" ")] : [];
}

function toValue(value: string): MetadataValue {
  return { value };
}

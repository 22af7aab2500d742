import { InputError, SourceError, type SourceFailure } from "../../model/errors.js";
import { tidy } from "../../model/text.js";
import type { Reader } from "../selectors/reader.js";
import { compileCondition, compileParents, compileText } from "./contributors.js";
import type { Definition } from "./definition.js";
import { Entry } from "./entry.js";
import type { Scope, Vocabulary } from "./scope.js";
import { patternOf } from "./transforms.js";

export interface Reply<Mapped> {
  readonly records: Mapped[];
  readonly total: number | undefined;
  /** The cursor of the next page. */
  readonly next: string | undefined;
}

/** The keys that detect an error in a reply, in the order in which they are tried: the most specific first. */
const FAILURES: readonly (readonly [key: string, failure: SourceFailure])[] = [
  ["notFound", "not-found"],
  ["refused", "refused"],
  ["unavailable", "unavailable"],
  ["error", "bad-request"],
];
const LONGEST_NOTICE = 4096;
const KEYS = ["records", "total", "next", "empty", "otherText", ...FAILURES.map(([key]) => key)];

/** Compiles a mapping's `reply`: where the records of a whole document are, and what an error looks like. */
export function compileReply<Mapped>(
  { reply, format }: Definition,
  reader: Reader,
  vocabulary: Vocabulary,
  map: (scope: Scope) => Mapped,
): (text: string) => Reply<Mapped> {
  for (const [key, entry] of reply) {
    if (!KEYS.includes(key)) entry.fail(`unknown key; the valid ones are ${KEYS.join(", ")}`);
  }
  const textOf = (key: string): ((scope: Scope) => string | undefined) => compileText(reply.get(key), vocabulary);
  const records = compileParents(reply.get("records") ?? new Entry(format?.value === "json" ? "$" : "."), vocabulary);
  const empty = reply.get("empty");
  const mayBeEmpty = empty && compileCondition(empty, vocabulary);
  const [total, next] = [textOf("total"), textOf("next")];
  const failures = FAILURES.map(([key, failure]) => ({ failure, messageIn: textOf(key) }));

  function read(node: unknown): Reply<Mapped> {
    const root = { node, outer: undefined };
    for (const { failure, messageIn } of failures) {
      const message = messageIn(root);
      if (message) throw new SourceError(failure, tidy(message));
    }
    const found = records(root).map((record) => map({ node: record.node, outer: undefined }));
    const count = /^\d+$/.exec(total(root) ?? "");
    // A proxy's page or a service's maintenance notice must not pass for "no hits".
    if (found.length === 0 && !count && !mayBeEmpty?.(root))
      throw new InputError("it holds neither records nor a total");
    return { records: found, total: count ? Number(count[0]) : undefined, next: next(root) };
  }
  const patterns = [...(reply.get("otherText")?.members(FAILURES.map(([key]) => key)) ?? [])].map(([key, entry]) => ({
    failure: new Map(FAILURES).get(key) as SourceFailure,
    pattern: patternOf(entry),
  }));
  return (text) => {
    try {
      return reader.withDocument(text, read);
    } catch (error) {
      // A gateway in front of a service reports its errors in a format of its own.
      for (const { failure, pattern } of error instanceof InputError ? patterns : []) {
        const found = pattern.exec(text.slice(0, LONGEST_NOTICE));
        if (found) throw new SourceError(failure, tidy(found[0]));
      }
      throw error;
    }
  };
}

import { unlessUnreadable } from "../../../formats/oai/envelope.js";
import { eventOf, readHeader } from "../../../formats/oai/record.js";
import type { ReadResult } from "../../../model/read-result.js";
import type { Session } from "./list.js";
import { pagesFrom } from "./pages.js";
import { isOaiError } from "./provider.js";

/**
 * Finds the items that the repository has deleted without a word. Missing from its list of identifiers is only a
 * suspicion, since pages shift and records change sets: an item goes when the repository says that it has no such record.
 */
export async function* vanishedItems(
  session: Session,
  prefix: string,
  sets: readonly string[],
): AsyncIterable<ReadResult> {
  const { provider, context } = session;
  const unlisted = new Set<string>();
  for await (const ids of context.heldIds()) for (const id of ids) unlisted.add(id);
  if (unlisted.size === 0) return;

  const families = new Set<string>();
  for (const set of sets) {
    const first = await provider.ask("ListIdentifiers", { metadataPrefix: prefix, set: set || undefined });
    for await (const { elements } of pagesFrom(provider, "ListIdentifiers", first)) {
      for (const element of elements) {
        const header = unlessUnreadable(() => readHeader(element));
        if (header) families.add(familyOf(header.id));
        if (header && !header.deleted) unlisted.delete(header.id);
      }
    }
  }
  // Items from elsewhere may share the repository's name, and an empty list is more likely an index being rebuilt.
  for (const id of unlisted) {
    if (families.has(familyOf(id)) && (await isGone(session, id, prefix)))
      yield { kind: "record", line: 0, record: eventOf({ id, datestamp: undefined, content: undefined }) };
  }
}

async function isGone({ provider, reader }: Session, identifier: string, prefix: string): Promise<boolean> {
  try {
    const [element = ""] = (await provider.ask("GetRecord", { identifier, metadataPrefix: prefix })).elements;
    return unlessUnreadable(() => reader.record(element))?.deleted ?? false;
  } catch (error) {
    if (isOaiError(error, "cannotDisseminateFormat")) return false;
    if (isOaiError(error, "idDoesNotExist")) return true;
    throw error;
  }
}

/** What one repository's identifiers start with, such as `oai:example.org:` or `doi:`. */
function familyOf(id: string): string {
  return /^(oai:[^:]*:|[^:]*:)/.exec(id)?.[0] ?? "";
}

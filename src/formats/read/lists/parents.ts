import { groupBy } from "../../../model/collections.js";
import { INSTITUTION, PARENT_FIELD } from "../../../model/entity-item.js";
import { firstText } from "../../../model/metadata.js";
import { fold } from "../../../model/text.js";
import { quote } from "../../../model/untrusted.js";
import { type Entry, looksLikeId, type Warn } from "./entry.js";

/**
 * Points each row at its parent's row, which it gives by id or by name. A name that no row has is left for normal
 * matching.
 */
export function pointAtParents(entries: readonly Entry[], warn: Warn): void {
  const byId = new Map(entries.map((entry) => [entry.id, entry]));
  const byName = groupBy(entries, ({ name }) => fold(name));
  const usesIds = entries.some(({ metadata }) => byId.has(firstText(metadata, PARENT_FIELD) ?? ""));
  const parents = new Map<Entry, Entry>();
  const drop = (entry: Entry, why: string): void => {
    warn(entry, `${quote(entry.name)} is left without a parent: ${why}`);
    delete entry.metadata[PARENT_FIELD];
    parents.delete(entry);
  };

  for (const entry of entries) {
    const text = firstText(entry.metadata, PARENT_FIELD);
    if (text === undefined) continue;
    const identified = byId.get(text);
    const [parent, rival] = identified ? [identified] : (byName.get(fold(text)) ?? []);
    if (rival) drop(entry, `lines ${parent?.line} and ${rival.line} are both called ${quote(text)}`);
    // Many charts mark their top by making it its own parent.
    else if (parent === entry) delete entry.metadata[PARENT_FIELD];
    else if (parent) parents.set(entry, parent);
    else if (looksLikeId(text) && (usesIds || /\d/.test(text))) drop(entry, `no row has the id ${quote(text)}`);
  }
  // Every row in a loop loses its parent, since nothing says which of the links is wrong.
  const looped = entries.filter((entry) => parents.get(topOf(entry, parents)) === entry);
  for (const entry of looped) drop(entry, "its parents lead back to it");

  for (const [entry, parent] of parents) {
    entry.metadata[PARENT_FIELD] = [{ value: parent.name, authority: `will be referenced::uuid::${parent.id}` }];
    entry.metadata[INSTITUTION] = [{ value: topOf(entry, parents).name }];
  }
}

/** The last row up the chain of parents, before it ends or repeats. */
function topOf(entry: Entry, parents: ReadonlyMap<Entry, Entry>): Entry {
  const chain = new Set([entry]);
  for (let next = parents.get(entry); next && !chain.has(next); next = parents.get(next)) chain.add(next);
  return [...chain].at(-1) ?? entry;
}

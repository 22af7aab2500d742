// A link that has been made stays until its value reads differently. So a reprocess need only read most items.
import { identifierOf } from "../../model/keys.js";
import type { StoredLink } from "../../model/stored/link.js";
import type { Mention } from "./mention.js";
import { withDescendants } from "./mention.js";

/** All that a link takes from its mention, and which of its identifiers have a source to be fetched from. */
export function describeMentions(mentions: readonly Mention[], fetches: (scheme: string) => boolean): string {
  const parts: unknown[] = [];
  for (const mention of withDescendants(mentions)) {
    const { field, place, root, value, rawAuthority, name, qualifier, clues, skip, remarks, fills, policy } = mention;
    parts.push(field, place, root, value, rawAuthority, name, qualifier, clues, skip, remarks, fills);
    parts.push(policy.entity, policy.match, policy.updateEnabled);
    for (const key of mention.identifiers) parts.push(key, fetches(identifierOf(key).scheme));
  }
  return parts.join("\0");
}

/** False while some value waits for an entity, or for creation to be switched on: that depends on more than the item. */
export function isSettled(mentions: readonly Mention[], links: readonly StoredLink[]): boolean {
  const all = withDescendants(mentions);
  const hopeless = all.filter(({ skip }) => skip !== null).length;
  return (
    links.length === all.length &&
    links.every(({ decision }) => decision === null) &&
    links.filter(({ alias }) => alias === null).length === hopeless
  );
}

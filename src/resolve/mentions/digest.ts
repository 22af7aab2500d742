// A link stays until its value reads differently. So each item stores a digest of how it read, and a reprocess that
// finds the same digest skips the item without loading or deciding anything. That makes it three times as fast.

import { digest } from "../../model/digest.js";
import { identifierOf } from "../../model/keys.js";
import type { StoredLink } from "../../model/stored/link.js";
import { MATCHER_VERSIONS } from "../matching/versions.js";
import type { Fillers } from "./fillers.js";
import type { Mention } from "./mention.js";
import { withDescendants } from "./mention.js";

const VERSIONS = JSON.stringify(MATCHER_VERSIONS);

/** Changes whenever anything does that would be stored or fetched for these mentions. */
export function digestOf(mentions: readonly Mention[], issued: string | null, fillers: Fillers): string {
  const parts: unknown[] = [VERSIONS, issued];
  for (const mention of withDescendants(mentions)) {
    const { field, place, root, value, rawAuthority, name, qualifier, clues, skip, remarks, fills, policy } = mention;
    parts.push(field, place, root, value, rawAuthority, name, qualifier, clues, skip, remarks, fills);
    parts.push(mention.part, mention.whole, policy.entity, policy.match, policy.updateEnabled);
    for (const key of mention.identifiers) parts.push(key, fillers.fetches(identifierOf(key).scheme));
  }
  return digest(parts.join("\0"));
}

/**
 * Whether the item's digest may be stored. It may not while a value waits for an entity, is skipped only because
 * creation is off, or has a curator's decision: those can come out differently although the item reads the same.
 */
export function dependsOnItemAlone(mentions: readonly Mention[], links: readonly StoredLink[]): boolean {
  const all = withDescendants(mentions);
  const hopeless = all.filter(({ skip }) => skip !== null).length;
  return (
    links.length === all.length &&
    links.every(({ decision }) => decision === null) &&
    links.filter(({ alias }) => alias === null).length === hopeless
  );
}

// Two values in one list of people are two people, unless they carry the same identifier or key.

import { isRepositoryKey } from "../../model/keys.js";
import type { Alias, KnownEntity } from "../../model/stored/entity.js";
import { matchByAuthority } from "../matching/by-authority.js";
import type { Mention } from "../mentions/mention.js";
import type { KnownEntities } from "./known-entities.js";

export function isListedPerson({ policy, root }: Mention): boolean {
  // Values that fillers gave to different entities are not one list.
  return policy.entity === "researcher" && root === null;
}

/** The researchers that each list names by identifier, as `<field> <entity id>`. No other value there may take them. */
export function identifiedPeople(mentions: readonly Mention[], known: KnownEntities): Set<string> {
  return new Set(
    mentions
      .filter((mention) => isListedPerson(mention) && mention.identifiers.length > 0 && !mention.skip)
      .map((mention) => `${mention.field} ${matchByAuthority(mention, known)?.entity.id}`),
  );
}

/**
 * Two of the repository's keys were taken for one person because of their names, and now stand in one list. The
 * mention's key, with all its links, goes to a new entity. What a recorded merge has joined is left to a curator.
 */
export function separateKey(mention: Mention, neighbour: Alias, known: KnownEntities): KnownEntity | undefined {
  const [key] = mention.identifiers;
  const { entity, identifiers, home } = neighbour;
  if (!key || identifiers.includes(key) || identifiers.length === 0 || !mention.identifiers.every(isRepositoryKey))
    return undefined;
  const aliases = entity.aliases.filter((alias) => alias.identifiers.includes(key));
  if (aliases.some((alias) => alias.home !== home || alias.identifiers.length > 1)) return undefined;
  const created = known.create(entity.type, mention.name, entity.draft);
  for (const alias of aliases) known.place({ ...alias, home: created.id }, created);
  known.renameIfUnsaid(entity);
  return created;
}

import { conflictingKey, disputedKey, isDisputedKey, isRecordKey, keyLabel, undisputedKey } from "../../model/keys.js";
import { type Alias, identifiersOf } from "../../model/stored/entity.js";
import type { Mention } from "../mentions/mention.js";
import type { Candidates } from "./candidates.js";
import { namesFit } from "./matchers.js";
import type { Match } from "./verdict.js";

/** The entity that a mention's authority names outright: by our own id, an identifier or the repository's key. */
export function matchByAuthority(mention: Mention, known: Candidates): Match | undefined {
  const type = mention.policy.entity;
  const named = mention.authority.key ? known.follow(mention.authority.key) : undefined;
  if (named?.type === type) return { entity: named, basis: "entity-id", reason: "the value carries this entity's id" };

  for (const key of mention.identifiers) {
    if (isDisputedKey(key)) continue;
    // A list's row or an entity item keeps its entity even when it corrects an identifier, so conflicts are ignored.
    const holders = known
      .withKey(key)
      .filter(
        (entity) =>
          entity.type === type && (isRecordKey(key) || !conflictingKey(mention.identifiers, identifiersOf(entity))),
      );
    const entity = holders.find(({ status }) => status !== "orphan") ?? holders[0];
    if (!entity) continue;
    const doubt = holders.length > 1 ? `; ${holders.length} entities have it, and this is the oldest in use` : "";
    return { entity, basis: "identifier", reason: `same ${keyLabel(key)}${doubt}` };
  }
  return matchDisputed(mention, known);
}

/** A disputed identifier still finds the entity that had it under the same name. */
function matchDisputed({ identifiers, name, policy }: Mention, known: Candidates): Match | undefined {
  for (const key of identifiers) {
    const disputed = disputedKey(undisputedKey(key));
    const fits = (alias: Alias): boolean =>
      alias.identifiers.includes(disputed) && namesFit(policy.entity, name, alias.name);
    const entity = known
      .withKey(disputed)
      .find(
        (one) =>
          one.type === policy.entity && one.aliases.some(fits) && !conflictingKey(identifiers, identifiersOf(one)),
      );
    if (entity) return { entity, basis: "identifier", reason: `same ${keyLabel(key)} and a name that fits` };
  }
  return undefined;
}

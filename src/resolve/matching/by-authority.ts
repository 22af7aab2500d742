import { conflictingKey, isRecordKey, keyLabel } from "../../model/keys.js";
import { identifiersOf } from "../../model/stored/entity.js";
import type { Mention } from "../mentions/mention.js";
import type { Candidates } from "./candidates.js";
import type { Match } from "./verdict.js";

/** The entity that a mention's authority names outright: by our own id, an identifier or the repository's key. */
export function matchByAuthority(mention: Mention, known: Candidates): Match | undefined {
  const type = mention.policy.entity;
  const named = mention.authority.key ? known.follow(mention.authority.key) : undefined;
  if (named?.type === type) return { entity: named, basis: "entity-id", reason: "the value carries this entity's id" };

  for (const key of mention.identifiers) {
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
  return undefined;
}

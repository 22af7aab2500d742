import { conflictingKey, isRecordKey } from "../../model/keys.js";
import { identifiersOf, isInUse } from "../../model/stored/entity.js";
import type { Candidates } from "../matching/candidates.js";
import type { Taken, Verdict } from "../matching/verdict.js";
import type { Mention } from "../mentions/mention.js";
import { matchBareUnit } from "./units.js";

const ONLY_INITIALS = /,\s*(\p{Lu}\.?[\s-]*)+$|^(\p{Lu}\.[\s-]*)+\p{L}+$/u;

/** Whether a mention or alias comes from a list's row or an entity item, and names the entity that this describes. */
export function isTrusted({ identifiers }: Pick<Mention, "identifiers">): boolean {
  return identifiers.some(isRecordKey);
}

/** Tries trusted entities after the matcher has found nothing. Returns a match, or a better reason for none. */
export function matchTrustedName(mention: Mention, known: Candidates, taken: Taken): Verdict | undefined {
  if (mention.policy.entity === "researcher") return matchPerson(mention, known, taken);
  return mention.policy.entity === "orgunit" && !isTrusted(mention) ? matchBareUnit(mention, known) : undefined;
}

/**
 * A person whom the institution lists has no papers to give evidence yet, but is far likelier to be meant than a
 * stranger. So a full name that only one researcher has is enough when either side is trusted.
 */
function matchPerson(mention: Mention, known: Candidates, taken: Taken): Verdict | undefined {
  if (mention.policy.strictness === "strict") return undefined;
  const [entity, rival] = known.candidates(mention.nameKey).filter(isInUse);
  if (!entity || rival || taken.has(entity) || !(isTrusted(mention) || entity.aliases.some(isTrusted)))
    return undefined;
  if (ONLY_INITIALS.test(mention.name) || conflictingKey(mention.identifiers, identifiersOf(entity))) return undefined;
  return { entity, basis: "evidence", reason: "same full name as a trusted record, and no other researcher has it" };
}

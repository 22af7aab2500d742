import { conflictingKey, distinguishing, keyLabel } from "../../model/keys.js";
import { identifiersOf, type KnownEntity } from "../../model/stored/entity.js";
import { sameFamilyBreak } from "../../names/people/compare.js";
import type { Mention } from "../mentions/mention.js";
import type { Candidates } from "./candidates.js";
import type { Taken, Verdict } from "./verdict.js";

/** `match: name`: the entity whose name is equal after folding, unless something shows that it is another. */
export function matchByName(mention: Mention, known: Candidates, taken: Taken): Verdict {
  const namesakes = known.candidates(mention.nameKey).filter((entity) => hasName(entity, mention));
  if (namesakes.length === 0) return { reason: "no other has this name" };

  const free = namesakes.filter((entity) => !taken.has(entity));
  if (free.length === 0) return { reason: "the namesake is another person in the same list" };

  const conflicts = free.map((entity) => conflictingKey(mention.identifiers, identifiersOf(entity)));
  const possible = free.filter((_, at) => !conflicts[at]);
  if (possible.length === 0) return { reason: `the namesake has a different ${keyLabel(conflicts[0] ?? "")}` };

  const inUse = possible.filter(({ status }) => status !== "orphan");
  const candidates = inUse.length > 0 ? inUse : possible;
  const [only] = candidates;
  if (only && candidates.length === 1) return { entity: only, basis: "name", reason: "same name" };

  // A name cannot choose between namesakes. Values without an identifier all go to the oldest namesake that has none,
  // so that no identified person is credited with another's publications.
  const unidentified = candidates.find((entity) => distinguishing(identifiersOf(entity)).length === 0);
  if (unidentified && distinguishing(mention.identifiers).length === 0) {
    const reason = `same name; ${candidates.length} have it, and this is the oldest without an identifier`;
    return { entity: unidentified, basis: "name", reason };
  }
  return { reason: `${candidates.length} others have this name, and nothing says which is meant` };
}

function hasName(entity: KnownEntity, { name, nameKey }: Mention): boolean {
  if (entity.type !== "researcher") return true;
  return entity.aliases.some((alias) => alias.keys.includes(nameKey) && sameFamilyBreak(alias.name, name));
}

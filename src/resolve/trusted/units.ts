// Matches bare departments, which are named without their institution, to the institution's own trusted units.
import { DEFAULT_REPOSITORY } from "../../model/item.js";
import { conflictingKey, isRecordKey, recordKey } from "../../model/keys.js";
import { identifiersOf, isInUse, type KnownEntity, type Naming } from "../../model/stored/entity.js";
import type { ItemRef } from "../../model/stored/ref.js";
import { readAffiliation } from "../../names/organisations/affiliation.js";
import { readQualifier, writeQualifier } from "../../names/organisations/parsed-name.js";
import { RANK } from "../../names/organisations/rank.js";
import type { Candidates } from "../matching/candidates.js";
import type { Verdict } from "../matching/verdict.js";
import type { Mention } from "../mentions/mention.js";

/** Stands for a parent whose name is unknown. Stored qualifiers hold this text. */
const OURS = "Home Institution";

/**
 * Marks a bare department in a list or a department field as the institution's own, by its qualifier. One in an
 * affiliation may be any university's. Without the mark, it would match the trusted unit of the same name.
 */
export function withOwnUnits(read: Mention, ref: ItemRef): Mention {
  const { field, name, root, policy, authority, children } = read;
  const { repository } = ref;
  const isListed = ref.kind === "row";
  const mention = children.length > 0 ? { ...read, children: children.map((one) => withOwnUnits(one, ref)) } : read;
  if (policy.entity !== "orgunit" || policy.level !== "unit" || (!isListed && /affiliation/i.test(field)))
    return mention;

  const found = readQualifier(mention.qualifier);
  const isReference = isListed && root !== null;
  // The unit that a row refers to may be the row's only affiliation too, and is then read as its own parent.
  const isOwnParent = isReference && found.parent === name;
  if (found.repository === undefined && !isOwnParent) return mention;
  // An id such as MED must not become a name by which an affiliation finds the unit.
  const isOurs = isGeneric(name) || (isReference && authority.key !== undefined);
  const qualifier = writeQualifier({ parent: isOurs ? OURS : undefined, repository });
  return isOwnParent ? { ...mention, qualifier, children: [], fills: null } : { ...mention, qualifier };
}

/** Matches a bare department for which the orgunit matcher has found nothing, preferring a trusted unit. */
export function matchBareUnit(mention: Mention, known: Candidates): Verdict | undefined {
  if (!isBare(mention)) return undefined;
  const { repository = DEFAULT_REPOSITORY, parent } = readQualifier(mention.qualifier);
  const namesakes = known
    .candidates(mention.nameKey)
    .filter((entity) => !conflictingKey(mention.identifiers, identifiersOf(entity)));
  const trusted = namesakes.filter((entity) => isListedFor(repository, entity));
  const [unit, rival] = trusted;
  if (unit && !rival && (parent === OURS || !isGeneric(mention.name)))
    return { entity: unit, basis: "evidence", reason: "same name as a trusted unit, and no other trusted unit has it" };

  // Where no trusted unit is at stake, one bare name is one entity in all the fields of a repository.
  const entity = namesakes.find(
    (one) => !identifiersOf(one).some(isRecordKey) && one.aliases.some((alias) => differOnlyInParent(alias, mention)),
  );
  if (entity) return { entity, basis: "name", reason: "same name" };
  if (rival) return { reason: `${trusted.length} trusted units have this name, and nothing says which is meant` };
  return unit && { reason: "a trusted unit has this name, but an affiliation may mean another institution's" };
}

/** Whether any university may have a unit of this name. */
function isGeneric(name: string): boolean {
  const { rank } = readAffiliation(name);
  return rank === RANK.unit || rank === RANK.generic;
}

function isBare(naming: Naming): boolean {
  return naming.qualifier ? readQualifier(naming.qualifier).repository !== undefined : isGeneric(naming.name);
}

function differOnlyInParent(a: Naming, b: Naming): boolean {
  const [ours, theirs] = [readQualifier(a.qualifier), readQualifier(b.qualifier)];
  const isElsewhere = ours.repository && theirs.repository && ours.repository !== theirs.repository;
  return isBare(a) && isGeneric(b.name) && ours.parent !== theirs.parent && !isElsewhere;
}

/** Whether a row or entity item vouches for the entity in this repository. The default repository's count for all. */
function isListedFor(repository: string, entity: KnownEntity): boolean {
  const prefixes = [repository, DEFAULT_REPOSITORY].flatMap((name) =>
    (["row", "item"] as const).map((kind) => recordKey({ kind, repository: name, externalId: "" })),
  );
  return isInUse(entity) && identifiersOf(entity).some((key) => prefixes.some((prefix) => key.startsWith(prefix)));
}

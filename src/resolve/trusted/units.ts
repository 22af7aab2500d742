// Bare departments, which are named without their institution, and the units that a list's rows refer to.
import { DEFAULT_REPOSITORY } from "../../model/item.js";
import { conflictingKey, isRecordKey, isRepositoryKey, recordKey } from "../../model/keys.js";
import {
  type Alias,
  type EntityChange,
  identifiersOf,
  isInUse,
  type KnownEntity,
  type Naming,
} from "../../model/stored/entity.js";
import type { ItemRef } from "../../model/stored/ref.js";
import { readAffiliation } from "../../names/organisations/affiliation.js";
import { readQualifier, unitForm, writeQualifier } from "../../names/organisations/parsed-name.js";
import { RANK } from "../../names/organisations/rank.js";
import type { Candidates } from "../matching/candidates.js";
import type { Verdict } from "../matching/verdict.js";
import { type Mention, PARENT, SELF } from "../mentions/mention.js";

/** Stands for a parent whose name is unknown. Stored qualifiers hold this text. */
export const OURS = "Home Institution";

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
  // A bare unit is read as a part of the item's other affiliation. In a row that is the unit itself, another of the
  // person's posts, or the top of the chart, and none of these is its parent.
  const hasFalseParent = isReference && found.parent !== undefined && !readAffiliation(read.value).unit;
  if (found.repository === undefined && !hasFalseParent) return mention;
  // The top of the chart still tells which institution's unit a parent is.
  if (hasFalseParent && field === PARENT && found.parent !== name) return { ...mention, children: [], fills: null };
  // An id such as MED must not become a name by which an affiliation finds the unit.
  const isOurs = isGeneric(name) || (isReference && authority.key !== undefined);
  const qualifier = writeQualifier({ parent: isOurs ? OURS : undefined, repository });
  return hasFalseParent ? { ...mention, qualifier, children: [], fills: null } : { ...mention, qualifier };
}

/** For a bare department that the orgunit matcher has not placed: a namesake from another field, or a better reason. */
export function matchBareUnit(mention: Mention, known: Candidates): Verdict | undefined {
  if (!isBare(mention)) return undefined;
  const { repository = DEFAULT_REPOSITORY } = readQualifier(mention.qualifier);
  const namesakes = known
    .candidates(mention.nameKey)
    .filter((entity) => !conflictingKey(mention.identifiers, identifiersOf(entity)));
  const trusted = namesakes.filter((entity) => isListedFor(repository, entity));

  // Where no trusted unit is at stake, one bare name is one entity in all the fields of a repository.
  const entity = namesakes.find(
    (one) => !identifiersOf(one).some(isRecordKey) && one.aliases.some((alias) => differOnlyInParent(alias, mention)),
  );
  if (entity) return { entity, basis: "name", reason: "same name" };
  if (trusted.length < 2) return undefined;
  return { reason: `${trusted.length} trusted units have this name, and nothing says which is meant` };
}

/** A row that gives its unit's code means a unit of the chart. A namesake that items have made may be another. */
export function admitsByName({ root, policy, authority }: Mention, entity: KnownEntity): boolean {
  const givesCode = root === SELF && policy.entity === "orgunit" && authority.key !== undefined;
  return !givesCode || identifiersOf(entity).some(isRecordKey);
}

/** What a row's unit waits for if none matches. `keysOffered` wakes the row, so the chart may be loaded later. */
export function keyAwaited({ root, policy, authority, name }: Mention): string | undefined {
  return root === SELF && policy.entity === "orgunit" ? unitKey(authority.key ?? name) : undefined;
}

/** The names and codes that an orgunit has newly got, by being created or from a chart. */
export function keysOffered({ before, after }: EntityChange): string[] {
  if (after.type !== "orgunit") return [];
  const isNew = ({ id, identifiers }: Alias): boolean =>
    !before || (identifiers.some(isRecordKey) && !before.aliases.some((old) => old.id === id && old.uses > 0));
  return after.aliases
    .filter(isNew)
    .flatMap(({ name, identifiers }) => [name, ...identifiers.filter(isRepositoryKey).map(withoutRepository)])
    .map(unitKey);
}

function withoutRepository(key: string): string {
  return key.slice(key.indexOf("/") + 1);
}

function unitKey(nameOrCode: string): string {
  return `unit ${unitForm(nameOrCode)}`;
}

/** Whether any university may have a unit of this name. */
export function isGeneric(name: string): boolean {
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

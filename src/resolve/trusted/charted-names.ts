// A chart names a unit within its institution, and items often name it alone. So a trusted unit is also compared without
// its parent. The orgunit matcher does that in both passes, which makes the order of loading immaterial.

import { DEFAULT_REPOSITORY } from "../../model/item.js";
import { isRecordKey, repositoryOfRecord } from "../../model/keys.js";
import type { Naming } from "../../model/stored/entity.js";
import {
  type ParsedOrgunit,
  parseOrgunit,
  type Qualifier,
  readQualifier,
  writeQualifier,
} from "../../names/organisations/parsed-name.js";
import { resemblance } from "../../names/organisations/resemblance.js";
import { type Resemblance, SCORE } from "../../names/resemblance.js";
import { isGeneric, OURS } from "./units.js";

export interface UnitName extends ParsedOrgunit {
  /** Set for the name in a row or an entity item. */
  readonly charted?: Pick<Qualifier, "namesakes"> & {
    /** The name as department fields and affiliations give it without its institution. Empty for an institution. */
    readonly alone: readonly ParsedOrgunit[];
  };
}

type Side = readonly UnitName[];

export function parseUnitName(naming: Naming): UnitName {
  const parsed = parseOrgunit(naming);
  const record = naming.identifiers.find(isRecordKey);
  if (!record) return parsed;
  const { name } = naming;
  const { parent, repository, namesakes } = readQualifier(naming.qualifier);
  const listedIn = repositoryOfRecord(record);
  const qualifiers: Qualifier[] = [{ parent: OURS }, { repository: listedIn }, ...(isGeneric(name) ? [] : [{}])];
  const alone = (parent || repository ? qualifiers : []).map((qualifier) => ({
    ...parseOrgunit({ name, qualifier: writeQualifier(qualifier) }),
    // The default repository's units count for all repositories.
    repository: listedIn === DEFAULT_REPOSITORY ? "" : listedIn,
  }));
  return { ...parsed, charted: { alone, namesakes } };
}

/** The keys of a name, and of its forms without the institution. */
export function withKeysAlone(
  keysOf: (name: ParsedOrgunit) => readonly string[],
): (name: UnitName) => readonly string[] {
  return (name) => (name.charted ? [name, ...name.charted.alone].flatMap(keysOf) : keysOf(name));
}

export function unitResemblance(ours: Side, theirs: Side): Resemblance | undefined {
  const asWritten = resemblance(ours, theirs);
  if (isCharted(ours) === isCharted(theirs)) return asWritten;
  const [unit, other] = isCharted(ours) ? [ours, theirs] : [theirs, ours];
  const alone = resemblanceAlone(unit, other);
  const found = (alone?.score ?? -1) > (asWritten?.score ?? -1) ? alone : asWritten;
  const isOneOfSeveral = unit.some(
    ({ charted }) => charted?.namesakes === "institution" || (charted?.namesakes && !other.some(namesParent)),
  );
  return isOneOfSeveral ? doubted(found, "the chart has several units of this name") : found;
}

function resemblanceAlone(unit: Side, other: Side): Resemblance | undefined {
  if (other.some(namesParent)) return undefined;
  const names = unit.flatMap(({ charted }) => charted?.alone ?? []);
  const fromItems = unit.filter(({ charted, isUnit }) => !charted && !isUnit);
  // One form at a time, since an acronym meets its full name only if the side has no other kind of name.
  const [found] = names
    .flatMap((name) => resemblance([name, ...fromItems], other) ?? [])
    .sort((a, b) => b.score - a.score);
  if (!found || found.score < SCORE.likely) return undefined;
  const same = { score: found.score, reason: "same name as a trusted unit" };
  if (other.some(isDepartment)) return same;
  const isPlaced = other.every(({ country, towns }) => country || towns.length > 0);
  if (unit.every(({ name, charted }) => !charted || isGeneric(name)))
    return isPlaced ? undefined : doubted(same, "an affiliation may mean another institution's");
  // "Library, Tarnby" may be anybody's. An acronym with a town is one of the unit's offices.
  return isPlaced && !names.some(({ letters }) => letters) ? doubted(same, "the chart does not say where it is") : same;
}

function isCharted(side: Side): boolean {
  return side.some(({ charted }) => charted);
}

function namesParent({ forms, repository }: ParsedOrgunit): boolean {
  return !repository && forms.some((form) => form.includes("@"));
}

/** Whether a department field or a staff list gave the name. An affiliation gets a repository only if it is generic. */
function isDepartment({ name, forms, repository }: ParsedOrgunit): boolean {
  return repository !== "" && (forms.some((form) => form.includes("@")) || !isGeneric(name));
}

/** Too low to link under any strictness, and high enough for the review queue. */
function doubted(found: Resemblance | undefined, why: string): Resemblance | undefined {
  return found && found.score > SCORE.possible
    ? { score: SCORE.possible, reason: `${found.reason}, but ${why}` }
    : found;
}

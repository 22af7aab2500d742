import { memoise } from "../../model/memoise.js";
import { hasText } from "../../model/metadata.js";
import type { FieldPolicy, Level } from "../../model/policy.js";
import { type Affiliation, readAffiliation } from "../../names/organisations/affiliation.js";
import { nameForms } from "../../names/organisations/name-forms.js";
import { readQualifier, writeQualifier } from "../../names/organisations/parsed-name.js";
import { RANK } from "../../names/organisations/rank.js";
import { readValue } from "../../names/values/read-value.js";
import type { Reading } from "../matching/matcher.js";
import type { ItemScope, ValueContext } from "../mentions/fill-context.js";

const WHOLE_UNIT = writeQualifier({ whole: true });

export function readOrgunit(value: string, context: ValueContext, { match, level }: FieldPolicy): Reading {
  if (match !== "evidence") return level === "unit" ? { name: value, qualifier: WHOLE_UNIT } : { name: value };
  const institution = readInstitution(value);
  if (institution.skip) return institution;
  return level === "institution" && institution.qualifier ? institution : atLevel(value, institution, context, level);
}

function atLevel(value: string, institution: Reading, context: ValueContext, level: Level): Reading {
  const found = readAffiliation(value);
  if (level === "unit") {
    if (found.unit && found.rank > RANK.unit) return unitOf(found.unit.name, institution);
    const parent = isPart(found) ? sharedAffiliation(context.scope) : undefined;
    if (parent) return unitOf(found.name, parent);
  }
  const isBare = (level === "unit" ? isPart(found) : found.rank === RANK.unit) && !institution.qualifier;
  return isBare
    ? { name: found.name, qualifier: writeQualifier({ repository: context.scope.repository }) }
    : institution;
}

export const readInstitution = memoise((value): Reading => {
  const { name, country, towns, campus, owner, acronym } = readAffiliation(value);
  if (!name) return { name: value, skip: "the value holds no name, only an address or a mark" };
  return { name, qualifier: writeQualifier({ country, towns, campus, owner, acronym }) };
}, 5000);

/**
 * Whether a value names only a part, such as "Physics", whose parent must come from the item. A value with a town or a
 * country is taken to stand alone.
 */
function isPart({ rank, country, towns }: Affiliation): boolean {
  return !country && towns.length === 0 && rank <= RANK.name;
}

function unitOf(name: string, parent: Reading): Reading {
  const place = readQualifier(parent.qualifier);
  return { name, qualifier: writeQualifier({ ...place, acronym: undefined, parent: parent.name }), parent };
}

const sharedAffiliations = new WeakMap<ItemScope, Reading | undefined>();

/** The one institution that all of an item's affiliations name, if there is one. */
function sharedAffiliation(scope: ItemScope): Reading | undefined {
  if (!sharedAffiliations.has(scope)) {
    const values = [...new Set(affiliationsOf(scope))].filter((value) => !readInstitution(value).skip);
    const named = values.filter((value) => readAffiliation(value).rank > RANK.generic);
    const [first] = named;
    const agree = first !== undefined && areOne(named.map(readAffiliation));
    sharedAffiliations.set(scope, agree ? readInstitution(first) : undefined);
  }
  return sharedAffiliations.get(scope);
}

function affiliationsOf({ item }: ItemScope): string[] {
  return Object.entries(item.metadata)
    .filter(([field]) => /affiliation(\.name)?$/i.test(field))
    .flatMap(([, values]) => values.filter(hasText))
    .flatMap(({ value }) => readValue("orgunit", value))
    .flatMap(({ name, skip }) => (skip ? [] : name));
}

function areOne(affiliations: readonly Affiliation[]): boolean {
  const facts: ((found: Affiliation) => string | undefined)[] = [
    ({ words }) => nameForms(words)[0],
    ({ country }) => country,
    ({ towns }) => towns.at(-1),
    ({ campus }) => campus,
  ];
  return facts.every((fact) => new Set(affiliations.map(fact).filter(Boolean)).size <= 1);
}

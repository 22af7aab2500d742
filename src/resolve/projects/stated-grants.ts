// The grants that a funding statement names, wherever it stands: in a funder's field or in a project's.
import { isFunderField } from "../../model/funding-fields.js";
import { grantNumber } from "../../model/grants.js";
import { MAX_NAME_LENGTH } from "../../model/limits.js";
import type { FieldPolicy, Policy } from "../../model/policy.js";
import { type FundingStatement, type Grant, readFundingStatement } from "../../names/funding/statement.js";
import { VERB } from "../../names/values/organisations.js";
import type { PlacedValue } from "../../plugin/filler.js";
import type { AnchoredPart, Reading } from "../matching/matcher.js";
import type { Mention } from "../mentions/mention.js";
import { numberOfProject } from "./matcher.js";
import { grantReading } from "./read.js";

/** The funders or the projects in a value that gives grant numbers. Undefined for any other value. */
export function partsOfStatement(value: PlacedValue, policy: FieldPolicy): readonly AnchoredPart[] | undefined {
  if (policy.entity === "project" && policy.match === "evidence") return projectsIn(value.value);
  const funders = statementIn(value, policy)?.funders ?? [];
  return funders.length > 0 ? funders.map((name) => ({ name })) : undefined;
}

/** The grants that an item's funders' values name and its own projects lack, each with the field that names it. */
export function grantsStatedIn(mentions: readonly Mention[]): { root: string; reading: Reading }[] {
  const stated = mentions.flatMap(({ field, place, part, whole, value, policy }) => {
    const statement = part === 0 ? statementIn({ field, place, value: whole ?? value }, policy) : undefined;
    return statement?.grants.map((grant) => ({ root: field, grant })) ?? [];
  });
  if (stated.length === 0) return [];
  const numbers = new Set(mentions.filter(({ policy }) => policy.entity === "project").map(numberOfProject));
  return stated.flatMap(({ root, grant }) => {
    if (numbers.has(grantNumber(grant.number))) return [];
    numbers.add(grantNumber(grant.number));
    return { root, reading: readGrant(grant) };
  });
}

/** The first field for projects, without its mapping: what the item says around its own projects is not about these. */
export function fieldForGrants(policy: Policy): [string, FieldPolicy] | undefined {
  for (const [field, rules] of policy)
    if (rules.entity === "project" && rules.match === "evidence" && !rules.requireAuthority)
      return [field, { ...rules, mapping: {}, metrics: {} }];
  return undefined;
}

/** The statement in a value of a funder's field. An address has numbers too, so no other field is searched. */
function statementIn(value: PlacedValue, policy: FieldPolicy): FundingStatement | undefined {
  const isFunder = policy.entity === "orgunit" && isFunderField(value.field);
  return isFunder && value.value.length <= MAX_NAME_LENGTH ? readFundingStatement(value.value) : undefined;
}

/** A grant without a title is called by its funder and number, until some item gives the title. */
function readGrant({ funder, number }: Grant, title?: string): Reading {
  const properties = [
    { property: "funder", value: funder },
    { property: "grantNumber", value: number },
  ].filter(({ value }) => value);
  return { ...grantReading(title ?? `${funder} ${number}`.trim(), funder, number), properties };
}

/** A title may end in a number too, so a project's value is a statement only if it says "funded by" or the like. */
function projectsIn(text: string): readonly AnchoredPart[] | undefined {
  const { subject, grants = [] } = readFundingStatement(text) ?? {};
  if (subject === undefined) return undefined;
  const isTitle = /\p{L}{3}/u.test(subject) && !VERB.test(`${subject} `) && !/^(?:this|work|research)\b/i.test(subject);
  return grants.map((grant) => {
    const reading = readGrant(grant, isTitle && grants.length === 1 ? subject : undefined);
    return { name: reading.name, reading };
  });
}

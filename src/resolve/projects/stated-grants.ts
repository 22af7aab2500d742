// The grants that a funding statement names, wherever it stands: in a funder's field or in a project's.
import { isFunderField } from "../../model/funding-fields.js";
import { MAX_NAME_LENGTH } from "../../model/limits.js";
import type { FieldPolicy } from "../../model/policy.js";
import { type FundingStatement, type Grant, readFundingStatement } from "../../names/funding/statement.js";
import { VERB } from "../../names/values/organisations.js";
import type { PlacedValue } from "../../plugin/filler.js";
import type { AnchoredPart, Reading } from "../matching/matcher.js";
import { grantReading } from "./read.js";

/** The funders or the projects in a value that gives grant numbers. Undefined for any other value. */
export function partsOfStatement(value: PlacedValue, policy: FieldPolicy): readonly AnchoredPart[] | undefined {
  if (policy.entity === "project" && policy.match === "evidence") return projectsIn(value.value);
  const funders = statementIn(value, policy)?.funders ?? [];
  return funders.length > 0 ? funders.map((name) => ({ name })) : undefined;
}

/** The statement in a value of a funder's field. An address has numbers too, so no other field is searched. */
export function statementIn(value: PlacedValue, policy: FieldPolicy): FundingStatement | undefined {
  const isFunder = policy.entity === "orgunit" && isFunderField(value.field);
  return isFunder && value.value.length <= MAX_NAME_LENGTH ? readFundingStatement(value.value) : undefined;
}

/** A grant without a title is called by its funder and number, until some item gives the title. */
export function readGrant({ funder, number }: Grant, title?: string): Reading {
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

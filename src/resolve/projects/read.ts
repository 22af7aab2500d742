import { funderKey, grantId, grantNumber, readGrantAgreement } from "../../model/grants.js";
import { identifierKey } from "../../model/keys.js";
import type { FieldPolicy } from "../../model/policy.js";
import { withoutLeadingLabel } from "../../names/funding/grant-numbers.js";
import type { Reading } from "../matching/matcher.js";
import type { ValueContext } from "../mentions/fill-context.js";
import { funderOf, numberOf } from "./funding.js";

const LABELLED_NUMBER =
  /[,(] ?(?:grant|award|project|contract)(?: agreement)?(?: (?:number|no|nr|id))?[.:#° ]{1,3}(?=[^\s()]{0,12}\d)([\w./-]{1,40})\)?$/i;

/** Whether a value is a grant number and no title. */
export function isNumber(value: string): boolean {
  return value.length <= 40 && /\d{5}/.test(value) && !/\p{Ll}{3}/u.test(value);
}

export function readProject(text: string, context: ValueContext, policy: FieldPolicy): Reading {
  if (policy.match !== "evidence") return { name: text };

  const bare = withoutLeadingLabel(text);
  const value = isNumber(bare) ? bare : text;
  const labelled = LABELLED_NUMBER.exec(value);
  const written = labelled?.[1] ?? ((policy.identifiers ? "" : numberOf(context)) || (isNumber(value) ? value : ""));
  const own = readGrantAgreement(value);
  const { funder, number } = own ?? readGrantAgreement(written) ?? { funder: funderOf(context), number: written };
  const name = own
    ? own.title || own.acronym || (grantId(funder, number) ? `${funder} ${number}` : value)
    : value.slice(0, labelled?.index).trim() || value;
  return grantReading(name, funder, number);
}

/**
 * Funder and number together are an identifier. Either alone proves nothing, and is kept in the qualifier as
 * `<funder>/` or `/<number>`.
 */
export function grantReading(name: string, funder: string, number: string): Reading {
  const id = grantId(funder, number);
  if (id) return { name, identifiers: [identifierKey({ scheme: "grant", id })] };
  const qualifier = `${funderKey(funder)}/${grantNumber(number)}`;
  return qualifier === "/" ? { name } : { name, qualifier };
}

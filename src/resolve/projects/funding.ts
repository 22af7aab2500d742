// What an item's other fields say about the funding of one of its projects.
import { GRANT_NUMBER_FIELDS } from "../../model/funding-fields.js";
import { funderKey, readGrantAgreement } from "../../model/grants.js";
import { hasText, valuesOf } from "../../model/metadata.js";
import { readFundingStatement } from "../../names/funding/statement.js";
import { namesNothing } from "../../names/non-names.js";
import { readValue } from "../../names/values/read-value.js";
import type { ValueContext } from "../mentions/fill-context.js";

const FUNDER_FIELDS = [
  "oairecerif.funder",
  "oaire.fundername",
  "oaire.funderName",
  "project.funder.name",
  "dc.contributor.funder",
  "dc.relation.funder",
];

/** The funder at the same position as the project, or the item's only funder. Empty when neither exists. */
export function funderOf(context: ValueContext): string {
  for (const field of FUNDER_FIELDS) {
    const funders = valuesOf(context.item.metadata, field);
    const funder =
      funders.length === 1 ? funders[0] : funders.length === context.ownCount && funders[context.value.place];
    if (funder && hasText(funder) && !namesNothing(funder.value)) return soleFunderIn(funder.value);
  }
  return "";
}

/** A value that lists several funders does not say which is the project's. */
function soleFunderIn(text: string): string {
  const names =
    readFundingStatement(text)?.funders ?? readValue("orgunit", text).flatMap(({ name, skip }) => (skip ? [] : name));
  return names.length === 1 ? (names[0] ?? "") : "";
}

/**
 * The grant number at the same position as the project. Several numbers beside one title may be several projects, so
 * none is taken.
 */
export function numberOf(context: ValueContext): string {
  const field = GRANT_NUMBER_FIELDS.find(
    (one) => one !== context.value.field && valuesOf(context.item.metadata, one).length > 0,
  );
  return (field && context.paired(field)?.value.trim()) || "";
}

/** Whether a grant number already has its funder in it. */
export function namesFunder(number: string, funder: string): boolean {
  return readGrantAgreement(number) !== undefined || funderKey(number.split("/")[0] ?? "") === funderKey(funder);
}

// Linking joins a name with the identifiers in the fields beside it, so a record must not supply half of a false pair.
import { grantNumber } from "../../model/grants.js";
import { parseIdentifier } from "../../model/identifiers.js";
import { hasText, type Metadata, type MetadataValue, valuesOf } from "../../model/metadata.js";
import { FUNDER, JOURNALS, namesJournals } from "../suggestions/merge/comparisons.js";
import type { Form } from "../suggestions/merge/form.js";

/** Grant numbers that are paired with projects by position, but are not kept in step with them. */
const OTHER_NUMBERS = ["oaire.awardNumber", "dc.relation.grantNumber", "dc.relation.projectID"];

/** The record's leading fields whose values would land beside something else's name or identifier on the item. */
export function withheldFields(item: Metadata, record: Metadata, form: Form): string[] {
  const isJournal = (field: string): boolean => namesJournals(field, form.entityOf(field));
  const titles = valuesIn(record, isJournal);
  const hasOtherTitle = valuesIn(item, isJournal).some((own) => !titles.some((title) => JOURNALS.fit(own, title)));
  const [ourIssns, theirIssns] = [issnsOf(item), issnsOf(record)];
  const hasOtherIssn = ourIssns.length > 0 && !ourIssns.some((issn) => theirIssns.includes(issn));
  const grants = valuesOf(record, "dc.relation.grantno").map(({ value }) => grantNumber(value));
  const hasOtherGrant = OTHER_NUMBERS.some((field) =>
    valuesOf(item, field).some((own, place) => hasText(own) && grantNumber(own.value) !== grants[place]),
  );
  return [
    ...Object.keys(record).filter((field) => (isJournal(field) ? hasOtherIssn : hasOtherTitle && isIssn(field))),
    ...(hasOtherGrant ? [FUNDER] : []),
  ];
}

function isIssn(field: string): boolean {
  return /issn$/i.test(field);
}

function issnsOf(metadata: Metadata): string[] {
  return valuesIn(metadata, isIssn)
    .flatMap(({ value }) => value.split(/[,;|]/))
    .flatMap((text) => parseIdentifier("issn", text.trim())?.id ?? []);
}

function valuesIn(metadata: Metadata, isWanted: (field: string) => boolean): MetadataValue[] {
  return Object.keys(metadata).flatMap((field) => (isWanted(field) ? valuesOf(metadata, field).filter(hasText) : []));
}

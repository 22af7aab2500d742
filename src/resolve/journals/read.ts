import type { Item } from "../../model/item.js";
import { hasText, valuesOf } from "../../model/metadata.js";
import type { FieldPolicy } from "../../model/policy.js";
import { workIdentifiers } from "../../model/work-identifiers.js";
import { abbreviates } from "../../names/journals/abbreviation.js";
import { readTitle, type Title } from "../../names/journals/title.js";
import { readValue } from "../../names/values/read-value.js";
import type { Reading } from "../matching/matcher.js";
import type { ItemScope, ValueContext } from "../mentions/fill-context.js";
import { identifiersBeside } from "../mentions/identifiers-beside.js";
import { writeQualifier } from "./qualifier.js";

const ISSN_FIELDS = [
  "dc.relation.issn",
  "dc.relation.eissn",
  "dc.identifier.issn",
  "dc.identifier.eissn",
  "dc.identifier.pissn",
];
/** An item's ISSN may belong to its series, so the series counts as a title even when this field is not controlled. */
const SERIES_FIELD = "dc.relation.ispartofseries";

export function readJournal(value: string, context: ValueContext, policy: FieldPolicy): Reading {
  if (policy.match !== "evidence") return { name: value };
  const { name } = readTitle(value);
  const identifiers = policy.identifiers ? identifiersBeside(context, policy.identifiers) : usualIssns(context);
  if (identifiers.length === 0) return { name };
  return { name, identifiers, qualifier: writeQualifier({ doiPrefix: doiPrefixOf(context.item), lists: [] }) };
}

export function doiPrefixOf({ metadata }: Item): string {
  const doi = workIdentifiers(metadata).find(({ scheme }) => scheme === "doi");
  return doi?.id.split("/", 1)[0] ?? "";
}

function usualIssns(context: ValueContext): string[] {
  const { scope, value } = context;
  const fields = ISSN_FIELDS.filter((field) => valuesOf(scope.item.metadata, field).length > 0);
  if (fields.length === 0 || !context.isFromItem(value)) return [];
  if (hasOneTitle(scope)) return identifiersBeside(context, Object.fromEntries(fields.map((field) => [field, "issn"])));
  context.note("the item's ISSN was not used, because the item names several titles");
  return [];
}

const oneTitle = new WeakMap<ItemScope, boolean>();

function hasOneTitle(scope: ItemScope): boolean {
  let known = oneTitle.get(scope);
  if (known === undefined) {
    const [first, ...others] = titlesOf(scope);
    known = first !== undefined && others.every((title) => areOne(first, title));
    oneTitle.set(scope, known);
  }
  return known;
}

function titlesOf({ item, policy }: ItemScope): Title[] {
  const fields = [...policy].flatMap(([field, { entity }]) => (entity === "journal" ? field : []));
  return [...fields, SERIES_FIELD]
    .flatMap((field) => valuesOf(item.metadata, field))
    .flatMap((value) => (hasText(value) ? readValue("journal", value.value) : []))
    .flatMap(({ name, skip }) => (skip ? [] : readTitle(name)))
    .filter(({ joined }) => !/^(vol|volume|no|issue|v|n|\d)*$/.test(joined));
}

function areOne(a: Title, b: Title): boolean {
  return a.joined === b.joined || abbreviates(a, b) || abbreviates(b, a);
}

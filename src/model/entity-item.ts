// Items that are themselves a researcher, an orgunit, a project or a journal, in DSpace's field names.
import type { Item } from "./item.js";
import { firstText } from "./metadata.js";

export const DSPACE_TYPE = "dspace.entity.type";
/** A field that gives the item's entity type by our name for it, which may be a type of the user's own. */
export const OWN_TYPE = "cris.entity.type";
/** A field that gives the id of the entity that the item describes. */
export const OWN_ID = "cris.entity.id";
/** The institution at the top of a unit's chain of parents. */
export const INSTITUTION = "cris.institution";
export const PARENT_FIELD = "organization.parentOrganization";
/** Set on a unit if its chart has another of its name: `institution` if they are in the same one, and else `chart`. */
export const NAMESAKES = "cris.namesakes";
/** Set on what is kept of a person's row when a complete list no longer has it. */
export const HAS_LEFT = "cris.left";
export const FORMER_NAME = "organization.formerName";
export const DEPARTMENT = "person.affiliation.name";
export const JOB_TITLE = "person.jobTitle";

const TYPES: ReadonlyMap<string, string> = new Map([
  ["person", "researcher"],
  ["orgunit", "orgunit"],
  ["project", "project"],
  ["journal", "journal"],
]);

/** Our name for a type, given DSpace's or ours. */
export function entityTypeNamed(name: string): string {
  const lower = name.trim().toLowerCase();
  return TYPES.get(lower) ?? lower;
}

/** The type of the entity that an item is. Undefined for a publication and the like. */
export function describedType({ metadata, entityType }: Item): string | undefined {
  const own = firstText(metadata, OWN_TYPE);
  if (own) return entityTypeNamed(own);
  const given = firstText(metadata, DSPACE_TYPE) ?? entityType;
  return typeof given === "string" ? TYPES.get(given.toLowerCase()) : undefined;
}

export function describedName({ metadata, name }: Item): string {
  const [family, given] = [firstText(metadata, "person.familyName"), firstText(metadata, "person.givenName")];
  if (family && given) return `${family}, ${given}`;
  const title = firstText(metadata, "dc.title") ?? firstText(metadata, "organization.legalName");
  return title ?? family ?? given ?? (typeof name === "string" ? name : "");
}

/** The scheme of each field that identifies the entity. */
export const IDENTIFIER_FIELDS: Readonly<Record<string, string>> = {
  "person.identifier.orcid": "orcid",
  "dc.identifier.orcid": "orcid",
  "person.identifier.isni": "isni",
  "person.identifier.scopus-author-id": "scopus",
  "person.identifier.rid": "researcherid",
  "organization.identifier.ror": "ror",
  "organization.identifier.isni": "isni",
  "organization.identifier.crossrefid": "fundref",
  "dc.identifier.issn": "issn",
  "creativeworkseries.issn": "issn",
  "oairecerif.funding.identifier": "grant",
  "cris.legacyId": "legacy-id",
  "dspace.legacyId": "legacy-id",
};

/** The property that each usual field becomes. Any other field keeps its name. */
export const PROPERTY_NAMES: Readonly<Record<string, string>> = {
  "person.givenName": "givenName",
  "person.familyName": "familyName",
  "person.email": "email",
  [JOB_TITLE]: "jobTitle",
  [DEPARTMENT]: "principalaffiliation",
  "crisrp.name.variant": "otherName",
  "dc.title.alternative": "otherName",
  "dc.subject": "keyword",
  "dc.description.abstract": "description",
  "dc.publisher": "publisher",
  "oairecerif.identifier.url": "url",
  "oairecerif.acronym": "acronym",
  "oairecerif.funder": "funder",
  "oairecerif.funding.identifier": "grantNumber",
  "oairecerif.project.startDate": "startDate",
  "oairecerif.project.endDate": "endDate",
  "oairecerif.funding.startDate": "startDate",
  "oairecerif.funding.endDate": "endDate",
  "organization.address.addressCountry": "country",
  [PARENT_FIELD]: "parent",
  [FORMER_NAME]: "formerName",
};

const BOOKKEEPING = /^(dspace|cris|relation)\.|^dc\.(title$|date\.(accessioned|available|updated)$|identifier\.uri$)/;

/** Whether a field is the entity's name or the repository's bookkeeping. Neither becomes a property. */
export function isBookkeeping(field: string): boolean {
  return BOOKKEEPING.test(field);
}

/** Fields that DSpace hides from the public. */
export const PRIVATE_FIELDS: ReadonlySet<string> = new Set([
  "person.email",
  "person.birthDate",
  "oairecerif.person.gender",
  "miur.person.cf",
]);

/** The date of issue that an entity's own item or row is given, so that its values win over those of any work. */
export const AFTER_ANY_PAPER = "9999-12-31";

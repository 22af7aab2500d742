import { IDENTIFIER_FIELDS, PARENT_FIELD, PROPERTY_NAMES } from "../../../model/entity-item.js";
import { fold } from "../../../model/text.js";

export const ID = "id";
export const NAME = "dc.title";
export const DEPARTMENT = "person.affiliation.name";

type Headers = Readonly<Record<string, string>>;

/** The headers that people give to each field, folded. */
const COMMON: Headers = {
  [ID]: "id key uuid identifier",
  [NAME]: "name",
  "oairecerif.identifier.url": "url website homepage webpage",
  "dc.subject": "keywords subjects",
  "dc.description.abstract": "description abstract",
  "oairecerif.acronym": "acronym abbreviation shortname",
  "organization.address.addressCountry": "country",
};

const BY_TYPE: Readonly<Record<string, Headers>> = {
  researcher: {
    [ID]: "staffid staffno staffnumber employeeid employeeno employeenumber personid personnelnumber",
    [NAME]: "fullname displayname researcher person author",
    "person.familyName": "familyname lastname surname family last",
    "person.givenName": "givenname givennames firstname firstnames forename forenames given first",
    "person.identifier.orcid": "orcid orcidid",
    "person.identifier.isni": "isni",
    "person.identifier.scopus-author-id": "scopus scopusid scopusauthorid",
    "person.identifier.rid": "researcherid rid",
    "person.email": "email emailaddress mail",
    "person.jobTitle": "jobtitle position role",
    [DEPARTMENT]: "department dept affiliation principalaffiliation orgunit unit",
    "crisrp.name.variant": "othernames othername namevariants",
  },
  orgunit: {
    [ID]: "code unitid unitcode orgunitid",
    [NAME]: "title unit unitname orgunit organisation organization department",
    [PARENT_FIELD]: "parent parentid parentcode parentname parentunit parentorganisation parentorganization partof",
    "organization.identifier.ror": "ror rorid",
    "organization.identifier.isni": "isni",
  },
  project: {
    [ID]: "projectid",
    [NAME]: "title project projecttitle projectname granttitle awardtitle",
    "oairecerif.funder": "funder fundername sponsor fundingbody fundingagency",
    "oairecerif.funding.identifier": "grant grantnumber grantno grantid awardnumber awardid grantreference",
    "oairecerif.project.startDate": "start startdate",
    "oairecerif.project.endDate": "end enddate",
  },
  journal: {
    [NAME]: "title journal journaltitle journalname",
    "dc.identifier.issn": "issn eissn pissn issnl printissn onlineissn electronicissn",
    "dc.publisher": "publisher",
  },
};

const DSPACE_FIELDS = [
  NAME,
  "organization.legalName",
  ...Object.keys(IDENTIFIER_FIELDS),
  ...Object.keys(PROPERTY_NAMES),
];

/** Says which field a header stands for in a list of one type, if it is known. */
export function fieldFinder(type: string): (header: string) => string | undefined {
  const own = (Object.hasOwn(BY_TYPE, type) && BY_TYPE[type]) || { [NAME]: "title" };
  const fields = new Map([
    ...DSPACE_FIELDS.map((field) => [fold(field), field] as const),
    ...[COMMON, own].flatMap((headers) =>
      Object.entries(headers).flatMap(([field, names]) => names.split(" ").map((name) => [name, field] as const)),
    ),
  ]);
  return (header) => fields.get(fold(header.replace(/\[[\w-]*\]$/, "")));
}

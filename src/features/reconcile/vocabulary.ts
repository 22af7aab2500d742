// The types and properties that a client is offered. Any other property can still be asked for by its name.

import { MATCHED_TYPES } from "../../resolve/matching/matchers.js";
import type { Config } from "../../runtime/config/config.js";
import type { Audience } from "../../store/read-entities.js";

export interface Term {
  readonly id: string;
  readonly name: string;
}

const USUAL_PROPERTIES: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    researcher: ["orcid", "affiliation", "scopus", "researcherid", "isni", "givenName", "familyName", "jobTitle"],
    orgunit: ["ror", "parent", "acronym", "country", "isni", "fundref"],
    project: ["grantNumber", "funder", "grant", "acronym", "startDate", "endDate"],
    journal: ["issn", "publisher"],
  }),
);
const COMMON_PROPERTIES = ["name", "otherName", "url", "keyword"];

/** Names that cannot be made from the id. */
const NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    orgunit: "Organisation unit",
    orcid: "ORCID iD",
    scopus: "Scopus author id",
    researcherid: "ResearcherID",
    isni: "ISNI",
    ror: "ROR id",
    fundref: "Crossref funder id",
    issn: "ISSN",
    url: "URL",
    email: "E-mail address",
    principalaffiliation: "Principal affiliation",
  }),
);

export function termOf(id: string): Term {
  const words = id.replace(/(?<=\p{Ll})\p{Lu}/gu, (capital) => ` ${capital.toLowerCase()}`);
  return { id, name: NAMES.get(id) ?? words.replace(/^./u, (first) => first.toUpperCase()) };
}

export function entityTypes(config: Config): Term[] {
  return [...new Set([...MATCHED_TYPES, ...Object.values(config.fields).map(({ entity }) => entity)])].map(termOf);
}

/** The properties that are offered for one type of entity, or for all types. */
export function propertiesOf(config: Config, type: string | undefined, audience: Audience): Term[] {
  const types = type ? [type] : entityTypes(config).map(({ id }) => id);
  const isAdministrator = audience === "administrator";
  const mapped = Object.values(config.fields)
    .filter(({ entity }) => types.includes(entity))
    .flatMap(({ mapping }) => Object.values(mapping))
    .filter(({ visibility }) => visibility === 1 || isAdministrator);
  const ids = [
    ...types.flatMap((one) => USUAL_PROPERTIES.get(one) ?? []),
    ...mapped.map(({ shortName }) => shortName),
    ...COMMON_PROPERTIES,
    ...(isAdministrator && types.includes("researcher") ? ["email"] : []),
  ];
  return [...new Set(ids)].map(termOf);
}

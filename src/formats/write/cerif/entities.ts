// The schema fixes the order of elements, and each function here follows it.
import { issuedDate } from "../../../model/dates.js";
import type { Entity, PropertyValue } from "../../../model/entity.js";
import { parseName } from "../../../names/people/name.js";
import { around, type Content, each, element, type Markup } from "../markup.js";
import { JOURNAL, typeElement } from "./coar-types.js";
import { identifiersOf, ORGUNIT_IDENTIFIERS, PERSON_IDENTIFIERS, webAddress } from "./identifiers.js";
import { type CerifRecord, cerifId, type RecordKind } from "./record.js";

/** The public entities that a page of records points at, by id. */
export type Related = ReadonlyMap<string, Entity>;

interface Shape {
  readonly kind: RecordKind;
  /** What names the entity, which is all that another record repeats of it. */
  head(entity: Entity): Content;
  rest(entity: Entity, related: Related): Content;
}

const FUNDING_TYPES = "https://www.openaire.eu/cerif-profile/vocab/OpenAIRE_Funding_Types";
const PROJECT_REFERENCE = "https://w3id.org/cerif/vocab/IdentifierTypes#ProjectReference";

const SHAPES: ReadonlyMap<string, Shape> = new Map(
  Object.entries<Shape>({
    researcher: {
      kind: "Person",
      head: personName,
      rest: (person, related) => [
        identifiersOf(person, PERSON_IDENTIFIERS),
        addresses(person),
        each("Affiliation", orgUnits(valuesOf(person, "principalaffiliation", "affiliation", "dept"), related)),
      ],
    },
    orgunit: {
      kind: "OrgUnit",
      head: (unit) => [acronym(unit), each("Name", unit.name)],
      rest: (unit, related) => [
        identifiersOf(unit, ORGUNIT_IDENTIFIERS),
        addresses(unit),
        each("PartOf", orgUnits(valuesOf(unit, "parent"), related)),
      ],
    },
    project: {
      kind: "Project",
      head: (project) => [acronym(project), each("Title", project.name)],
      rest: (project, related) => [
        identifiersOf(project),
        days(project),
        funded(project, related),
        each("Keyword", textsOf(project, "keyword")),
        // The schema demands a language here, and none is stored.
        each("Abstract", textsOf(project, "description"), { "xml:lang": "und" }),
      ],
    },
    journal: {
      kind: "Publication",
      head: (journal) => [typeElement(JOURNAL), each("Title", journal.name), each("ISSN", journal.identifiers.issn)],
      rest: (journal, related) => [
        each("URL", textsOf(journal, "url")[0]),
        around("Publishers", each("Publisher", orgUnits(valuesOf(journal, "publisher"), related))),
        each("Keyword", textsOf(journal, "keyword")),
        each("Abstract", textsOf(journal, "description")),
      ],
    },
    event: {
      kind: "Event",
      head: (event) => [acronym(event), each("Name", event.name)],
      rest: (event) => [days(event), each("Description", textsOf(event, "description"))],
    },
    equipment: {
      kind: "Equipment",
      head: (equipment) => [acronym(equipment), each("Name", equipment.name)],
      rest: (equipment) => [identifiersOf(equipment), each("Description", textsOf(equipment, "description"))],
    },
  }),
);

/** Undefined for a type that CERIF has no element for. */
export function entityRecord(entity: Entity, related: Related): CerifRecord | undefined {
  const shape = SHAPES.get(entity.type);
  return shape && { kind: shape.kind, key: entity.id, content: [shape.head(entity), shape.rest(entity, related)] };
}

/** An entity as another record mentions it, if it is of this type. */
export function reference(entity: Entity | undefined, type: string): Markup | undefined {
  const shape = entity?.type === type ? SHAPES.get(type) : undefined;
  return entity && shape && element(shape.kind, { id: cerifId(shape.kind, entity.id) }, shape.head(entity));
}

/** A name that points at no public orgunit stands without an id. */
export function orgUnit(name: string, entity: Entity | undefined): Markup {
  return reference(entity, "orgunit") ?? element("OrgUnit", {}, each("Name", name));
}

function grant(number: string): Markup {
  const type = element("Type", { xmlns: FUNDING_TYPES }, `${FUNDING_TYPES}#Grant`);
  return element("Funding", {}, type, each("Identifier", number, { type: PROJECT_REFERENCE }));
}

/** Without a comma or stated parts, nothing says which word is the family name, so the name stays whole. */
function personName(person: Entity): Content {
  const [family, given] = [textsOf(person, "familyName")[0], textsOf(person, "givenName")[0]];
  const split = parseName(person.name).isGroup ? undefined : /^([^,]+),(.*)$/s.exec(person.name)?.slice(1);
  const parts = split ?? (family && given ? [family, given] : [person.name]);
  return around("PersonName", each("FamilyNames", parts[0]?.trim()), each("FirstNames", parts[1]?.trim()));
}

function funded(project: Entity, related: Related): Content {
  const funders = orgUnits(valuesOf(project, "funder"), related).map((funder) => element("By", {}, funder));
  const grants = textsOf(project, "grantNumber").map((number) => element("As", {}, grant(number)));
  // Among several funders, nothing says whose a number is.
  if (funders.length === 1 && grants.length > 0) return grants.map((one) => element("Funded", {}, funders, one));
  return each("Funded", [funders, grants]);
}

function orgUnits(values: readonly PropertyValue[], related: Related): Markup[] {
  const linkedNames = new Set(values.filter(({ authority }) => authority).map(({ value }) => value));
  const distinct = new Map(values.map((one) => [one.authority ?? one.value, one]));
  return [...distinct.values()]
    .filter(({ value, authority }) => authority || !linkedNames.has(value))
    .map(({ value, authority }) => orgUnit(value, related.get(authority ?? "")));
}

function addresses(entity: Entity): Markup[] {
  const mailboxes = textsOf(entity, "email").filter((text) => /^[\w.+'-]+@[\w.-]+$/.test(text));
  const pages = textsOf(entity, "url").map(webAddress);
  return each("ElectronicAddress", [mailboxes.map((mailbox) => `mailto:${mailbox}`), pages]);
}

/** These elements take whole dates only, and a year is not made into a day. */
function days(entity: Entity): Content {
  const day = (property: string): string | undefined =>
    /^\d{4}-\d\d-\d\d$/.exec(issuedDate(textsOf(entity, property)[0] ?? "") ?? "")?.[0];
  return [each("StartDate", day("startDate")), each("EndDate", day("endDate"))];
}

function acronym(entity: Entity): Markup[] {
  return each("Acronym", textsOf(entity, "acronym")[0]);
}

function valuesOf({ properties }: Entity, ...names: string[]): PropertyValue[] {
  return names.flatMap((name) => properties[name] ?? []);
}

function textsOf(entity: Entity, property: string): string[] {
  return valuesOf(entity, property).map(({ value }) => value);
}

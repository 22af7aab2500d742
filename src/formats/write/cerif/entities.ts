// The schema fixes the order of elements, and each function here follows it.
import { issuedDate } from "../../../model/dates.js";
import type { Entity, PropertyValue } from "../../../model/entity.js";
import { parseName } from "../../../names/people/name.js";
import { around, type Content, each, element, type Markup } from "../markup.js";
import { JOURNAL, typeElement } from "./coar-types.js";
import { GRANT_TYPE, grantNumbers } from "./grants.js";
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

/** The entity's record, and after a project's that of its grant. None for a type that CERIF has no element for. */
export function entityRecords(entity: Entity, related: Related): CerifRecord[] {
  const shape = SHAPES.get(entity.type);
  if (!shape) return [];
  const own = { kind: shape.kind, key: entity.id, content: [shape.head(entity), shape.rest(entity, related)] };
  return entity.type === "project" ? [own, ...grantRecords(entity, related)] : [own];
}

/** An entity as another record mentions it, if it is of this type. */
export function reference(entity: Entity | undefined, type: string): Markup | undefined {
  const shape = entity?.type === type ? SHAPES.get(type) : undefined;
  return entity && shape && element(shape.kind, { id: cerifId(shape.kind, entity.id) }, shape.head(entity));
}

/** A name that points at no public orgunit stands without an id. */
function orgUnit(name: string, entity: Entity | undefined): Markup {
  return reference(entity, "orgunit") ?? element("OrgUnit", {}, each("Name", name));
}

/** An orgunit as an item names it. */
export function namedOrgUnit({ text, entity }: { text: string; entity: Entity | undefined }): Content {
  return [each("DisplayName", text), orgUnit(text, entity)];
}

/** Without a comma or stated parts, nothing says which word is the family name, so the name stays whole. */
function personName(person: Entity): Content {
  const [family, given] = [textsOf(person, "familyName")[0], textsOf(person, "givenName")[0]];
  const split = parseName(person.name).isGroup ? undefined : /^([^,]+),(.*)$/s.exec(person.name)?.slice(1);
  const parts = split ?? (family && given ? [family, given] : [person.name]);
  return around("PersonName", each("FamilyNames", parts[0]?.trim()), each("FirstNames", parts[1]?.trim()));
}

function funded(project: Entity, related: Related): Content {
  const funders = each("By", orgUnits(valuesOf(project, "funder"), related));
  const head = grantHead(project);
  const grant = each("As", head && element("Funding", { id: cerifId("Funding", project.id) }, head));
  // Among several funders, nothing says whose the grant is.
  return funders.length === 1 ? element("Funded", {}, funders, grant) : each("Funded", [funders, grant]);
}

/** What names a project's grant, if it has a number. Our identifier has lost the number's punctuation, so it comes second. */
function grantHead(project: Entity): Content {
  const stated = grantNumbers(textsOf(project, "grantNumber"));
  const numbers =
    stated.length > 0 ? stated : identifiersOf({ identifiers: { grant: project.identifiers.grant ?? [] } });
  return numbers.length > 0 ? [GRANT_TYPE, each("Name", project.name), numbers] : undefined;
}

function grantRecords(project: Entity, related: Related): CerifRecord[] {
  const head = grantHead(project);
  const funders = each("Funder", orgUnits(valuesOf(project, "funder"), related));
  return head ? [{ kind: "Funding", key: project.id, content: [head, funders] }] : [];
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

// Items as CERIF's research outputs. The schema fixes the order of elements, and each function here follows it.
import { accessLevel, accessRights } from "../../../model/access-rights.js";
import { numberingOf } from "../../../model/numbering.js";
import { issuedOf, WORK_FIELDS } from "../../../model/work-fields.js";
import { publicIdentifiers } from "../../../model/work-identifiers.js";
import { workTypeOf } from "../../../model/work-type.js";
import type { Config } from "../../../runtime/config/config.js";
import type { Deposit } from "../holdings.js";
import { around, type Content, each, element, isEmpty, type Markup } from "../markup.js";
import { accessElement } from "./access.js";
import { BOOK, coarType, JOURNAL, type OutputKind, typeElement } from "./coar-types.js";
import { namedOrgUnit, type Related, reference } from "./entities.js";
import { webAddress } from "./identifiers.js";
import { origins } from "./origins.js";
import { EDITOR, languageTag, PublicItem, type PublicValue } from "./public-item.js";
import type { CerifRecord } from "./record.js";

const HANDLE_ADDRESS = /^https?:\/\/(?:hdl\.handle\.net|\S+?\/handle)\/(\d[\w.]*\/[^\s?#]+)$/i;

/** What is gathered from all the copies of an output. */
interface Gathered {
  readonly origins: Content;
  readonly access: Content;
}

const BODIES: Readonly<Record<OutputKind, (item: PublicItem, all: Gathered) => Content[]>> = {
  Publication: (item, all) => [
    each("Language", languages(item)[0]),
    inLanguages("Title", item.stated("title")),
    each("PublishedIn", container(item)),
    publicationDate(item),
    ...numbering(item),
    ...doiAndHandle(item),
    each("PMCID", item.texts("dc.identifier.pmcid")[0]),
    each("ISBN", item.texts("dc.identifier.isbn").map(isbn)),
    address(item),
    around("Authors", people(item, "Author", item.authors())),
    around("Editors", people(item, "Editor", item.values(EDITOR))),
    ...publishersAndLicences(item),
    inLanguages("Keyword", item.stated("keywords")),
    inLanguages("Abstract", item.stated("abstract")),
    all.origins,
    linked(item, "PresentedAt", "event"),
    all.access,
  ],
  Product: (item, all) => [
    each("Language", languages(item)),
    inLanguages("Name", item.stated("title")),
    ...doiAndHandle(item),
    address(item),
    around("Creators", people(item, "Creator", item.authors())),
    ...publishersAndLicences(item),
    inLanguages("Description", item.stated("abstract")),
    inLanguages("Keyword", item.stated("keywords")),
    all.origins,
    linked(item, "GeneratedBy", "equipment"),
    all.access,
  ],
  Patent: (item, all) => [
    inLanguages("Title", item.stated("title")),
    around("Inventors", people(item, "Inventor", item.authors())),
    inLanguages("Abstract", item.stated("abstract")),
    inLanguages("Keyword", item.stated("keywords")),
    all.origins,
  ],
};

/** The record of an item, or of a work's items. The first of them leads, and the others fill its gaps. */
export function outputRecord(
  key: string,
  deposits: readonly [Deposit, ...Deposit[]],
  related: Related,
  fields: Config["fields"],
): CerifRecord {
  const type = coarType(workTypeOf(deposits[0].item.metadata));
  const copies = deposits.map((deposit) => new PublicItem(deposit, related, fields));
  const access = accessElement(accessRights(deposits.map(({ item }) => item.metadata)));
  const all = { origins: origins(copies), access };
  const body = copies
    .map((item) => BODIES[type.kind](item, all))
    .reduce((known, other) => known.map((part, at) => (isEmpty(part) ? other[at] : part)));
  return { kind: type.kind, key, content: [typeElement(type), body] };
}

/** Everyone keeps their place and their name as printed. Someone with no public entity is a Person without an id. */
function people(item: PublicItem, role: string, values: readonly PublicValue[]): Markup[] {
  return values.map((value) =>
    element(
      role,
      {},
      each("DisplayName", value.text),
      reference(value.entity, "researcher") ?? element("Person", {}),
      item.affiliationsOf(value).map((affiliation) => element("Affiliation", {}, namedOrgUnit(affiliation))),
    ),
  );
}

function container(item: PublicItem): Markup | undefined {
  const [journal] = item.linkedTo("journal");
  if (journal) return reference(journal.entity, "journal");
  const [title] = item.stated("container");
  const type = title?.field === "dc.relation.ispartofbook" ? BOOK : JOURNAL;
  return title && element("Publication", {}, typeElement(type), each("Title", title.text));
}

function numbering(item: PublicItem): Content[] {
  const { volume, issue, firstPage, lastPage } = item.read(numberingOf);
  return [each("Volume", volume), each("Issue", issue), each("StartPage", firstPage), each("EndPage", lastPage)];
}

function doiAndHandle(item: PublicItem): Content[] {
  const handles = item.texts("dc.identifier.uri").map((text) => HANDLE_ADDRESS.exec(text)?.[1]);
  return [each("DOI", item.read(publicIdentifiers).doi), each("Handle", handles.find(Boolean))];
}

function publishersAndLicences(item: PublicItem): Content[] {
  const publishers = item.stated("publisher").map((value) => element("Publisher", {}, namedOrgUnit(value)));
  const licences = item.texts("dc.rights.uri").flatMap((text) => (!accessLevel(text) && webAddress(text)) || []);
  return [
    around("Publishers", publishers),
    licences.map((licence) => element("License", { scheme: `${new URL(licence).origin}/` }, licence)),
  ];
}

function linked(item: PublicItem, relation: string, type: string): Markup[] {
  return item.linkedTo(type).flatMap(({ entity }) => each(relation, reference(entity, type)));
}

function publicationDate(item: PublicItem): Markup[] {
  return each("PublicationDate", item.read(issuedOf) ?? undefined);
}

function address(item: PublicItem): Markup[] {
  return each("URL", item.texts("dc.identifier.uri").map(webAddress).find(Boolean));
}

function languages(item: PublicItem): string[] {
  return [...new Set(item.texts(...WORK_FIELDS.language).flatMap((text) => languageTag(text) ?? []))];
}

function inLanguages(name: string, values: readonly PublicValue[]): Markup[] {
  return values.map(({ text, language }) => element(name, { "xml:lang": language }, text));
}

function isbn(text: string): string | undefined {
  return /^(978\d{10}|979[1-9]\d{9}|\d{9}[\dX])$/.exec(text.toUpperCase().replace(/[\s-]/g, ""))?.[0];
}

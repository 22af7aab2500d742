// Simple Dublin Core, which every OAI-PMH repository must offer. It is made from the CERIF record, so the two formats
// cannot disagree on a fact or on what is public.
import { accessLevel } from "../../model/access-rights.js";
import { workTypeNamed } from "../../model/work-type.js";
import { JOURNAL } from "./cerif/coar-types.js";
import type { CerifRecord } from "./cerif/record.js";
import { attributeOf, type Content, each, element, inside, type Markup, select, serialise, textOf } from "./markup.js";
import { XSI } from "./oai-reply.js";

export const OAI_DC = "http://www.openarchives.org/OAI/2.0/oai_dc/";
export const OAI_DC_SCHEMA = "http://www.openarchives.org/OAI/2.0/oai_dc.xsd";

const NAMESPACES = {
  "xmlns:oai_dc": OAI_DC,
  "xmlns:dc": "http://purl.org/dc/elements/1.1/",
  "xmlns:xsi": XSI,
  "xsi:schemaLocation": `${OAI_DC} ${OAI_DC_SCHEMA}`,
};

export function dublinCoreXml(record: CerifRecord): string {
  const { content } = record;
  const texts = (...paths: string[]): string[] => textsAt(content, ...paths);
  const inLanguages = (name: string, ...paths: string[]): Markup[] =>
    paths
      .flatMap((path) => select(content, path))
      .map((found) => element(name, { "xml:lang": attributeOf(found, "xml:lang") }, textOf(found)));
  const elements = [
    inLanguages("dc:title", "Title", "Name"),
    each("dc:title", texts("PersonName/FamilyNames", "PersonName/FirstNames").join(", ")),
    each("dc:creator", texts("Authors/Author/DisplayName", "Creators/Creator/DisplayName")),
    each("dc:creator", texts("Inventors/Inventor/DisplayName")),
    each("dc:contributor", texts("Editors/Editor/DisplayName")),
    each("dc:contributor", [...new Set(texts("OriginatesFrom/Funding/Funder/DisplayName"))]),
    inLanguages("dc:subject", "Keyword"),
    inLanguages("dc:description", "Abstract", "Description"),
    each("dc:publisher", texts("Publishers/Publisher/OrgUnit/Name")),
    each("dc:date", texts("PublicationDate")),
    each("dc:type", typeName(record)),
    each("dc:identifier", texts("URL", "ORCID", "RORID", "FundRefID")),
    each("dc:identifier", prefixed("https://doi.org/", texts("DOI"))),
    each("dc:identifier", [prefixed("urn:isbn:", texts("ISBN")), prefixed("urn:issn:", texts("ISSN"))]),
    each("dc:source", [citation(content), prefixed("urn:issn:", texts("PublishedIn/Publication/ISSN"))]),
    each("dc:language", texts("Language")),
    each("dc:relation", [texts("OriginatesFrom/Project/Title"), grantAgreements(content)]),
    each("dc:rights", [texts("License"), select(content, "Access").map(access)]),
  ];
  return serialise(element("oai_dc:dc", NAMESPACES, elements));
}

function typeName({ kind, content }: CerifRecord): string {
  const code = textsAt(content, "Type")[0]?.split("/").at(-1) ?? "";
  return code === JOURNAL.code ? "Journal" : (workTypeNamed(code)?.label ?? kind);
}

/** "Journal; Vol. 3 No. 1; 1-10", which harvesters know from Open Journal Systems. */
function citation(content: Content): string | undefined {
  const [title] = textsAt(content, "PublishedIn/Publication/Title");
  const issue = [...prefixed("Vol. ", textsAt(content, "Volume")), ...prefixed("No. ", textsAt(content, "Issue"))];
  const pages = textsAt(content, "StartPage", "EndPage");
  return title && [title, issue.join(" "), pages.join("-")].filter(Boolean).join("; ");
}

/** OpenAIRE's form for Dublin Core: the funder, a programme that we do not know, and the number. */
function grantAgreements(content: Content): string[] {
  return select(content, "OriginatesFrom/Funding").flatMap((funding) => {
    const parts = textsAt(inside(funding), "Funder/DisplayName", "Identifier");
    const escaped = parts.map((part) => part.replaceAll("/", "%2F"));
    return parts.length === 2 ? `info:eu-repo/grantAgreement/${escaped.join("//")}` : [];
  });
}

function access(stated: Markup): string[] {
  const end = attributeOf(stated, "endDate");
  const level = `info:eu-repo/semantics/${accessLevel(textOf(stated))}Access`;
  return end ? [level, `info:eu-repo/date/embargoEnd/${end}`] : [level];
}

function textsAt(content: Content, ...paths: string[]): string[] {
  return paths.flatMap((path) => select(content, path)).map(textOf);
}

function prefixed(prefix: string, texts: readonly string[]): string[] {
  return texts.map((text) => prefix + text);
}

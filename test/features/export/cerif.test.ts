import { expect, test } from "vitest";
import { entityRecords } from "../../../src/formats/write/cerif/entities.js";
import { outputRecord } from "../../../src/formats/write/cerif/outputs.js";
import { type CerifRecord, cerifXml } from "../../../src/formats/write/cerif/record.js";
import type { Entity } from "../../../src/model/entity.js";
import type { Item } from "../../../src/model/item.js";
import { PLACEHOLDER } from "../../../src/model/metadata.js";
import { parseConfig } from "../../../src/runtime/config/load.js";
import { compileXPath, withXml } from "../../../src/sources/selectors/xml.js";
import { testCris } from "../../support/installation.js";
import { AFFILIATION, AUTHOR, byName, EDITOR, item, JOURNAL, PROJECT, paper } from "../../support/items.js";
import { orcidId } from "../../support/orcid.js";

const NAMESPACES = { c: "https://www.openaire.eu/cerif-profile/1.2/", o: "http://www.openarchives.org/OAI/2.0/" };

function select(xml: string, path: string) {
  return withXml(xml, (root) => compileXPath(path, NAMESPACES).texts(root));
}

/** The record's children in order, each as its name and all its text. */
function outline(record: CerifRecord | undefined) {
  const [children, name, text] = ["*", "local-name()", "string()"].map((path) => compileXPath(path));
  return withXml(cerifXml(record as CerifRecord), (root) =>
    children?.nodes(root).map((node) => `${name?.texts(node)} ${text?.texts(node)}`),
  );
}

function records(type: string, name: string, identifiers = {}, texts: Record<string, string[]> = {}) {
  const properties = Object.entries(texts).map(([key, values]) => [key, values.map((value) => ({ value }))]);
  const whole = { id: "1", type, name, identifiers, properties: Object.fromEntries(properties) } as Entity;
  return entityRecords(whole, new Map());
}

function entity(...described: Parameters<typeof records>) {
  return records(...described)[0];
}

function output(lead: Item, ...others: Item[]) {
  const deposit = (one: Item) => ({ repository: "local", item: one, links: [] });
  const fields = parseConfig({ extraFields: { "local.geldgeber": { entity: "orgunit" } } }).fields;
  return outputRecord(lead.id, [deposit(lead), ...others.map(deposit)], new Map(), fields);
}

test("a person's elements are in the schema's order, and an identifier that it would refuse is a general one", () => {
  const identifiers = {
    staff: ["1001"],
    isni: ["0000000121032683"],
    scopus: ["12345", "12345678901", "12345678902"],
    orcid: [orcidId(1), "0000-0002-1825-0097"],
  };
  const properties = { affiliation: ["Tarn College"], url: ["https://example.org/a[1]%#b#c", "no address"] };

  expect(outline(entity("researcher", "Quill, Ada", identifiers, properties))).toEqual([
    "PersonName QuillAda",
    "ORCID https://orcid.org/0000-0002-1825-0097",
    "ScopusAuthorID 12345678901",
    "AlternativeScopusAuthorID 12345678902",
    "ISNI 0000 0001 2103 2683",
    "Identifier 1001",
    "Identifier 12345",
    `Identifier ${orcidId(1)}`,
    "ElectronicAddress https://example.org/a%5B1%5D%25#b%23c",
    "Affiliation Tarn College",
  ]);
});

test("orgunits and projects are in the schema's order, and a year is not made into a day", () => {
  const unit = { parent: ["Tarn College"], acronym: ["FI"] };
  const project = { startDate: ["2021"], endDate: ["2024-06-30"], funder: ["Moss Trust"], grantNumber: ["M-1"] };

  expect(outline(entity("orgunit", "Fen Institute", { fundref: ["501100000780"], ror: ["05gq02987"] }, unit))).toEqual([
    "Acronym FI",
    "Name Fen Institute",
    "RORID https://ror.org/05gq02987",
    "FundRefID https://doi.org/10.13039/501100000780",
    "PartOf Tarn College",
  ]);
  expect(outline(entity("project", "Moss Survey", {}, { description: ["Counting"], ...project }))).toEqual([
    "Title Moss Survey",
    "EndDate 2024-06-30",
    expect.stringMatching(/^Funded Moss Trust.*#GrantMoss SurveyM-1$/),
    "Abstract Counting",
  ]);
  expect(entity("vessel", "The Heron")).toBeUndefined();
});

test("a publication is read from the same fields as its citation", () => {
  const article = item("1", {
    "dcterms.title": "Moss",
    "dcterms.issued": "2021-03",
    "dcterms.abstract": "It grows.",
    "dcterms.extent": "pp. 7-19",
    "cg.volume": "12",
    "dc.relation.doi": "10.1234/fern",
    "cg.identifier.doi": "https://doi.org/10.1234/moss",
  });

  expect(outline(output(article))?.slice(1)).toEqual([
    "Title Moss",
    "PublicationDate 2021-03",
    "Volume 12",
    "StartPage 7",
    "EndPage 19",
    "DOI 10.1234/moss",
    "Abstract It grows.",
  ]);
});

test("a publication is in the schema's order, and its text stays text", () => {
  const article = item("1", {
    "dc.description.abstract": "A\u0001B",
    "dc.subject": "moss",
    "dc.publisher": "Fen Press",
    [EDITOR]: "Lind, Bo",
    [AUTHOR]: "Quill, Ada",
    "dc.identifier.isbn": ["978-0-306-40615-7", "unknown"],
    "dc.identifier.uri": "https://hdl.handle.net/1234/5",
    "dc.identifier.doi": "doi:10.1234/MOSS",
    "dc.date.issued": "March 2021",
    "dc.title": "<b>Moss</b> & ]]> fern",
    "dc.language.iso": "en_US",
    "dc.type": "info:eu-repo/semantics/bookPart",
  });

  expect(outline(output(article))).toEqual([
    "Type http://purl.org/coar/resource_type/c_3248",
    "Language en-US",
    "Title <b>Moss</b> & ]]> fern",
    "PublicationDate 2021-03",
    "DOI 10.1234/moss",
    "Handle 1234/5",
    "ISBN 9780306406157",
    "URL https://hdl.handle.net/1234/5",
    "Authors Quill, Ada",
    "Editors Lind, Bo",
    "Publishers Fen PressFen Press",
    "Keyword moss",
    "Abstract A B",
  ]);
});

test("creators follow the authors unless they are among them, and take no author's affiliation", () => {
  const work = item("1", {
    [AUTHOR]: ["Quill, Ada", "Lind, Bo"],
    "dc.creator": ["A. Quill", "Dahl, Cy"],
    [AFFILIATION]: ["Tarn College", "Fen Institute"],
  });
  const xml = cerifXml(output(work));
  const names = (path: string) => select(xml, `//*[local-name()='${path}']/*[local-name()='DisplayName']`);

  expect(names("Author")).toEqual(["Quill, Ada", "Lind, Bo", "Dahl, Cy"]);
  expect(names("Affiliation")).toEqual(["Tarn College", "Fen Institute"]);
});

test("a project whose grant number is known has a record of its funding, to which it refers", () => {
  const [project, funding] = records("project", "Moss Survey", { grant: ["mosstrust/m1"] }, { funder: ["Moss Trust"] });

  expect(outline(funding)).toEqual([
    expect.stringMatching(/^Type .*#Grant$/),
    "Name Moss Survey",
    "Identifier mosstrust/m1",
    "Funder Moss Trust",
  ]);
  expect(select(cerifXml(project as CerifRecord), "//c:As/c:Funding/@id")).toEqual(["Fundings/1"]);
  expect(records("project", "Moss Survey", {}, { funder: ["Moss Trust"] })).toHaveLength(1);
});

test("an output names each funder and grant of its copies once, and pairs them only by position", () => {
  const xml = cerifXml(
    output(
      item("1", {
        "oairecerif.funder": ["Moss Trust", "Fen Fund", "N/A"],
        "dc.relation.grantno": ["M-1", PLACEHOLDER, "X 9"],
      }),
      item("2", { "local.geldgeber": ["MOSS TRUST", "Moss Trust"], "oaire.awardNumber": ["m1", "M-2"] }),
      item("3", {
        "cg.contributor.funder": ["Tarn Lottery", { value: "secret", securityLevel: 1 }],
        "oaire.awardNumber": "T-3",
      }),
    ),
  );
  const [fundings, pair] = ["//c:Funding", "concat(c:Funder/c:DisplayName, '|', c:Identifier)"].map((path) =>
    compileXPath(path, NAMESPACES),
  );

  expect(withXml(xml, (root) => fundings?.nodes(root).flatMap((node) => pair?.texts(node)))).toEqual([
    "Moss Trust|M-1",
    "Moss Trust|M-2",
    "Fen Fund|",
    "|X 9",
    "|T-3",
    "Tarn Lottery|",
  ]);
});

test("the leading copy describes a work, and the others fill its gaps", () => {
  const lead = item("1", { "dc.title": "Moss", [AUTHOR]: "Quill, Ada", "dc.rights": "Restricted access" });
  const other = item("2", {
    "dc.title": "MOSS.",
    [AUTHOR]: ["Quill, A.", "Lind, B."],
    "dc.identifier.doi": "10.1234/moss",
    "dc.rights": "Open",
  });

  expect(outline(output(lead, other))?.slice(1)).toEqual([
    "Title Moss",
    "DOI 10.1234/moss",
    "Authors Quill, Ada",
    "Access http://purl.org/coar/access_right/c_abf2",
  ]);
});

test.each([
  [{ "dc.rights": ["CC BY 4.0", "info:eu-repo/semantics/openAccess"] }, ["c_abf2"]],
  [{ "dc.rights.uri": "http://purl.org/coar/access_right/c_14cb" }, ["c_14cb"]],
  [{ "column.Access rights": "Limited Access" }, ["c_16ec"]],
  [{ "dc.rights.accessRights": "Acceso abierto" }, ["c_abf2"]],
  [{ "cg.identifier.status": "Open access" }, ["c_abf2"]],
  [{ "dc.rights": "embargoedAccess", "dc.date.embargoEnd": "2031-02-01" }, ["2031-02-01", "c_f1cf"]],
  [{ "dc.rights": ["embargoed", "info:eu-repo/date/embargoEnd/2031-02-01"] }, ["2031-02-01", "c_f1cf"]],
  [{ "dc.rights": "embargoed", "dc.date.embargoStart": "2020-02-01" }, ["c_16ec"]],
  [{ "local.review.status": "open", "dc.subject": "Open access", "dc.rights": "Not open access" }, []],
  [{ "dc.rights": { value: "open access", securityLevel: 2 } }, []],
])("access rights are read from %j", (fields, expected) => {
  const found = select(
    cerifXml(output(item("1", fields))),
    "//*[local-name()='Access']/@endDate | //*[local-name()='Access']/text() | //c:License",
  );

  expect(found.map((text) => text.replace("http://purl.org/coar/access_right/", ""))).toEqual(expected);
});

test("the type decides the kind of record, and no id is longer than 128 characters", () => {
  const kinds = ["Dataset", "patent", "Ballad"].map((type) => output(item("1", { "dc.type": type })).kind);

  expect(kinds).toEqual(["Product", "Patent", "Publication"]);
  expect(select(cerifXml(output(item("x".repeat(120)))), "//@id")).toEqual([
    expect.stringMatching(/^Publications\/[\da-f]{64}$/),
  ]);
});

test("only what is public is exported, and every id that is mentioned has a record", async () => {
  const mapping = {
    [AFFILIATION]: { shortName: "principalaffiliation" },
    "local.email": { shortName: "email", visibility: 0, useAll: true },
  };
  const fields = {
    [AUTHOR]: { entity: "researcher", mapping },
    [EDITOR]: { entity: "researcher", create: "review" },
    [AFFILIATION]: { entity: "orgunit" },
    [JOURNAL]: { entity: "journal" },
    [PROJECT]: { entity: "project" },
  };
  const cris = await testCris(byName({ fields }));
  expect(select(await cris.export("entities", "cerif"), "o:error/@code")).toEqual(["noRecordsMatch"]);
  await cris.apply(
    item("1", {
      [AUTHOR]: ["Quill, Ada", "Lind, Bo"],
      [AFFILIATION]: [PLACEHOLDER, "Tarn College"],
      [EDITOR]: "Draft, Di",
      [JOURNAL]: "Moss Letters",
      [PROJECT]: "Moss Survey",
      "local.email": "secret@example.org",
      "dc.description.abstract": { value: "secret", securityLevel: 2 },
    }),
    { ...paper("withdrawn", "Late, Lou"), withdrawn: true },
    item("kiln", { "dspace.entity.type": "Equipment" }),
    item("hidden", { "dc.title": "secret" }, { discoverable: false }),
  );
  const [entities, items] = [await cris.export("entities", "cerif"), await cris.export("items", "cerif")];

  expect(entities + items).not.toContain("secret");
  expect(select(entities, "//c:FamilyNames").toSorted()).toEqual(["Lind", "Quill"]);
  expect(select(items, "//o:metadata/*/@id")).toEqual(["Publications/local/1"]);
  expect(select(items, "//c:Author[c:Affiliation]/c:DisplayName")).toEqual(["Lind, Bo"]);
  expect(select(items, "//c:Editor[not(c:Person/@id)]")).toEqual(["Draft, Di"]);
  expect(select(items, "//o:metadata/*//*/@id").toSorted()).toEqual(select(entities, "//o:metadata/*/@id").toSorted());
  expect(select(entities, "//c:Affiliation/*/@id")).toEqual(select(entities, "//o:metadata/c:OrgUnit/@id"));
});

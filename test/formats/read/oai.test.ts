import { expect, test } from "vitest";
import { readablePrefixes } from "../../../src/formats/oai/formats.js";
import { PLACEHOLDER } from "../../../src/model/metadata.js";
import { parseConfig } from "../../../src/runtime/config/load.js";
import { Mappings } from "../../../src/sources/mapping/mapping.js";
import { deposit, dublinCore, envelope, recordXml } from "../../support/oai.js";
import { at, read, readWorks } from "./support.js";

const ORCID = "0000-0002-1825-0097";
const ROR = "05gq02987";
const list = (...records: string[]) => envelope(`<ListRecords>${records.join("")}</ListRecords>`);

/** A record's fields, each value as its text with any key after " @ ". */
async function fieldsOf(metadata: string, options?: object) {
  const { records, rejected } = await read(list(recordXml(deposit(1), metadata)), options);
  expect(rejected).toEqual([]);
  const shown = ({ value, authority }) =>
    authority ? `${value} @ ${authority.replace("will be generated::", "")}` : value;
  return Object.fromEntries(
    Object.entries(records[0].item.metadata).map(([field, values]) => [field, values.map(shown)]),
  );
}

const dc = (...pairs: [string, string][]) =>
  dublinCore(pairs.map(([tag, text]) => `<dc:${tag}>${text}</dc:${tag.split(" ")[0]}>`).join(""));

test("a record is known by its header, and a deleted one is a deletion even with metadata", async () => {
  const deleted = recordXml(deposit(2)).replace("<header>", '<header status="deleted">');
  expect((await read(list(recordXml(deposit(1)), deleted))).records).toMatchObject([
    { type: "Install", item: { id: "oai:tides.example:1", lastModified: "2026-01-01T08:00:00Z" } },
    { type: "Delete", item: { id: "oai:tides.example:2", lastModified: "2026-01-02T08:00:00Z" } },
  ]);
  expect((await readWorks(list(recordXml(deposit(1)), deleted))).records).toMatchObject([
    { source: "oai_dc", id: "oai:tides.example:1" },
  ]);
});

test.each([
  ["a record alone", recordXml(deposit(1))],
  ["records in a wrapper", `<records>${recordXml(deposit(1))}</records>`],
  ["GetRecord", envelope(`<GetRecord>${recordXml(deposit(1))}</GetRecord>`)],
  ["a prefix on every element", list(recordXml(deposit(1))).replace(/<(\/?)(?=[\w-]+[ >])/g, "<$1oai:")],
  ["UTF-16", Buffer.from(`\ufeff${list(recordXml(deposit(1)))}`, "utf16le")],
  ["metadata with no record", `<?xml version="1.0"?>\n${dublinCore(deposit(1).dc)}`],
])("it reads %s", async (_, file) => {
  const { records, rejected } = await read(file);
  expect(rejected).toEqual([]);
  expect(records.map((one) => one.item ?? one)).toMatchObject([
    { id: expect.any(String), metadata: { "dc.title": [{ value: "Tide table 1" }] } },
  ]);
});

test("a bad record costs one record, and is named with its line", async () => {
  const file = list(
    recordXml(deposit(1, { dc: "\n<dc:title>open" })),
    recordXml(deposit(2), "<mods/>"),
    recordXml(deposit(3), ""),
    recordXml(deposit(4, { id: "" })),
    recordXml(deposit(5)).replace("</record>", ""),
    recordXml(deposit(6, { datestamp: "lately" })),
  );
  const { records, rejected } = await read(file);
  expect(records).toMatchObject([{ item: { id: "oai:tides.example:6" } }]);
  expect(rejected).toMatchObject([
    at(4, ":1: not well-formed"),
    at(5, ":2: .*<mods>"),
    at(6, ":3: .*no metadata"),
    at(7, "no identifier"),
    at(8, "end tag"),
  ]);
});

test("an empty list is a warning, while another error and a cut-off download are refused", async () => {
  expect(await read(envelope('<error code="noRecordsMatch"/>'))).toMatchObject({
    rejected: [],
    warnings: [at(1, "no records")],
  });
  expect((await read(envelope('<error code="badVerb">Why?</error>'))).rejected).toMatchObject([at(3, "badVerb: Why")]);
  expect(await read(list(recordXml(deposit(1))).slice(0, -24))).toMatchObject({
    lines: [3],
    rejected: [at(4, "ends before")],
  });
});

test("characters that XML forbids are mended, and text that looks like a tag is left alone", async () => {
  const fields = await fieldsOf(
    dc(["title", "a\u000bb&#x1B;c &#55349;&#56420;&nbsp;d"], ["subject", '<![CDATA[<x:y xmlns="z">]]>']),
  );
  expect(fields).toMatchObject({ "dc.title": ["a b c 𝑤 d"], "dc.subject": ['<x:y xmlns="z">'] });
});

test("oai_dc: dates, identifiers, the journal and grants are known by their look", async () => {
  const fields = await fieldsOf(
    dc(
      ["creator", `Josiah Carberry (https://orcid.org/${ORCID})`],
      ["creator", "Wang, Y."],
      ["creator", "Wang, Y."],
      ["date", "2021-05-04T10:00:00Z"],
      ["date", "info:eu-repo/date/embargoEnd/2030-01-01"],
      ["date", "2019-11"],
      ["type", "Evidence synthesis"],
      ["type", "info:eu-repo/semantics/article"],
      ["identifier", "https://tides.example/files/1/paper.pdf"],
      ["identifier", "https://doi.org/10.5555/TIDE.1"],
      ["identifier", "http://hdl.handle.net/123/4"],
      ["source", "Estuary Letters, 12(3), 1-9"],
      ["source", "ISSN: 1234-5679"],
      ["relation", "info:eu-repo/grantAgreement/EC/H2020/101000001/EU/Ebb%2FFlow/EBB"],
      ["relation", "info:eu-repo/grantAgreement/XYZ//A%2F77/"],
    ),
  );
  expect(fields).toMatchObject({
    "dc.contributor.author": [`Carberry, Josiah @ orcid::${ORCID}`, "Wang, Y.", "Wang, Y."],
    "dc.date.issued": ["2019-11"],
    "dc.type": ["Article"],
    "dc.identifier.doi": ["10.5555/tide.1"],
    "dc.identifier.uri": ["http://hdl.handle.net/123/4"],
    "dc.relation.ispartof": ["Estuary Letters @ issn::1234-5679"],
    "oairecerif.funder": ["European Commission", "XYZ"],
    "dc.relation.project": ["Ebb/Flow @ grant::ec/101000001", "A/77 @ grant::xyz/a77"],
    "dc.relation.grantno": ["101000001", "A/77"],
  });
});

test("oai_dc: OJS's authors count once, and EPrints' citation gives the journal", async () => {
  const ojs = dc(
    ['creator xml:lang="en"', "Marsh, Ada"],
    ['creator xml:lang="en"', "Reed, Bo"],
    ['creator xml:lang="uk"', "Марш, Ада"],
    ['creator xml:lang="uk"', "Рід, Бо"],
    ['source xml:lang="en"', "Estuary Letters; Vol. 3 No. 1 (2020); 11-20"],
    ["source", "1234-5679"],
  );
  expect(await fieldsOf(ojs)).toMatchObject({
    "dc.contributor.author": ["Marsh, Ada", "Reed, Bo"],
    "dc.relation.ispartof": ["Estuary Letters @ issn::1234-5679"],
    "oaire.citation.endPage": ["20"],
  });
  const citation =
    "Marsh, A. and Reed, B.  (2020) Tides. A survey.  Estuary Letters B, 3 (1).  pp. 1-9.  ISSN 1234-5679.";
  expect((await fieldsOf(dc(["type", "Article"], ["identifier", citation])))["dc.relation.ispartof"]).toEqual([
    "Estuary Letters B @ issn::1234-5679",
  ]);
});

test("DataCite: affiliations stay in step, and identifiers and grants become keys", async () => {
  const fields = await fieldsOf(`<oai_datacite xmlns="http://schema.datacite.org/oai/oai-1.1/"><payload>
    <resource xmlns="http://datacite.org/schema/kernel-4">
    <creators>
      <creator><creatorName>Ada Marsh</creatorName><nameIdentifier nameIdentifierScheme="ISNI">0000 0001 2281 955X</nameIdentifier></creator>
      <creator><creatorName>J. Carberry</creatorName><givenName>Josiah</givenName><familyName>Carberry</familyName>
        <nameIdentifier nameIdentifierScheme="orcid">https://orcid.org/${ORCID}</nameIdentifier>
        <affiliation affiliationIdentifier="https://ror.org/${ROR}">Brown University</affiliation>
        <affiliation>Tide Institute</affiliation></creator>
      <creator><creatorName nameType="Organizational">Coast Watch</creatorName></creator>
    </creators>
    <contributors><contributor contributorType="Supervisor"><contributorName>Reed, Bo</contributorName></contributor></contributors>
    <titles><title titleType="Subtitle">A survey</title><title>Tides</title></titles>
    <publicationYear>2020</publicationYear><dates><date dateType="Issued">2023-01-01</date></dates>
    <resourceType resourceTypeGeneral="Dataset">Readings</resourceType>
    <fundingReferences>
      <fundingReference><funderName>Gull Fund</funderName></fundingReference>
      <fundingReference><funderName>European Commission</funderName>
        <funderIdentifier funderIdentifierType="Crossref Funder ID">https://doi.org/10.13039/501100000780</funderIdentifier>
        <awardNumber>101000001</awardNumber><awardTitle>Ebb</awardTitle></fundingReference>
    </fundingReferences></resource></payload></oai_datacite>`);
  expect(fields).toEqual({
    "dc.title": ["Tides"],
    "dc.title.alternative": ["A survey"],
    "dc.type": ["Dataset"],
    "dc.date.issued": ["2020"],
    "dc.contributor.author": [
      "Marsh, Ada @ isni::000000012281955X",
      `Carberry, Josiah @ orcid::${ORCID}`,
      "Coast Watch",
    ],
    "oairecerif.author.affiliation": [PLACEHOLDER, `Brown University @ ror::${ROR}`, PLACEHOLDER],
    "dc.contributor.affiliation": ["Tide Institute"],
    "dc.contributor.advisor": ["Reed, Bo"],
    "oairecerif.funder": ["Gull Fund", "European Commission @ fundref::501100000780"],
    "dc.relation.project": [PLACEHOLDER, "Ebb @ grant::ec/101000001"],
    "dc.relation.grantno": [PLACEHOLDER, "101000001"],
  });
});

test("DataCite 3 gives its grants through contributors", async () => {
  const fields = await fieldsOf(`<resource xmlns="http://datacite.org/schema/kernel-3"><contributors>
    <contributor contributorType="Funder"><contributorName>The Commission</contributorName>
    <nameIdentifier nameIdentifierScheme="info">info:eu-repo/grantAgreement/EC/FP7/282896/</nameIdentifier></contributor>
    </contributors></resource>`);
  expect(fields).toEqual({
    "oairecerif.funder": ["The Commission"],
    "dc.relation.project": ["282896 @ grant::ec/282896"],
    "dc.relation.grantno": ["282896"],
  });
});

test("oai_openaire adds the journal and the abstract to what DataCite has", async () => {
  const fields = await fieldsOf(`<oaire:resource xmlns:oaire="http://namespace.openaire.eu/schema/oaire/">
    <datacite:creators><datacite:creator><datacite:creatorName>Carberry, Josiah</datacite:creatorName>
      <datacite:nameIdentifier nameIdentifierScheme="ORCID">${ORCID}</datacite:nameIdentifier>
      <datacite:affiliation>Brown University</datacite:affiliation></datacite:creator></datacite:creators>
    <datacite:dates><datacite:date dateType="Issued">2020-02</datacite:date></datacite:dates>
    <dc:description>On tides.</dc:description>
    <oaire:resourceType resourceTypeGeneral="literature" uri="http://purl.org/coar/resource_type/c_6501">journal article</oaire:resourceType>
    <datacite:relatedIdentifiers><datacite:relatedIdentifier relatedIdentifierType="EISSN" relationType="IsPartOf">1234-5679</datacite:relatedIdentifier></datacite:relatedIdentifiers>
    <oaire:citationTitle>Estuary Letters</oaire:citationTitle>
    <oaire:fundingReferences><oaire:fundingReference><oaire:funderName>Wellcome Trust</oaire:funderName>
      <oaire:awardNumber>2001</oaire:awardNumber></oaire:fundingReference></oaire:fundingReferences></oaire:resource>`);
  expect(fields).toMatchObject({
    "dc.contributor.author": [`Carberry, Josiah @ orcid::${ORCID}`],
    "oairecerif.author.affiliation": ["Brown University"],
    "dc.date.issued": ["2020-02"],
    "dc.type": ["Article"],
    "dc.description.abstract": ["On tides."],
    "dc.relation.ispartof": ["Estuary Letters @ issn::1234-5679"],
    "dc.relation.project": ["2001 @ grant::wt/2001"],
  });
});

const DIM = `<dim:dim xmlns:dim="http://www.dspace.org/xmlns/dspace/dim">
  <dim:field mdschema="dc" element="contributor" qualifier="author">Marsh, Ada</dim:field>
  <dim:field mdschema="dc" element="contributor" qualifier="author" authority="rp7" confidence="600">Reed, Bo</dim:field>
  <dim:field mdschema="dc" element="contributor" qualifier="author" authority="${ORCID}">Carberry, Josiah</dim:field>
  <dim:field mdschema="local" element="dept"/><dim:field mdschema="local" element="dept">Tides</dim:field>
  <dim:field mdschema="dc" element="description" qualifier="provenance">By ada@tides.example</dim:field>
  <dim:field mdschema="dc" element="title" lang="en">Ebb</dim:field></dim:dim>`;
const XOAI = `<metadata xmlns="http://www.lyncode.com/xoai"><element name="dc">
  <element name="contributor"><element name="author"><element name="none"><field name="value">Marsh, Ada</field>
    <field name="value">Reed, Bo</field><field name="authority">rp7</field><field name="confidence">600</field>
    <field name="value">Carberry, Josiah</field><field name="authority">${ORCID}</field></element></element></element>
  <element name="description"><element name="provenance"><element name="en"><field name="value">By ada@tides.example</field></element></element></element>
  <element name="title"><element name="en"><field name="value">Ebb</field></element></element></element>
  <element name="local"><element name="dept"><element name="none"><field name="value"/><field name="value">Tides</field></element></element></element>
  <element name="others"><element name="a"><element name="b"><field name="value">c</field></element></element></element></metadata>`;

test.each([
  ["dim", DIM],
  ["xoai", XOAI],
])("%s is copied with its keys, without what DSpace hides", async (_, metadata) => {
  expect((await read(recordXml(deposit(1), metadata))).records[0].item.metadata).toEqual({
    "dc.contributor.author": [
      { value: "Marsh, Ada" },
      { value: "Reed, Bo", authority: "rp7", confidence: 600 },
      { value: "Carberry, Josiah", authority: `will be generated::orcid::${ORCID}` },
    ],
    "dc.title": [{ value: "Ebb", language: "en" }],
    "local.dept": [{ value: PLACEHOLDER }, { value: "Tides" }],
  });
});

test("a user's mapping replaces, adds and leaves out fields, copied ones too", async () => {
  const dim = {
    fields: { "local.dept": false, "dc.title": { constant: "Flow" }, "dc.relation.dept": "field[@element = 'dept']" },
  };
  const sources = {
    dim: { mapping: dim },
    oai_dc: { mapping: { fields: { "dc.contributor.advisor": "contributor" } } },
  };
  const mappings = new Mappings(parseConfig({ sources }));
  const { "dc.contributor.author": _, ...others } = await fieldsOf(DIM, { mappings });
  expect(others).toEqual({ "dc.title": ["Flow"], "dc.relation.dept": ["Tides"] });
  expect(await fieldsOf(dc(["contributor", "Reed, Bo"]), { mappings })).toMatchObject({
    "dc.contributor.advisor": ["Reed, Bo"],
  });
});

test("formats are ranked by their usual prefix, and else by their namespace", () => {
  const offered = ["oai_dc", "datacite3", "marcxml", "datacite", "xoai"].map((prefix) => ({ prefix, namespace: "" }));
  const own = { prefix: "openaire4", namespace: "http://namespace.openaire.eu/schema/oaire/" };
  expect(readablePrefixes([...offered, own])).toEqual(["xoai", "openaire4", "datacite", "datacite3", "oai_dc"]);
});

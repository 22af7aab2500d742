import { expect, test } from "vitest";
import { enrich } from "../../../src/features/enrichment/enrich.js";
import { isAnotherWork } from "../../../src/features/enrichment/same-work.js";
import { formOf } from "../../../src/features/suggestions/merge/form.js";
import type { HeldRecord } from "../../../src/model/enrichment.js";
import { PLACEHOLDER } from "../../../src/model/metadata.js";
import { workIdentifiers } from "../../../src/model/work-identifiers.js";
import { parseConfig } from "../../../src/runtime/config/load.js";
import { AFFILIATION, AUTHOR, generated, item, PROJECT } from "../../support/items.js";
import { orcidId } from "../../support/orcid.js";

const FUNDER = "oairecerif.funder";
const GRANT = "dc.relation.grantno";
const JOURNAL = "dc.relation.ispartof";
const ISSN = "dc.relation.issn";
const NOTHING = { values: [], identifiers: [] };
const IDENTIFIED = { "dc.identifier.doi": "10.5555/pots", "dc.identifier.pmid": "7" };
const config = parseConfig({ enrichment: { mode: "apply" } });

type Fields = Parameters<typeof item>[1];

function held(identifier: string | null, fields: Fields, chosen: HeldRecord["chosen"] = null): HeldRecord {
  const record = { source: "test", id: String(identifier), metadata: item("", fields).metadata };
  return { id: 1, identifier, record, chosen, verdict: chosen && "approved", state: null };
}

function enriched(fields: Fields, ...records: HeldRecord[]) {
  const result = enrich(item("1", { ...IDENTIFIED, ...fields }).metadata, records, formOf(config), config.enrichment);
  return { ...result, texts: (field: string) => result.metadata[field]?.map(({ value }) => value) };
}

test("authors are paired by name and never by position, and what was typed stays", () => {
  const record = ["Quill, Ada", "Moss, Ivo", "Wang, Jian", "Wang, Jun", "Reed, Una"];
  const { metadata, texts } = enriched(
    {
      [AUTHOR]: ["Stranger, S.", "Wang, J.", generated("Moss, I.", orcidId(9)), "Ada Quill", "Reed, U."],
      [AFFILIATION]: [PLACEHOLDER, PLACEHOLDER, PLACEHOLDER, PLACEHOLDER, "Typed"],
    },
    held("doi:10.5555/pots", {
      [AUTHOR]: record.map((name, at) => generated(name, orcidId(at))),
      [AFFILIATION]: ["Q", "M", "W1", "W2", "R"],
    }),
  );
  expect(metadata[AUTHOR].map(({ authority }) => authority?.slice(-19))).toEqual([
    undefined,
    undefined,
    orcidId(9),
    orcidId(0),
    orcidId(4),
  ]);
  expect(texts(AFFILIATION)).toEqual([PLACEHOLDER, PLACEHOLDER, PLACEHOLDER, "Q", "Typed"]);
});

test("a typed funder gains its identifier and all its grants, and no other funder is added", () => {
  const wellFund = generated("Well Fund", "501100000001", "fundref");
  const grants = ["W-1", "W-2", "M-1"];
  const { metadata, texts } = enriched(
    { [FUNDER]: "WELL FUND" },
    held("doi:10.5555/pots", { [FUNDER]: [wellFund, wellFund, "Moon Trust"], [PROJECT]: grants, [GRANT]: grants }),
  );
  expect(metadata[FUNDER][0]).toMatchObject({ value: "WELL FUND", authority: wellFund.authority });
  expect([texts(FUNDER), texts(GRANT)]).toEqual([
    ["WELL FUND", "Well Fund"],
    ["W-1", "W-2"],
  ]);
});

test.each(["Quill, A.; Moss, I.", "Quill, A. et al.", "Quill A, Moss I", "Ada Quill and Ivo Moss", "Anonymous"])(
  "%j gains no iD and no affiliation",
  (value) => {
    const authors = ["Quill, Ada", "Moss, Ivo", "Anonymous"].map((name, at) => generated(name, orcidId(at)));
    const record = held("doi:10.5555/pots", { [AUTHOR]: authors, [AFFILIATION]: ["Q", "M", "A"] });
    expect(enriched({ [AUTHOR]: value }, record).outcomes[0]?.additions).toMatchObject(NOTHING);
  },
);

const kilnStudies = (title: string) =>
  held("doi:10.5555/pots", { [JOURNAL]: generated(title, "1234-5679", "issn"), [ISSN]: ["1234-5679", "2049-3630"] });

test.each<[Fields, string]>([
  [{ [JOURNAL]: "Tide Letters" }, "Journal of Kiln Studies"],
  [{ "dc.relation.journal": "Tide Letters" }, "Journal of Kiln Studies"],
  [{ [JOURNAL]: "Kiln Studies (Glazes)" }, "Kiln Studies (Fuels)"],
  [{ "dc.identifier.issn": "0000-0019" }, "Journal of Kiln Studies"],
])("%j takes neither the ISSN nor the title of %j", (fields, title) => {
  expect(enriched(fields, kilnStudies(title)).outcomes[0]?.additions).toMatchObject(NOTHING);
});

test.each<Fields>([{}, { [JOURNAL]: "J. Kiln Stud." }, { "dc.identifier.eissn": "2049-3630" }])(
  "%j ends with a journal and its ISSNs",
  (fields) => {
    const { metadata, texts } = enriched(fields, kilnStudies("Journal of Kiln Studies"));
    expect(metadata[JOURNAL][0].authority).toContain("1234-5679");
    expect(texts(ISSN)).toEqual(["1234-5679", "2049-3630"]);
  },
);

const wellGrant = generated("W-12345", "Well Fund/W-12345", "grant");
const funded = held("doi:10.5555/pots", { [FUNDER]: "Well Fund", [PROJECT]: wellGrant, [GRANT]: "W-12345" });

test.each<Fields>([
  { [FUNDER]: "Well Fund", [PROJECT]: "Glazes" },
  { [FUNDER]: "Moon Trust", [GRANT]: "W-12345" },
  { [FUNDER]: "Moon Trust", [PROJECT]: "W-12345" },
  { [FUNDER]: "Moon Trust", [PROJECT]: ["M-1", "W-12345"] },
  { "oaire.awardNumber": "M-1" },
])("%j takes nothing from a grant that may be another", (fields) => {
  expect(enriched(fields, funded).outcomes[0]?.additions).toMatchObject(NOTHING);
});

test.each<Fields>([
  { [FUNDER]: "Well Fund", [PROJECT]: "W-12345" },
  { [PROJECT]: "W-12345" },
  { "oaire.awardNumber": "W-12345" },
])("%j is completed from its own grant", (fields) => {
  const { metadata, texts } = enriched(fields, funded);
  expect([metadata[PROJECT][0].authority, texts(FUNDER)]).toEqual([wellGrant.authority, ["Well Fund"]]);
});

test("a person's choice comes first, then the DOI's record, and a later record fills what is still empty", () => {
  const { texts, wanted } = enriched(
    {},
    held("pmid:7", { "dc.subject": "clay", "dc.subject.mesh": "Clay" }),
    held("doi:10.5555/pots", { "dc.subject": "pots", "dc.publisher": "Found" }),
    held(null, { "dc.publisher": "Chosen", "dc.identifier.arxiv": "2101.00001", "dc.type": "Book" }, [
      { field: "dc.publisher", place: 0, replaces: null },
      { field: "dc.identifier.arxiv", place: 0, replaces: null },
    ]),
  );
  expect(["dc.publisher", "dc.subject", "dc.subject.mesh", "dc.type"].map(texts)).toEqual([
    ["Chosen"],
    ["pots"],
    ["Clay"],
    undefined,
  ]);
  expect(wanted).toEqual(["arxiv:2101.00001"]);
});

test("identifiers are read from their own fields, or from general ones where their form shows", () => {
  const { metadata } = item("1", {
    "dc.identifier.doi": "n/a",
    "dc.identifier.uri": ["https://hdl.handle.net/10.2/3", "https://doi.org/10.5555/ABC"],
    "dc.identifier.other": ["12345", "PMID: 678", "arXiv:math.GT/0309136v2"],
  });
  expect(workIdentifiers(metadata).map(({ id }) => id)).toEqual(["10.5555/abc", "678", "math/0309136"]);
});

test.each([
  ["Cracked pots", "Cracked pots: a survey of glazes and kilns", false],
  ["CRACKED <i>POTS</i>", "Cracked pots.", false],
  ["陶器の割れ目に関する研究", "陶器の割れ目の研究", false],
  ["", "Cracked pots", false],
  ["A survey of cracked pots", "A survey of imaginary tides", true],
  ["Pots", "Pots – their glazes and kilns", false],
  ["A preface to the tides of southern Wales", "Preface", true],
  ["Machine vision for kilns", "Machine vision for harbours", true],
])("whether %j and %j are two works: %s", (ours, theirs, differ) => {
  expect(isAnotherWork({ "dc.title": [{ value: ours }] }, { "dc.title": [{ value: theirs }] })).toBe(differ);
});

test.each([
  ["Machine vision for kilns", "Machine vision for tide gauges in harbours", "Reed, Una", true],
  ["Machine vision for kilns", "Machine vision for tide gauges in harbours", "Quill, A.", false],
  ["Machine vision for kilns", "Machine vision for tide gauges in harbours", "Reed U, Quill A", false],
  ["Machine vision for kiln heat control", "Machine vision for kiln draught control", "Reed, Una", true],
  ["Preface", "Preface", "Reed, Una", true],
  ["Preface", "Preface", "Quill", false],
  ["Preface", "Preface", "Kiln Study Group", false],
  ["Preface", "Preface", "Квилл, Ада", false],
  ["Preface", "Preface", "Anonymous", false],
  ["Cracked pots of southern Wales", "Cracked pots of southern Wales: a survey", "Reed, Una", false],
  ["Keramik und Mineralogie in Portugal", "Ceramics and mineralogy in Portugal", "Quill, A.", false],
  ["Cracked pots", "Imaginary tides", "Quill, Ada", true],
  ["", "Cracked pots", "Reed, Una", false],
])("whether %j is another work than Ada Quill's %j when it is by %j: %s", (ours, theirs, author, differ) => {
  const work = (title: string, by: string) => item("1", { "dc.title": title, [AUTHOR]: by }).metadata;
  expect(isAnotherWork(work(ours, author), work(theirs, "Quill, Ada"))).toBe(differ);
});

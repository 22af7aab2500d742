import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { FILE_SOURCES } from "../../../src/formats/read/import-records.js";
import { PLACEHOLDER } from "../../../src/model/metadata.js";
import { Mappings } from "../../../src/sources/mapping/mapping.js";
import { at, fixture, read, readWorks, save, texts } from "./support.js";

const FILES = {
  bibtex: "marsh.bib",
  ris: "marsh.ris",
  endnote: "marsh.enw",
  "endnote-xml": "marsh-endnote.xml",
  wos: "marsh.ciw",
  medline: "marsh.nbib",
  pubmed: "marsh-pubmed.xml",
  "csl-json": "marsh-csl.json",
  csv: "marsh.csv",
  tsv: "marsh.tsv",
};
const sample = (source: string) => readFileSync(fixture(`works/${FILES[source]}`), "utf8");
const first = async (text: string | Buffer, options?) => (await readWorks(text, options)).records[0];
const plain = (record) =>
  Object.fromEntries(Object.keys(record.metadata).map((field) => [field, texts(record, field)]));

describe.each(Object.keys(FILES))("%s", (source) => {
  test("is recognised by content, and gives the same complete work as the other formats", async () => {
    const { records, rejected, warnings } = await readWorks(sample(source));
    expect({ records, rejected, warnings }).toMatchObject({ records: [{ source }], rejected: [], warnings: [] });
    expect(plain(records[0])).toMatchObject({
      "dc.title": ["Salt marshes & Øresund"],
      "dc.contributor.author": ["Müller, Jana", "Ice Study Group", "van der Berg, Anna"],
      "dc.date.issued": ["2021-03"],
      "dc.type": ["Article"],
      "dc.language.iso": ["en"],
      "dc.description.abstract": ["Marshes lose 5% a year."],
      "dc.subject": ["tides", "salt"],
      "dc.identifier.doi": ["10.5555/marsh_1"],
      "dc.relation.issn": ["0378-5955"],
      "oaire.citation.volume": ["12"],
      "oaire.citation.issue": ["3"],
      "oaire.citation.startPage": ["101"],
      "oaire.citation.endPage": ["118"],
    });
    expect(records[0].metadata["dc.relation.ispartof"]).toEqual([
      { value: "Journal of Tides", authority: "will be generated::issn::0378-5955" },
    ]);
    expect(FILE_SOURCES.map(({ id }) => id)).toContain(source);
  });

  test("reads alike with a byte-order mark and CRLF, in UTF-16, in Windows-1252 and decomposed", async () => {
    const text = sample(source);
    const { metadata } = await first(text);
    const windows = `\ufeff${text.replaceAll("\n", "\r\n")}`;
    for (const bytes of [
      windows,
      iconv.encode(windows, "utf-16be"),
      iconv.encode(text, "cp1252"),
      text.normalize("NFD"),
    ]) {
      expect((await first(bytes)).metadata).toEqual(metadata);
    }
  });
});

test.each([
  ["bibtex", "spaces at the ends of lines", (text) => text.replaceAll("\n", " \n")],
  ["ris", "no-break spaces", (text) => text.replaceAll(" ", "\u00a0")],
  ["ris", "a word processor's dash", (text) => text.replace("N1  -", "N1  –")],
  ["medline", "a word processor's dash", (text) => text.replace("AD  -", "AD  –")],
  ["csl-json", "an entity after an address", (text) => text.replace("Utopia, Utopia", "$&&nbsp;")],
  ["tsv", "a data frame's numbers", (text) => text.replace("\t2021\t12\t3\t", "\t2021.0\t12.0\t3.0\t")],
  ["tsv", "grouped digits", (text) => text.replace("\t2021\t", "\t2,021\t")],
  ["tsv", "an exponent", (text) => text.replace("\t2021\t", "\t2.021E+03\t")],
  ["tsv", "a quoted line break", (text) => text.replace("Marshes lose 5% a year.", '"Marshes lose\n5% a year."')],
])("%s reads alike with %s", async (source, _, change) => {
  const text = sample(source);
  expect(change(text)).not.toBe(text);
  expect((await first(change(text))).metadata).toEqual((await first(text)).metadata);
});

test("a page with a full stop is no number, and an ISBN that a spreadsheet rounded is not made up", async () => {
  const record = await first("Title,Year,Start page,ISBN\nKelp,2.021,3.101,9.78366E+12\n");
  expect(plain(record)).toEqual({
    "dc.title": ["Kelp"],
    "dc.date.issued": ["2021"],
    "oaire.citation.startPage": ["3.101"],
  });
});

test.each(["bibtex", "wos", "medline", "csl-json", "tsv"])(
  "%s keeps iDs and affiliations with their authors",
  async (source) => {
    const record = await first(sample(source));
    const keys = record.metadata["dc.contributor.author"].map(({ authority }) => authority);
    expect(keys).toEqual([undefined, undefined, "will be generated::orcid::0000-0002-1825-0097"]);
    expect(texts(record, "oairecerif.author.affiliation")).toEqual([
      "Univ Utopia, Utopia",
      PLACEHOLDER,
      "Coast Inst, Arcadia",
    ]);
  },
);

test.each(["bibtex", "ris", "wos", "medline", "csl-json", "tsv"])(
  "%s keeps grants with their funders",
  async (source) => {
    const record = await first(sample(source));
    expect(texts(record, "oairecerif.funder")).toEqual(["European Commission", "Tide Trust"]);
    expect(record.metadata["dc.relation.project"]).toEqual([
      { value: "101000001", authority: "will be generated::grant::ec/101000001" },
      { value: PLACEHOLDER },
    ]);
  },
);

test("an address goes to an author only where the file says whose it is", async () => {
  expect(plain(await first(sample("ris")))).toMatchObject({
    "oairecerif.author.affiliation": ["Univ Utopia, Utopia", PLACEHOLDER, PLACEHOLDER],
    "dc.contributor.affiliation": ["Coast Inst, Arcadia"],
  });
  const table = await first(sample("csv"));
  expect(texts(table, "oairecerif.author.affiliation")).toBeUndefined();
  expect(texts(table, "dc.contributor.affiliation")).toHaveLength(3);
});

test("before 2013 MEDLINE gives one address, the first author's, above the names", async () => {
  const record = await first("PMID- 1\nAD  - Dune Lab.\nAU  - Abel AB\nFAU - Berg, Bo C 3rd\nAU  - Berg BC 3rd\n");
  expect(plain(record)).toMatchObject({
    "dc.contributor.author": ["Abel, A. B.", "Berg, Bo C, 3rd"],
    "oairecerif.author.affiliation": ["Dune Lab", PLACEHOLDER],
  });
});

test.each([
  [["Y1  - 2020/05//", "PY  - 2020", "DA  - 2020/05/17/"], "2020-05-17"],
  [["Y1  - ", "PY  - 2020", "DA  - May 17"], "2020-05-17"],
  [["Y1  - 2023/01/09", "PY  - 2020///", "DA  - 2024/02/02"], "2020"],
])("RIS dates %j give %s in any order", async ([a, b, c], date) => {
  const orders = [
    [a, b, c],
    [a, c, b],
    [b, a, c],
    [b, c, a],
    [c, a, b],
    [c, b, a],
  ];
  const { records } = await readWorks(
    orders.map((tags) => `TY  - JOUR\nTI  - Tides\n${tags.join("\n")}\nER  -\n`).join(""),
  );
  expect(records.map((record) => texts(record, "dc.date.issued"))).toEqual(orders.map(() => [date]));
});

test("a BibTeX entry inherits from its crossref, before or after it, but not the volume's DOI", async () => {
  const paper = (key: string, parent: string) => `@inproceedings{${key}, title = {Tides}, crossref = {${parent}}}\n`;
  const volume = "@proceedings{Coasts, title = {On Coasts}, date = {2019-06}, doi = {10.5555/all}, xdata = {press}}\n";
  const press = "@xdata{press, publisher = {Dune Press}}\n";
  const { records, ids, warnings } = await readWorks(
    paper("a", "coasts") + volume + paper("b", "Coasts") + paper("c", "lost") + press,
  );
  expect(ids).toEqual(["a", "Coasts", "b", "c"]);
  for (const record of [records[0], records[2]]) {
    expect(plain(record)).toEqual({
      "dc.title": ["Tides"],
      "dc.type": ["Conference paper"],
      "dc.date.issued": ["2019-06"],
      "dc.publisher": ["Dune Press"],
      "dc.relation.ispartofbook": ["On Coasts"],
    });
  }
  expect(warnings).toMatchObject([at(4, '"lost"')]);
});

test("a preprint's number is no journal", async () => {
  const record = await first("@article{a, title = {Tides}, journal = {arXiv preprint arXiv:2101.00001}}");
  expect(plain(record)).toEqual({
    "dc.title": ["Tides"],
    "dc.type": ["Preprint"],
    "dc.identifier.arxiv": ["2101.00001"],
  });
});

test("a record that names nothing is rejected with its line, and a file without records is reported", async () => {
  expect(await readWorks("TY  - JOUR\nTI  - Tides\nER  -\nTY  - JOUR\nPY  - 2020\nER  -\n")).toMatchObject({
    lines: [1],
    rejected: [at(4, "no title")],
  });
  expect((await readWorks(sample("ris"), { format: "bibtex" })).warnings).toMatchObject([at(1, "no records")]);
});

describe.each([
  [
    "pubmed",
    "PubmedArticleSet",
    (title) =>
      `<PubmedArticle><MedlineCitation><Article>\n<ArticleTitle>${title}</ArticleTitle></Article></MedlineCitation></PubmedArticle>\n`,
  ],
  ["endnote-xml", "records", (title) => `<record><titles>\n<title>${title}</title></titles></record>\n`],
])("%s", (_source, list, record) => {
  const document = (prolog: string, ...titles: string[]) =>
    `${prolog}\n<${list}>\n${titles.map(record).join("")}</${list}>`;

  test("a malformed record costs only itself, and the message has the line of the fault", async () => {
    expect(await readWorks(document("", "One", "<b>Two", "Three"))).toMatchObject({
      lines: [3, 7],
      rejected: [at(6, "XML")],
    });
  });

  test("neither a DTD nor an outside entity is loaded", async () => {
    const [dtd, secret] = [save('<!ENTITY one "leaked">'), save("leaked")].map((path) => pathToFileURL(path));
    const prolog = `<!DOCTYPE ${list} SYSTEM "${dtd}" [<!ENTITY two SYSTEM "${secret}">]>`;
    const result = await readWorks(document(prolog, "&one;", "&two;", "Three"));
    expect(result).toMatchObject({ lines: [7], rejected: [at(4), at(6)] });
    expect(JSON.stringify(result)).not.toContain("leaked");
  });

  test("the declared encoding is honoured", async () => {
    const bytes = iconv.encode(document('<?xml version="1.0" encoding="windows-1250"?>', "Łódź"), "windows-1250");
    expect(texts(await first(bytes), "dc.title")).toEqual(["Łódź"]);
  });
});

test("the user's changes to a mapping apply to that format alone", async () => {
  const mappings = new Mappings({
    sources: { csv: { mapping: { fields: { "local.shelf": "(Shelf)", "dc.subject": false } } } },
  });
  const record = await first(sample("csv"), { mappings });
  expect([texts(record, "local.shelf"), texts(record, "dc.subject")]).toEqual([["B7"], undefined]);
  expect(texts(await first(sample("ris"), { mappings }), "dc.subject")).toEqual(["tides", "salt"]);
});

test("as an item, a work is known by a DOI of its own or by its content, never by its citation key", async () => {
  const entry = (title: string, doi: string) => `@misc{same, title = {${title}}, doi = {${doi}}}\n`;
  const { ids } = await read(entry("One", "10.5555/A") + entry("Two", "10.5555/b") + entry("Three", "10.5555/b"));
  expect(ids).toEqual(["10.5555/a", expect.stringMatching(/^[0-9a-f]{32}$/), expect.stringMatching(/^[0-9a-f]{32}$/)]);
  expect(ids[1]).not.toBe(ids[2]);
});

test("events are not taken for CSL-JSON", async () => {
  await expect(readWorks('{"id": "1", "title": "Tides", "metadata": {}}')).rejects.toThrow("cris ingest");
});

test("an article in early access is dated by that until it has a year of publication", async () => {
  const record = (dates: string) => `PT J\nAU Abel, A\nTI Tides\n${dates}\nER\n`;
  const { records } = await readWorks(
    `FN Export\nVR 1.0\n${record("EA DEC 2022")}${record("PY 2023\nEA DEC 2022")}EF\n`,
  );
  expect(records.map((work) => texts(work, "dc.date.issued"))).toEqual([["2022-12"], ["2023"]]);
});

test("RIS may give the DOI only as its link to the full text", async () => {
  const { records } = await readWorks("TY  - JOUR\nT1  - Tides\nL2  - https://doi.org/10.5555/tides\nER  -\n");
  expect(records.map((work) => texts(work, "dc.identifier.doi"))).toEqual([["10.5555/tides"]]);
});

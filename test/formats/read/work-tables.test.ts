import { stringify } from "csv-stringify/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseFunding, parseMedlineGrant } from "../../../src/formats/read/works/funding.js";
import { splitNames } from "../../../src/formats/read/works/name-lists.js";
import { PLACEHOLDER } from "../../../src/model/metadata.js";
import { seeded } from "./parse.js";
import { at, read, readWorks, texts } from "./support.js";
import { inlineRows, workbook } from "./workbook.js";

const AUTHOR = "dc.contributor.author";
const AFFILIATION = "oairecerif.author.affiliation";
const works = (...rows: string[][]) => readWorks(stringify(rows));

test.each([
  ["Abel, Ann B. (57000000001); van der Berg, Bo (57000000002); ", ["Abel, Ann B.", "van der Berg, Bo"]],
  [
    "Abel A.B., Berg Jr. B., Cole C.-D., III, Ice Study Group",
    ["Abel, A. B.", "Berg Jr., B.", "Cole, C.-D., III", "Ice Study Group"],
  ],
  ["Abel, A., Berg, B., Jr., de la Cruz, C.", ["Abel, A.", "Berg, B., Jr.", "de la Cruz, C."]],
  ["Abel AB, O'Berg B 3rd, Cole C.", ["Abel, A. B.", "O'Berg, B., 3rd", "Cole, C."]],
  ["Abel AB, Berg BC; Ice Study Group.", ["Abel, A. B.", "Berg, B. C.", "Ice Study Group"]],
  ["A. Abel; B. -C. van der Berg", ["Abel, A.", "van der Berg, B.-C."]],
  ["Berg Jr., B.", ["Berg Jr., B."]],
  ["Abel,null;Berg,Bo, C.", ["Abel", "Berg, Bo C."]],
  ["Ann Abel, Bo Berg and Cy Cole", ["Abel, Ann", "Berg, Bo", "Cole, Cy"]],
  ["Ann Abel, Bo Berg, Cy Cole, et al.", ["Abel, Ann", "Berg, Bo", "Cole, Cy"]],
  ["Abel, Ann, van der Berg, Bo", ["Abel, Ann", "van der Berg, Bo"]],
  ["García López, Juan Carlos", ["García López, Juan Carlos"]],
  ["Office for Wind, Tide and Waves", ["Office for Wind, Tide and Waves"]],
  ["[No author name available]", []],
  ["Ann B. Abel, Bo C. Berg", ["Abel, Ann B.", "Berg, Bo C."]],
  ["Ann B Abel, Bo van der Berg", ["Abel, Ann B", "van der Berg, Bo"]],
  ["Ann Abel, Bo C. D. Berg", ["Abel, Ann", "Berg, Bo C. D."]],
  ["Abel, Ann, Berg, Bo, et al.", ["Abel, Ann", "Berg, Bo"]],
  ["Abel, Ann, et al.", ["Abel, Ann"]],
  ["A Abel, B Berg, ...", ["Abel, A", "Berg, B"]],
  ["Abel, Ann, Berg, Bo, Ice Study Group", ["Abel, Ann", "Berg, Bo", "Ice Study Group"]],
  ["García López, Juan, Abel, Ann", ["García López, Juan", "Abel, Ann"]],
  ["Abel, Ann, Bo Berg, and Cy Cole", ["Abel, Ann", "Berg, Bo", "Cole, Cy"]],
  ["Abel, Ann B., and Bo Berg", ["Abel, Ann B.", "Berg, Bo"]],
  ["Abel, Berg, Cole", ["Abel", "Berg", "Cole"]],
  ["Abel, A.; Berg, B. & Cole, C.", ["Abel, A.", "Berg, B.", "Cole, C."]],
  ["Abel, A.; Berg, B.; and Cole, C.", ["Abel, A.", "Berg, B.", "Cole, C."]],
  ["Abel, Ann / Ice Study Group / TIDE/MARSH", ["Abel, Ann", "Ice Study Group", "TIDE/MARSH"]],
  ["Abel, Ann und Berg, Bo", ["Abel, Ann", "Berg, Bo"]],
  ["Ann B. Abel, MD PhD, Bo Berg, MSc, Cy Cole", ["Abel, Ann B.", "Berg, Bo", "Cole, Cy"]],
  ["Abel, A., Hospital Ruiz, B.", ["Abel, A.", "Hospital Ruiz, B."]],
  ["Abel, Ann; Tide Office / Survey Department", ["Abel, Ann", "Tide Office / Survey Department"]],
  ["Abel, Ann|", ["Abel, Ann"]],
])("the author cell %s", (cell, names) => expect(splitNames(cell)).toEqual(names));

test.each(["|", " | ", " / ", "/", "/ ", " • ", " · ", "；", "、"])("names are divided by '%s'", async (mark) => {
  const names = ["Abel, Ann", "van der Berg, Bo"];
  for (const list of [names, ["Ann Abel", "Bo van der Berg"]]) expect(splitNames(list.join(mark))).toEqual(names);
  const { records } = await readWorks(`TY  - JOUR\nTI  - Tides\nAU  - ${names.join(mark)}\nER  - \n`);
  expect(texts(records[0], AUTHOR)).toEqual(names);
});

test.each([
  "Tide Office / Survey Department",
  "Office of Tides / Marsh Watch",
  "TIDE/MARSH",
  "Gal·la Ruiz, Ana",
  "Ortega Y Gasset, José Luis",
  "García López, Juan C.",
  "Silva Santos, Maria C. de",
  "Da Costa, Ana M. Teresa",
  "Ann B. Abel School of Tides, Moor University",
])("the author cell %s is one name", (cell) => expect(splitNames(cell)).toEqual([cell]));

test("any list of names comes apart again, in each exporter's style", () => {
  const person = fc.tuple(
    fc.constantFrom("Abel", "van der Berg", "O'Neill", "Li", "Sánchez-Ruiz", "Øst", "Da Costa"),
    fc.uniqueArray(fc.constantFrom("A", "B", "É", "J"), { minLength: 1, maxLength: 3 }),
  );
  const styles = fc.constantFrom(
    [(family, initials) => `${family}, ${initials.join(".")}.`, ", "],
    [(family, initials) => `${family}, ${initials.join("")}`, "; "],
    [(family, initials) => `${family} ${initials.join(".")}.`, ", "],
    [(family, initials) => `${family} ${initials.join(".")}.`, "; "],
    [(family, initials) => `${family} ${initials.join("")}`, ", "],
  );
  fc.assert(
    fc.property(fc.array(person, { minLength: 1, maxLength: 6 }), styles, (people, [write, separator]) => {
      const names = splitNames(people.map((one) => write(...one)).join(separator));
      const parts = names.map((name) => name.split(", ")).map(([family, given]) => [family, given?.match(/\p{Lu}/gu)]);
      expect(parts).toEqual(people);
    }),
    seeded,
  );
});

test.each([
  ["Tide Trust, TT, (A-11, B-22)", "Tide Trust", ["A-11", "B-22"]],
  ["Tide Trust,\u00a0TT: A-11", "Tide Trust", ["A-11"]],
  ["Tide Trust(grant numbers:A-11,B-22); ", "Tide Trust", ["A-11", "B-22"]],
  ["Tide TrustTide Trust, A-11", "Tide Trust", ["A-11"]],
  ["Tide Trust (TT)The Tide Trust [A-11]", "Tide Trust (TT)", ["A-11"]],
  ["Wind, Sand and Sea Fund", "Wind, Sand and Sea Fund", []],
  ["2016/23/B", "", ["2016/23/B"]],
])("the funding %s", (text, funder, grants) => expect(parseFunding(text)).toEqual([{ funder, grants }]));

test("a MEDLINE grant's number may hold slashes", () => {
  expect(parseMedlineGrant("AB/C01/1/TT_/Tide Trust/Utopia")).toEqual({ funder: "Tide Trust", grants: ["AB/C01/1"] });
});

test("Scopus: ids and affiliations go to their authors, and extra funding columns shift nothing", async () => {
  const header = [
    "Authors",
    "Author(s) ID",
    "Title",
    "Affiliations",
    "Authors with affiliations",
    "Funding Text 1",
    "Editors",
    "Document Type",
    "Source",
    "EID",
  ];
  const { records, rejected } = await works(
    header,
    [
      "Abel A., Berg B.",
      "57000000001;57000000002;",
      "Tides",
      "Dune Lab, Utopia; Coast Inst, Arcadia",
      "Abel, A., Coast Inst, Arcadia, Dune Lab, Utopia; Berg, B.",
      "Thanks",
      "More thanks",
      "Cole C.Li D.",
      "Review",
      "Scopus",
      "2-s2.0-1",
    ],
    ["Abel A.", " Berg B.", "57000000001", "Tides", "", "", "", "", "Review", "Scopus", "none"],
  );
  expect(records[0].metadata[AUTHOR][1]).toEqual({
    value: "Berg, B.",
    authority: "will be generated::scopus::57000000002",
  });
  expect(texts(records[0], AFFILIATION)).toEqual(["Coast Inst, Arcadia", PLACEHOLDER]);
  expect(texts(records[0], "dc.contributor.affiliation")).toEqual(["Dune Lab, Utopia"]);
  expect(texts(records[0], "dc.contributor.editor")).toEqual(["Cole, C.", "Li, D."]);
  expect(texts(records[0], "dc.type")).toEqual(["Article"]);
  expect(texts(records[0], "dc.relation.ispartof")).toBeUndefined();
  expect(rejected).toMatchObject([at(3, "11 cells")]);
});

test("IEEE: affiliations are in step, and proceedings are no journal", async () => {
  const { records } = await works(
    ["Document Title", "Authors", "Author Affiliations", "Publication Title", "Document Identifier"],
    ["Tides", "A. Abel; B. Berg", "NA; Dune Lab", "On Coasts", "IEEE Conferences"],
  );
  expect(texts(records[0], AFFILIATION)).toEqual([PLACEHOLDER, "Dune Lab"]);
  expect(texts(records[0], "dc.relation.ispartofbook")).toEqual(["On Coasts"]);
});

test("PubMed: date, volume and pages come from the citation", async () => {
  const { records } = await works(
    ["PMID", "Title", "Citation", "Publication Year"],
    ["7", "Tides", "J Tides. 2020 Feb 3;63(2):117-55. doi: 10.5555/a.", "2020"],
  );
  const fields = ["dc.date.issued", "oaire.citation.volume", "oaire.citation.issue", "oaire.citation.endPage"];
  expect(fields.flatMap((field) => texts(records[0], field))).toEqual(["2020-02-03", "63", "2", "155"]);
});

test("Web of Science: a quote is text, unless a spreadsheet has put a pair around the cell", async () => {
  const { records } = await readWorks('PT\tAU\tTI\nJ\tAbel, A\t"Big tides\t\nJ\t"Berg, B"\t"Big" and "small"\t\n');
  expect(records.map((record) => [...texts(record, AUTHOR), ...texts(record, "dc.title")])).toEqual([
    ["Abel, A", '"Big tides'],
    ["Berg, B", '"Big" and "small"'],
  ]);
});

test.each([
  ["Title,Author,Year,Journal,Abstract,ISSN,Type", ",", undefined],
  ["Title Author\tYear\tJournal\tAbstract\tISSN\tType", "\t", undefined],
  ["a,b,c,d,e,f,g", ",", "positional"],
])("DSpace's positional layout under %j has backslash escapes", async (header, separator, format) => {
  const row = [
    "Tides",
    '"Abel, \\"Berg, Bo\\""',
    "2020",
    "Journal of Tides",
    '"High, \\"low\\""',
    "0378-5955",
    "Article",
  ];
  const { records, rejected } = await readWorks(`${header}\n${row.join(separator)}\n`, { format });
  expect(rejected).toEqual([]);
  expect(texts(records[0], AUTHOR)).toEqual(["Abel", "Berg, Bo"]);
  expect(texts(records[0], "dc.description.abstract")).toEqual(['High, "low"']);
});

test("a workbook is read by its header too, and a date with two readings gives its year", async () => {
  const rows = inlineRows(
    ["Our papers"],
    ["TITLE", "author(s)", "Date"],
    ["One", "Abel, Ann", "24.3.2021"],
    ["Two", "Berg, Bo", "3/4/2021"],
  );
  const { records, warnings } = await readWorks(workbook({ Papers: rows }));
  expect(records.map((record) => [record.source, ...texts(record, "dc.date.issued")])).toEqual([
    ["xlsx", "2021-03-24"],
    ["xlsx", "2021"],
  ]);
  expect(warnings).toMatchObject([at(4, "day or month")]);
});

test("under DSpace's field names, semicolons divide authors only in a table without ids and ||", async () => {
  const table = 'dc.title,dc.creator\nSalt; sand,"Abel, Ann; Berg, Bo"\n';
  const { records, warnings } = await read(table);
  expect([texts(records[0], "dc.title"), texts(records[0], "dc.creator")]).toEqual([
    ["Salt; sand"],
    ["Abel, Ann", "Berg, Bo"],
  ]);
  expect(warnings).toMatchObject([at(1, "semicolons")]);
  expect(texts((await read(`${table}Dunes,Cole||Dahl\n`)).records[0], "dc.creator")).toHaveLength(1);
});

test("Scopus: the ids tell people with a single name from family names", async () => {
  const { records } = await works(
    ["Authors", "Author(s) ID", "Title", "Year"],
    ["Sukarto, Abel A., Wahyu, Berg B.", "1001;1002;1003;1004;", "Tides", "2020"],
    ["Sukarto, Wahyu", "1001;1003;", "Waves", "2020"],
    ["Abel, Ann B.", "1002;", "Winds", "2020"],
  );
  expect(records.map((work) => texts(work, AUTHOR))).toEqual([
    ["Sukarto", "Abel, A.", "Wahyu", "Berg, B."],
    ["Sukarto", "Wahyu"],
    ["Abel, Ann B."],
  ]);
});

test("Web of Science: a row in early access is dated by that", async () => {
  const { records } = await works(["AU", "TI", "PD", "PY", "EA"], ["Abel, A", "Tides", "", "", "DEC 2022"]);
  expect(texts(records[0], "dc.date.issued")).toEqual(["2022-12"]);
});

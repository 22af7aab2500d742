import { expect, test } from "vitest";
import { PLACEHOLDER } from "../../../src/model/metadata.js";
import { at, read, readWorks, texts } from "./support.js";

const AUTHOR = "dc.contributor.author";
const BOTH = ["Quill, Ada", "Berg, Bo"];

test.each([
  'Title,first author,other authors\nTides,"Quill, Ada",Bo Berg',
  "Title,Author 1,Author 2,Author 3\nTides,Ada Quill,Bo Berg,",
  "Title,Author,Co-authors\nTides,Ada Quill,Ada Quill; Bo Berg",
  "Title,First Author,Authors\nTides,Quill A,Ada Quill; Bo Berg",
  "Título,Autores,Año\nTides,Ada Quill; Bo Berg,2020",
  'title_s,authFullName_s\nTides,"Ada Quill,Bo Berg"',
  "eprintid,rowid,title,creators_name.family,creators_name.given\n7,7_0,Tides,Quill,Ada\n7,7_1,,Berg,Bo",
])("the authors are read from %j", async (table) => {
  const { records, rejected } = await read(table);
  expect([records.map((record) => texts(record, AUTHOR)), rejected]).toEqual([[BOTH], []]);
});

test("other columns are kept with their blanks in place, except addresses and references", async () => {
  const table =
    "Title,Year,Lead Institution,Förderer,E-mail\nTides,2020,Dune Lab;;Marsh Lab;,Watt &amp; Co,a@example.org";
  const { records, warnings } = await read(table);
  expect(texts(records[0], "column.lead_institution")).toEqual(["Dune Lab", PLACEHOLDER, "Marsh Lab"]);
  expect(texts(records[0], "column.forderer")).toEqual(["Watt &amp; Co"]);
  expect(JSON.stringify(records)).not.toContain("a@example.org");
  expect(warnings).toMatchObject([at(1, "not stored: E-mail")]);
  // A record is offered to a repository's form, which has no such fields.
  expect(Object.keys((await readWorks(table)).records[0].metadata)).toEqual(["dc.date.issued", "dc.title"]);
});

test.each([
  ["Title,Year\nTides,2020", "Title,Year,First author,DOIs,Site\nTides,2020,Ada Quill,10.5555/a,Saltby"],
  ["dc.title,dc.date.issued\nTides,2020", "dc.title,dc.date.issued,Site\nTides,2020,Saltby"],
])("a row's id comes from the columns of %j, whatever else is read or kept", async (plain, fuller) => {
  const [one, other] = [await read(plain), await read(fuller)];
  expect(texts(other.records[0], "column.site")).toEqual(["Saltby"]);
  expect(other.ids).toEqual(one.ids);
});

test("of two columns for the same thing, the one that is not read is kept", async () => {
  const { records } = await read("Title,Year,Funders,Funding\nTides,2020,Tide Trust,Salt Fund\nWaves,2020,,Salt Fund");
  expect(records.map((record) => [texts(record, "oairecerif.funder"), texts(record, "column.funding")])).toEqual([
    [["Tide Trust"], ["Salt Fund"]],
    [["Salt Fund"], undefined],
  ]);
});

test("InvenioRDM's names stand one to a line", async () => {
  const field = "metadata.creators.person_or_org.name";
  expect(texts((await read(`id,${field}\nab-12,"Quill, Ada\nBerg, Bo"`)).records[0], field)).toEqual(BOTH);
});

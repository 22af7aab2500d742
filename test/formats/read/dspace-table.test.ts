import { expect, test } from "vitest";
import { parseValue } from "../../../src/formats/read/dspace/cell-value.js";
import { at, fixture, read, readPath, texts } from "./support.js";

test("a row becomes an item", async () => {
  const { records, ids } = await readPath(fixture("items.csv"));
  expect(records[0]).toEqual({
    id: "a1",
    collections: ["123456789/2"],
    metadata: {
      "dc.title": [{ value: "Tides, twice a day", language: "en_US" }],
      "dc.contributor.author": [
        { value: "Åberg, Märta", authority: "will be generated::orcid::0000-0002-1825-0097", confidence: 600 },
        { value: "Núñez, José" },
      ],
      "oairecerif.author.affiliation": [{ value: "" }, { value: "Université de Nulle Part" }],
      "dc.date.issued": [{ value: "2021-03-04" }],
      "dc.identifier.uri": [{ value: "http://hdl.handle.net/123456789/10" }],
      "dc.description.abstract": [{ value: 'A "short" note;\nin two lines' }],
    },
  });
  expect(ids.slice(1)).toEqual(["123456789/11", "https://example.org/dunes"]);
});

test.each([
  ["Abel::k1::600", "Abel", "k1", 600],
  [" Abel :: k1 :: -1 ", "Abel", "k1", -1],
  ["std::map::k1::500", "std::map", "k1", 500],
  ["Abel::::-1", "Abel", undefined, undefined],
  ["Abel::virtual::12", "Abel", "virtual::12", undefined],
  ["Abel::virtual::12::600", "Abel", "virtual::12", 600],
  ["Abel::will be generated::orcid::X", "Abel", "will be generated::orcid::X", undefined],
  ["Abel::will be referenced::legacy-id::42", "Abel", "will be referenced::legacy-id::42", undefined],
  ["Abel::will be referenced::legacy-id::42::-1", "Abel", "will be referenced::legacy-id::42", -1],
  ["Science::Physics::Optics", "Science::Physics::Optics", undefined, undefined],
  ["Reports::Annual::2020", "Reports::Annual::2020", undefined, undefined],
  ["Volume::12", "Volume::12", undefined, undefined],
])("the value %s", (text, value, authority, confidence) => {
  expect(parseValue(text)).toEqual({ value, authority, confidence });
});

test("the columns of one field are joined, and camel case is kept", async () => {
  const { records } = await read(
    "id,dc.title,dc.title[],dc.title[sv],dc.title[sv],person.familyName\n1,A,B,C,D,Berg\n",
  );
  expect(records[0].metadata).toEqual({
    "dc.title": [
      { value: "A" },
      { value: "B", language: "" },
      { value: "C", language: "sv" },
      { value: "D", language: "sv" },
    ],
    "person.familyName": [{ value: "Berg" }],
  });
});

test("blanks keep their places, with any value separator", async () => {
  const { records } = await read("id,dc.relation.dept\n1,; Optics;;\n", { valueSeparator: ";" });
  expect(texts(records[0], "dc.relation.dept")).toEqual(["", "Optics", "", ""]);
});

test("actions and repositories make events", async () => {
  const result = await read(
    "id,action,repository,dc.title\n1,Withdraw,,A\n2,reinstate,,B\n3,expunge,main,\n4,,main,D\n5,burn,,E\n6,reinstate,,\n",
  );
  expect(result.records).toMatchObject([
    { type: "Modify", item: { id: "1", withdrawn: true, inArchive: false } },
    { type: "Modify", item: { id: "2", withdrawn: false, inArchive: true } },
    { type: "Delete", repository: "main", item: { id: "3" } },
    { type: "Install", repository: "main", item: { id: "4" } },
  ]);
  expect(result.rejected).toMatchObject([at(6, 'unknown action "burn"'), at(7, "needs its metadata")]);
});

test("a list of ids to delete needs no field", async () => {
  expect((await read("id,action\n1,delete\n")).records).toMatchObject([{ type: "Delete", item: { id: "1" } }]);
});

test("other columns get one warning, whatever they hold", async () => {
  expect(await read("id,Notes,dc.title,__proto__\n1,#N/A,A,x\n2,y,B,z\n")).toMatchObject({
    ids: ["1", "2"],
    warnings: [at(1, "Notes as column.notes, __proto__ as column.proto")],
  });
});

test("a note below the table is no item, but an emptied row is", async () => {
  expect(await read("id,dc.title\n1,\nTotal,\n1 row,\n")).toMatchObject({ ids: ["1"], warnings: [at(3), at(4)] });
});

test("the apostrophe that guards a formula is dropped, and no other", async () => {
  const { records, ids } = await read("id,dc.title\n'-1,'=1+1\n2,'t Hooft\n3,''@home\n");
  expect(ids[0]).toBe("-1");
  expect(records.flatMap((item) => texts(item, "dc.title"))).toEqual(["=1+1", "'t Hooft", "'@home"]);
});

test.each(["24/03/2021", "3/24/2021", "24.3.2021", "2021/03/24", "24 Mar 2021", "March 24, 2021", "44279"])(
  "the date %s becomes ISO again, in date fields only",
  async (date) => {
    const { records } = await read(`id;dc.date.issued;dc.title\n1;${date};${date}\n`);
    expect([texts(records[0], "dc.date.issued"), texts(records[0], "dc.title")]).toEqual([["2021-03-24"], [date]]);
  },
);

test("dates that are ambiguous or impossible stay as typed", async () => {
  const dates = ["2021", "3/4/2021", "5/6/2021", "31.2.2021", "Spring 2021"];
  const { records, warnings } = await read(`dc.date.issued\n${dates.join("\n")}`);
  expect(records.flatMap((item) => texts(item, "dc.date.issued"))).toEqual(dates);
  expect(warnings).toMatchObject([at(3, "day or month first")]);
});

test.each(["Total,2,", ",Grand total,1 204.50", "Summe:,,12 €", ",Total: 2 items,", "TOTAL,2 rows,7"])(
  "the sum %s is no item",
  async (row) => {
    const result = await read(`id,dc.title,dc.format.extent\n1,Tides,12\n${row}\n`);
    expect(result).toMatchObject({ ids: ["1"], rejected: [], warnings: [at(3, "totals")] });
  },
);

test.each(["2,Total,12", ",Total,twelve pages", ",Total eclipses,12", ",Total,"])("%s is an item", async (row) => {
  expect((await read(`id,dc.title,dc.format.extent\n${row}\n`)).records).toHaveLength(1);
});

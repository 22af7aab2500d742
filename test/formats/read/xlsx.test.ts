import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { at, fixture, read, readPath, texts } from "./support.js";
import { inlineRows, workbook, zip } from "./workbook.js";

const HEADER = inlineRows(["id", "dc.title"]);
const titles = ({ records }) => records.flatMap((item) => texts(item, "dc.title"));

test("a workbook gives the items and ids of the same table as CSV", async () => {
  const rows = inlineRows(["Our export"], [], ...parse(readFileSync(fixture("items.csv"))));
  expect((await read(workbook({ Items: rows }))).records).toEqual((await readPath(fixture("items.csv"))).records);
});

test("shared, rich and computed text, in sparse rows", async () => {
  const strings = [
    "<r><rPr><b/></rPr><t>Salt</t></r>\n<r><t xml:space='preserve'> &amp; sand</t></r><rPh><t>hint</t></rPh>",
    "<t>One_x000D_\nTwo _x005F_x0041_</t>",
  ];
  const rows = `${inlineRows(["id", "dc.type", "dc.title"])}
    <row r="5"><c r="A5"><v>1</v></c><c r="C5" t="s"><v>0</v></c></row>
    <x:row r="9"><x:c r="A9"><x:v>2</x:v></x:c><x:c r="B9"/><x:c t="s"><x:v>1</x:v></x:c></x:row>
    <row><c><v>3</v></c><c r="C10" t="str"><f>UPPER("a")</f><v>A</v></c><c r="AB10"><v>7</v></c></row>
    <row><c><v>4</v></c><c r="C11" t="s"><v>2</v></c></row>
    <row><c><v>5</v></c><c r="C12" t="e"><v>#REF!</v></c></row>`;
  const result = await read(workbook({ Items: rows }, { strings }));
  expect(titles(result)).toEqual(["Salt & sand", "One\nTwo _x0041_", "A"]);
  expect(result).toMatchObject({
    lines: [5, 9, 10],
    warnings: [at(10, "column 28")],
    rejected: [at(11, "lacks"), at(12, "#REF!")],
  });
});

test.each([
  ["2021", 0, "2021"],
  ["1.1000000000000001", 0, "1.1"],
  ["9.780000000002E12", 0, "9780000000002"],
  ["44259", 14, "2021-03-04"],
  ["44256", 17, "2021-03"],
  ["44259.5", 22, "2021-03-04T12:00:00"],
  ["2021", 14, "2021"],
  ["44259", "[$-409]d\\.m\\.yyyy;@", "2021-03-04"],
  ["44259", "yyyy", "2021"],
  ["12", "0 &quot;days&quot;;[Red]0", "12"],
  ["1234", "00000000", "00001234"],
])("the number %s in the format %s is %s", async (stored, format, text) => {
  const styles = `<numFmts><numFmt numFmtId="164" formatCode="${format}"/></numFmts>
    <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
    <cellXfs><xf numFmtId="0"/><xf numFmtId="${typeof format === "number" ? format : 164}"/></cellXfs>`;
  const rows = `${HEADER}<row><c><v>1</v></c><c s="1"><v>${stored}</v></c></row>`;
  expect(titles(await read(workbook({ Items: rows }, { styles })))).toEqual([text]);
});

test("dates may count from 1904", async () => {
  const options = { settings: '<workbookPr date1904="1"/>', styles: '<cellXfs><xf numFmtId="14"/></cellXfs>' };
  const rows = `${inlineRows(["dc.title"])}<row><c><v>42797</v></c></row>`;
  expect(titles(await read(workbook({ Items: rows }, options)))).toEqual(["2021-03-04"]);
});

test("the first visible sheet with a table is read, and the others are named", async () => {
  const table = (id: string) => HEADER + inlineRows([id, "A"]);
  const sheets = { Old: table("0"), Notes: inlineRows(["Read me"]), Items: table("1"), More: table("2") };
  expect(await read(workbook(sheets, { hidden: "Old" }))).toMatchObject({
    ids: ["1"],
    warnings: [at(1, '"More"'), at(1, '"Old"')],
  });
});

test("more text than is kept in memory comes back whole", async () => {
  const expected = Array.from({ length: 400 }, (_, n) => `${n} 海 ${"x".repeat(30_000)}`);
  const rows = expected.map((_text, n) => `<row><c><v>${n}</v></c><c t="s"><v>${399 - n}</v></c></row>`).join("");
  const strings = expected.map((text) => `<t>${text}</t>`).reverse();
  expect(titles(await read(workbook({ Items: HEADER + rows }, { strings })))).toEqual(expected);
});

test.each([
  ["is cut off", workbook({ Items: HEADER }).subarray(0, 300), "damaged or incomplete"],
  ["holds broken XML", workbook({ Items: `${HEADER}<row>` }), "damaged in xl/worksheets/0.xml"],
  ["is no workbook", zip({ "items.csv": "id,dc.title" }), "not an .xlsx workbook"],
])("an archive that %s is refused", async (_name, bytes, message) => {
  await expect(read(bytes)).rejects.toMatchObject({ name: "InputError", message: expect.stringContaining(message) });
});

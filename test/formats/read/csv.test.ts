import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { stringify } from "csv-stringify/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { CsvParser } from "../../../src/formats/read/table/csv-parser.js";
import { parseChunks } from "../../../src/formats/read/text/parse-chunks.js";
import { at, fixture, read, readPath, texts } from "./support.js";

const csv = readFileSync(fixture("items.csv"), "utf8");
const [header, ...rows]: string[][] = parse(csv);
const withHeader = (change: (name: string) => string) => stringify([header.map(change), ...rows]);

test.each(
  Object.entries({
    semicolons: stringify([header, ...rows], { delimiter: ";" }),
    tabs: stringify([header, ...rows], { delimiter: "\t" }),
    "a sep= line": `sep=^\n${stringify([header, ...rows], { delimiter: "^" })}`,
    "every cell quoted, with spaces around": stringify([header, ...rows], { delimiter: " , ", quoted: true }),
    CRLF: csv.replaceAll("\n", "\r\n"),
    CR: csv.replaceAll("\n", "\r"),
    "DOS's end mark": `${csv}\x1a`,
    "a header in capitals": withHeader((name) => name.toUpperCase()),
    "spaces in the header": withHeader((name) => ` ${name.replace("[", " [").replace("_", " ")} `),
    "underscores for dots": withHeader((name) => (name.startsWith("dc.") ? name.replaceAll(".", "_") : name)),
    "a title above the header": `export.csv\n"Saved; by Ann, on Monday\n\n${csv}`,
    "empty rows and columns": stringify([[], header, ["", ""], ...rows, []].map((row) => ["", ...row, "", ""])),
    "the header repeated": stringify([header, rows[0], header, ...rows.slice(1)]),
    "columns in another order": stringify([header, ...rows].map((row) => row.toReversed())),
  }),
)("a table with %s gives the same items", async (_name, text) => {
  const { records } = await readPath(fixture("items.csv"));
  const result = await read(text);
  expect(result.records).toEqual(records);
  expect(result).toMatchObject({ rejected: [], warnings: [] });
});

test("a row's line is where it begins", async () => {
  expect((await read(`Title\n\n${csv}`)).lines).toEqual([4, 6, 7]);
});

test.each([
  ["an unclosed quote", '2,"Dunes,"Berg, Bo"', "quote"],
  ["an unclosed quote in the last cell", '2,Dunes,"Berg, Bo', "quote"],
  ["too many cells", "2,Dunes,Berg, Bo", "4 cells and the header 3"],
  ["a formula's error", "2,#NAME?,Berg", "cell 2 holds the spreadsheet error"],
])("%s costs its row", async (_name, row, message) => {
  for (const next of ['3,Salt,"Abel, Ann"', "3,Salt,Abel"]) {
    expect(await read(`id,dc.title,dc.creator\n1,"Two\nlines",Abel\n${row}\n${next}\n`)).toMatchObject({
      ids: ["1", "3"],
      lines: [2, 5],
      rejected: [at(4, message)],
    });
  }
});

test("the later lines of a broken row do not become items", async () => {
  const text = 'id,dc.title,dc.creator\n1,"A\n"b" c, d\ne",Abel\n2,Salt,Berg\n';
  expect(await read(text)).toMatchObject({ ids: ["2"], rejected: [at(2), at(3), at(4)] });
});

test("quotes that were typed by hand are text", async () => {
  const { records } = await read('id,dc.title\n1,"Big" data\n2,A 5" disk\n');
  expect(records.flatMap((item) => texts(item, "dc.title"))).toEqual(['"Big" data', 'A 5" disk']);
});

test("a single column keeps its commas", async () => {
  const { records } = await read('dc.creator\nAbel, Ann\n"Berg, Bo"\n');
  expect(records.flatMap((item) => texts(item, "dc.creator"))).toEqual(["Abel, Ann", "Berg, Bo"]);
});

test("short rows and unnamed columns are each reported once", async () => {
  expect(await read("id,,dc.title,dc.type\n1,x,A\n2,y,B\n")).toMatchObject({
    ids: ["1", "2"],
    warnings: [at(2, "fewer cells"), at(2, "column 2 has no header")],
  });
});

test("any table that csv-stringify writes comes back, wherever the chunks end", async () => {
  const cell = fc.string({ unit: fc.constantFrom(...'a é,;\t"\n\0') });
  const table = fc.array(fc.array(cell, { minLength: 2, maxLength: 4 }), { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(
      table,
      fc.constantFrom(",", ";", "\t"),
      fc.integer({ min: 1, max: 30 }),
      async (cells, delimiter, length) => {
        const chunks = stringify(cells, { delimiter }).match(new RegExp(`[^]{1,${length}}`, "g"));
        const found = [];
        for await (const chunk of parseChunks(chunks, new CsvParser(delimiter))) found.push(...chunk);
        expect(found.map((row) => row.cells)).toEqual(cells);
      },
    ),
    { seed: 3, numRuns: 200 },
  );
});

import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseTable } from "../../src/model/tables.js";
import { packagePath } from "../../src/package-root.js";

const TABLE = "# Titles\n\ntitle: dr, prof\nalso a name : Ed ,van der\n";
const parse = (text: string) => parseTable(text, "titles.txt", ["title", "also a name"]);

test("a table gives a row for each line that is no comment", () => {
  expect(parse(TABLE)).toEqual([
    { label: "title", entries: ["dr", "prof"] },
    { label: "also a name", entries: ["Ed", "van der"] },
  ]);
});

test("a table that was saved on Windows gives the same rows", () => {
  expect(parse(`\uFEFF${TABLE.replaceAll("\n", "\r\n")}`)).toEqual(parse(TABLE));
});

test.each([
  ["dr, prof", "a line must have one colon"],
  ["title: dr title: prof", "a line must have one colon"],
  ["title: dr,, prof", "an entry is empty"],
  ["title:", "an entry is empty"],
  ["title: dr # doctor", "a comment needs a line of its own"],
  ["title: se\uFFFDor", "the file must be saved as UTF-8"],
  ["titel: dr", 'the label "titel" must be one of: title, also a name'],
])("the line %j is refused with its file and number", (line, cause) => {
  expect(() => parse(`${TABLE}${line}`)).toThrow(`titles.txt, line 5: ${cause}`);
});

test("a label must fit the table's pattern", () => {
  expect(() => parseTable("USA: America", "countries.txt", /^[A-Z]{2}$/)).toThrow('line 1: the label "USA" must match');
});

test("the README lists every table", () => {
  const readme = readFileSync(packagePath("data", "README.md"), "utf8");
  const tables = readdirSync(packagePath("data"), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".txt"))
    .map((name) => name.replaceAll("\\", "/"));
  expect(tables).toContain("funders.txt");
  expect(tables.filter((name) => !readme.includes(`\`${name}\``))).toEqual([]);
});

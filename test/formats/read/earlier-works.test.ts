import { expect, test } from "vitest";
import { EarlierWorks } from "../../../src/formats/read/earlier-works.js";
import { readFile } from "../../../src/formats/read/read-file.js";
import { at, readPath, save } from "./support.js";

async function warningsOf(...contents: string[]) {
  const works = new EarlierWorks();
  const warnings = [];
  for (const [n, content] of contents.entries()) {
    const reader = (path) => readFile(path, {}, { file: `file${n}`, repository: "local", works });
    warnings.push(...(await readPath(save(content), {}, reader)).warnings);
  }
  return warnings;
}

const table = (title: string, repository = "") =>
  `dc.title,dc.identifier.doi,repository\n"${title}",10.5555/book,${repository}\n`;

test.each([
  [0, "Salt marshes", "SALT-MARSHES."],
  [0, "Salt marshes: a survey", "Salt marshes"],
  [0, "Salt marshes", "Salt marshes - a survey"],
  [0, "Salt marshes: a survey; [Les prés salés]", "Salt marshes: a survey"],
  [0, "Salt marshes", ""],
  [1, "Salt marshes", "Sand dunes"],
  [1, "Salt marshes: part 1", "Salt marshes: part 2"],
])("%i warnings for one DOI on '%s' and '%s'", async (count, one, other) => {
  expect(await warningsOf(table(one), table(other))).toHaveLength(count);
});

test("only records of one repository replace each other", async () => {
  const warnings = await warningsOf(table("Tides"), table("Dunes", "other"), table("Reeds", "local"));
  expect(warnings).toMatchObject([at(2, "file0:2 ")]);
});

test("a handle counts as a DOI does, and an item's own id does not", async () => {
  const files = (id) => ["Tides", "Dunes"].map((title) => `id,handle,dc.title\n${id},123/4,${title}\n`);
  expect(await warningsOf(...files("+"))).toMatchObject([at(2, "same handle, 123/4")]);
  expect(await warningsOf(...files("own"))).toEqual([]);
});

test("every work is remembered as the table grows", () => {
  const works = new EarlierWorks();
  const lines = Array.from({ length: 5000 }, (_, n) => n + 1);
  const replaceAll = (file: string) => lines.map((line) => works.replace(`10.5555/${line}`, file, { file, line }));
  expect(replaceAll("one").filter(Boolean)).toEqual([]);
  expect(replaceAll("two")).toEqual(lines.map((line) => ({ file: "one", line })));
});

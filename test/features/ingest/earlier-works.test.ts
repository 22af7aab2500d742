import { expect, test } from "vitest";
import { EarlierWorks } from "../../../src/features/ingest/earlier-works.js";

const place = { file: "one", line: 2 };

test.each([
  [false, "Salt marshes", "SALT-MARSHES."],
  [false, "Salt marshes: a survey", "Salt marshes"],
  [false, "Salt marshes", "Salt marshes - a survey"],
  [false, "Salt marshes: a survey; [Les prés salés]", "Salt marshes: a survey"],
  [false, "Salt marshes", ""],
  [true, "Salt marshes", "Sand dunes"],
  [true, "Salt marshes: part 1", "Salt marshes: part 2"],
])("it is %s that '%s' and '%s' are different works", (isOtherWork, one, other) => {
  const works = new EarlierWorks();
  works.replace("10.5555/book", one, place);
  expect(works.replace("10.5555/book", other, place)).toEqual({ ...place, isOtherWork });
});

test("ids that differ in case are different ids", () => {
  const works = new EarlierWorks();
  works.replace("a7", "Tides", place);
  expect([works.has("a7"), works.has("A7")]).toEqual([true, false]);
});

test("every work is remembered as the table grows", () => {
  const works = new EarlierWorks();
  const lines = Array.from({ length: 5000 }, (_, n) => n + 1);
  const replaceAll = (file: string) => lines.map((line) => works.replace(`10.5555/${line}`, file, { file, line }));
  expect(replaceAll("one").filter(Boolean)).toEqual([]);
  expect(replaceAll("two")).toEqual(lines.map((line) => ({ file: "one", line, isOtherWork: true })));
});

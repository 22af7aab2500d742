import { expect, test } from "vitest";
import { AUTHOR, generated, JOURNAL } from "../../support/items.js";
import { orcidId } from "../../support/orcid.js";
import { decide, grouping } from "../decide.js";

const ID = orcidId(1);
const papers = (...lists: string[][]) =>
  decide(lists.map((names) => ({ [AUTHOR]: names.map((name) => generated(name, ID)) })));
const holders = ({ links }) =>
  links.filter(({ identifiers }) => identifiers.includes(`orcid:${ID}`)).map(({ value }) => value);

test("an iD that was pasted onto a whole list identifies nobody, and goes to review", () => {
  const result = papers(["Quill, Ada", "Moss, Ben", "Tarn, Ada"], ["Moss, Ben", "Quill, Ada"]);
  expect([grouping(result), holders(result)]).toEqual(["abcba", []]);
  expect(result.links[0].remarks).toBe(`the ORCID iD ${ID} was not used, because it is also given to "Moss, Ben"`);
  expect(result.compare()).toEqual({
    joins: [],
    doubts: [`both are given the ORCID iD ${ID}, but their names differ`],
  });
});

test("the one whom other items know by a pasted iD keeps it", () => {
  const result = papers(["Moss, Ben"], ["Quill, Ada", "Moss, B."]);
  expect([grouping(result), holders(result)]).toEqual(["aab", ["Moss, Ben", "Moss, B."]]);
});

test.each([
  ["Quill, Ada", "Moss, Ben"],
  ["Quill, Ada", "Quill, Ben"],
  ["Quill, A.", "Moss, A."],
  ["Болотова, Анна", "Камышов, Иван"],
])("an iD does not join %s and %s on two items", (one, other) => {
  const result = papers([one], [other], [other], [one]);
  expect([grouping(result), holders(result)]).toEqual(["abba", [one, one]]);
  expect(result.compare().doubts).toContainEqual(expect.stringContaining("their names differ"));
});

test.each([
  ["Quill, Ada", "Moss, Ada"],
  ["Quill, Ada", "Quill-Moss, A."],
  ["Quill, Ada", "Ada, Quill"],
  ["Quill, Elisabeth", "Quill, Beth"],
  ["Quill, J. Ada", "Quill, Ada"],
  ["Kamyshov, Yuri", "Kamishov, Yury"],
  ["Bolotova, Anna", "Болотова, Анна"],
  ["Wang, Wei", "王伟"],
  ["Quill, Ada", "Anonymous"],
])("an iD joins %s and %s", (one, other) => {
  expect(grouping(papers([one], [other]))).toBe("aa");
});

test.each([
  ["Journal of Damp Cellars", "ab"],
  ["J. Slow Riv.", "aa"],
  ["JSR", "aa"],
  ["Slow Rivers and Lakes", "aa"],
])("the ISSN of the Journal of Slow Rivers on %s gives %s", (title, wanted) => {
  const items = ["Journal of Slow Rivers", title].map((one) => ({ [JOURNAL]: one, "dc.relation.issn": "9990-3008" }));
  expect(grouping(decide(items))).toBe(wanted);
});

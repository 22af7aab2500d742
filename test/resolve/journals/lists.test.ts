import { expect, test } from "vitest";
import { JOURNALS } from "../../../src/resolve/journals/record.js";
import { JOURNAL } from "../../support/items.js";
import { registriesOf } from "../../support/registry-copies.js";
import { issn } from "../../support/registry-files.js";
import { decide, grouping } from "../decide.js";

const nlm = (id, title, abbreviation, ...numbers) => ({
  id: `nlm:${id}`,
  title,
  abbreviation,
  issns: numbers.map(issn),
});
const doaj = (title, ...numbers) => ({ id: `doaj:${issn(numbers[0])}`, title, issns: numbers.map(issn) });
const link = (...numbers) => ({ id: `issn-l:${issn(numbers[0])}`, issns: numbers.map(issn) });

const LISTS = [
  nlm(1, "The Fenland journal of mosses : official organ of the Moss Society", "Fenl J Moss", 1, 2),
  nlm(2, "Peat", "Peat (Fenwick)", 3, 4),
  nlm(3, "Bog notes", "Bog Notes", 5),
  nlm(4, "Bog notes", "Bog Notes (Tarn)", 6),
  nlm(5, "Sedge studies", "Sedge Stud", 7, 9),
  nlm(6, "Sedge and rush studies", "Sedge Rush Stud", 8, 9),
  doaj("Open Wetlands", 10, 11),
  doaj("Mire", 12),
];

/** Each row is a title and the numbers of its ISSNs. */
function journals(rows, records = LISTS) {
  const items = rows.map(([title, ...numbers]) => ({ [JOURNAL]: title, "dc.identifier.issn": numbers.map(issn) }));
  return decide(items, {}, registriesOf(JOURNALS, records));
}

test.each([
  ["either ISSN gives the other", ["Fenland Journal of Mosses", 2], [2, 1]],
  ["a title alone gives both", ["Fenland Journal of Mosses, 4(2)"], [1, 2]],
  ["so does the listed abbreviation", ["Fenl. J. Moss"], [1, 2]],
  ["and a title in DOAJ", ["Open Wetlands"], [10, 11]],
  ["an acronym needs its ISSN", ["FJM"], []],
  ["a title that the cataloguer had to qualify needs its ISSN", ["Peat"], []],
  ["or its place", ["Peat (Fenwick)"], [3, 4]],
  ["a title that two journals have needs its ISSN", ["Bog Notes"], []],
  ["one word in a list of open journals proves nothing", ["Mire"], []],
  ["an ISSN of another journal gives nothing", ["Heather Review", 1], [1]],
  ["nor does one whose title is listed elsewhere", ["Sedge Studies", 8], [8]],
  ["an ISSN that two listed journals share is given to neither", ["Sedge Studies", 7], [7]],
])("%s", (_, row, expected) => {
  expect(journals([row]).links[0].identifiers).toEqual(expected.map((number) => `issn:${issn(number)}`));
});

test("an acronym gives way to the listed title, and that to the way in which items write it", () => {
  const [first] = journals([["FJM", 1]]).links;
  expect(first.entity.name).toBe("The Fenland journal of mosses");
  expect(JSON.parse(first.fills).values).toEqual([{ property: "abbreviation", value: "Fenl J Moss" }]);
  expect(first.remarks).toContain(`gives the ISSN ${issn(2)}`);

  const { links } = journals([["FJM", 1], ["Fenland Journal of Mosses"]]);
  expect(links.map(({ entity }) => entity.name)).toEqual(Array(2).fill("Fenland Journal of Mosses"));
});

test.each([
  ["by their ISSN-L", [link(20, 21, 22)]],
  ["one by one", [link(21, 20), link(22, 20)]],
])("the ISSN-L table joins ISSNs that it lists %s", (_, records) => {
  expect(
    grouping(
      journals(
        [
          ["Moor Papers", 21],
          ["Papers of the Moor", 22],
        ],
        records,
      ),
    ),
  ).toBe("aa");
});

test.each([
  ["a list has them as two journals", "ab", [5, 6], LISTS],
  ["the list knows only one of them", "aa", [5, 30], LISTS],
  ["the ISSN-L table does not tie them", "ab", [30, 31], [link(20, 21)]],
])("one title with two ISSNs, where %s, gives %s", (_, expected, numbers, records) => {
  const decided = journals(
    numbers.map((number) => ["Bog Notes", number]),
    records,
  );
  expect(grouping(decided)).toBe(expected);
  expect(decided.compare().joins).toEqual([]);
});

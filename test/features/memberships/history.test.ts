import { expect, test } from "vitest";
import { withFormerPosts } from "../../../src/features/memberships/history.js";

const FIELD = "person.affiliation.name";

/** A row from posts that are written as `unit from..until`. `hired:` marks a start that is the date of hiring. */
function row(posts: string[], title = "Reader") {
  const values = posts.map((text) => {
    const [, value, hired, from, until] = /^(\w*) ?(hired:)?([\d-]+)?(?:\.\.([\d-]+)?)?$/.exec(text);
    return { value, period: { from, until }, ...(hired && { sinceHired: true }) };
  });
  return { id: "1", metadata: { [FIELD]: values, "person.jobTitle": [{ value: title }] } };
}

function reload(earlier, later, day = "2024-06-10") {
  return { id: "1", metadata: withFormerPosts(later, earlier, day) };
}

function postsIn({ metadata }) {
  return metadata[FIELD].map(({ value, period }) => `${value} ${period?.from ?? ""}..${period?.until ?? ""}`);
}

test.each([
  ["a move without dates", ["A"], ["B"], ["B 2024-06-10..", "A ..2024-06-09"]],
  ["a dated move", ["A 2015"], ["B 2020-03"], ["B 2020-03..", "A 2015..2020-02-29"]],
  ["a move that is yet to come", ["A 2015"], ["B 2025"], ["B 2025..", "A 2015..2024-12-31"]],
  ["a move under the date of hiring", ["A hired:2015"], ["B hired:2015"], ["B 2024-06-10..", "A 2015..2024-06-09"]],
  ["a corrected unit", ["A 2015"], ["B 2015"], ["B 2015.."]],
  ["a corrected start", ["A 2015"], ["A 2016"], ["A 2016.."]],
  ["an end", ["A 2015"], ["A 2015..2023"], ["A 2015..2023"]],
  ["an end that is taken back", ["A 2015..2023"], ["A 2015"], ["A 2015.."]],
  ["a new contract", ["A 2015..2019"], ["A 2020"], ["A 2020..", "A 2015..2019"]],
  ["one of two posts dropped", ["A 2010", "B 2015"], ["A 2010"], ["A 2010..", "B 2015..2024-06-09"]],
  ["a future post withdrawn", ["A 2010", "B 2030"], ["A 2010"], ["A 2010.."]],
  ["a list without dates", ["A 2015"], ["A"], ["A 2015.."]],
  ["a first unit", [" 2015"], ["A"], ["A 2015.."]],
  ["a list without units", ["A 2015"], [], [" 2024-06-10..", "A 2015..2024-06-09"]],
])("%s, and the same list again a month later", (_, earlier, later, expected) => {
  const once = reload(row(earlier), row(later));
  expect(postsIn(once)).toEqual(expected);
  expect(JSON.stringify(reload(once, row(later), "2024-07-10"))).toBe(JSON.stringify(once));
});

test("a promotion's new start keeps the years before it", () => {
  const promoted = reload(row(["A 2015"]), row(["A 2022"], "Professor"));
  expect(postsIn(promoted)).toEqual(["A 2022..", "A 2015..2021-12-31"]);
});

test("a return to a unit is a new post", () => {
  const back = reload(reload(row(["A"]), row(["B"])), row(["A"]), "2026-01-01");
  expect(postsIn(back)).toEqual(["A 2026-01-01..", "B 2024-06-10..2025-12-31", "A ..2024-06-09"]);
});

import { expect, test } from "vitest";
import { KnownEntities } from "../../src/resolve/plan/known-entities.js";
import { employmentOf, writeEmployment, yearsOutside } from "../../src/resolve/trusted/employment.js";

function rowWith(...posts: object[]) {
  const qualifier = writeEmployment({ "person.affiliation.name": posts }, "local");
  return { name: "Abel, Ann", qualifier, identifiers: ["@row/local:researcher:1"] };
}

function knownWithPhysics() {
  let next = 0;
  const known = new KnownEntities({ entityId: () => `e${next++}`, nextNumber: () => next++ });
  const name = "Department of Physics";
  const identifiers = ["@row/local:orgunit:PHY", ":local/PHY"];
  known.use(known.create("orgunit", name, false), { name, qualifier: "", identifiers });
  return known;
}

test("a matcher sees the years of all posts, and the names of units that are given by code", () => {
  const row = rowWith(
    { value: "Botany", period: { from: "2001-03", until: "2004-08-31" } },
    { value: "PHY", authority: "PHY", period: { from: "2004-09-01", until: "2008" } },
    { value: "", period: { from: "2015" } },
  );
  const employment = employmentOf([row], knownWithPhysics());

  expect(employment.units).toEqual(["Botany", "PHY", "Department of Physics"]);
  expect([1998, 2001, 2008, 2010, 2014, 2040, null].map((year) => yearsOutside(employment, year))).toEqual([
    3,
    0,
    0,
    2,
    1,
    0,
    undefined,
  ]);
});

test("a list without dates says nothing of years, and only a row's own alias says anything", () => {
  const row = rowWith({ value: "Botany" });
  expect(employmentOf([row], knownWithPhysics())).toEqual({ years: [], units: ["Botany"] });
  expect(employmentOf([{ ...row, identifiers: [] }], knownWithPhysics())).toEqual({ years: [], units: [] });
});

import { describe, expect, test } from "vitest";
import { curator } from "../../support/curation.js";
import { testCris } from "../../support/installation.js";
import { AFFILIATION, AUTHOR, generated, item } from "../../support/items.js";
import { decide, decideValues, grouping } from "../decide.js";

const DEPARTMENT = "dc.relation.dept";
const affiliations = (values, strictness = "normal") =>
  decideValues(AFFILIATION, values, { entity: "orgunit", strictness });

describe("institutions", () => {
  test.each([
    ["Technical University of Munich", "TU Muenchen", "Technische Universität München"],
    ["Moor Institute of Technology", "Moor Inst. of Technol."],
    ["Fen Wick University", "Fenwick University"],
    ["University of California, Davis", "UC Davis", "University of California at Davis"],
    ["Fenwick Peat Research Institute (FPRI)", "FPRI"],
    ["Ministry of Health, Nairobi, Kenya", "Ministry of Health of Kenya"],
    ["University of Tarn, Tarn", "University of Tarn, Fenwick"],
    ["International Peat Research Institute, Kenya", "International Peat Research Institute, Peru"],
    ["Department of Botany, Bogworks, Fenwick, OH", "Division of Physics, Bogworks, Fenwick, OH", "Bogworks"],
    ["Department of Botany, Fenwick, Tarnland, Norway", "Department of Botany, Fenwick, Norway"],
    ["Institut für Botanik der Freien Universität Tarn", "Free University of Tarn"],
    [
      "University of Maine, Tarn County",
      "University of Maine Tarn County, Tarn, ME",
      "Department of Botany, University of Maine - Tarn County, Tarn, USA",
    ],
    ["Moor University, Tarn County, Taiwan", "Moor University, Tarn, Taiwan", "Moor University"],
    ["Tarn Quill University", "Quill University, Tarn"],
    ["Norway University of Art, Tarn", "University of Art of Norway, Tarn"],
  ])("%s is also %s", (...values) => {
    expect(grouping(affiliations(values))).toBe("a".repeat(values.length));
    expect(grouping(affiliations(values.toReversed()))).toBe("a".repeat(values.length));
  });

  test.each([
    ["University of California, Davis", "University of California, Irvine", "University of California"],
    ["Moor University, North Campus", "Moor University, South Campus"],
    ["University of Maine", "University of Maine, Tarn County"],
    ["University of Maine, Tarn County, Tarn, ME", "University of Maine, Tarn, ME"],
    ["University of Maine, Tarn, ME", "University of Maine Tarn County, Tarn, ME"],
    ["Moor College, Ireland", "Moor College, Canada"],
    ["St Brannock's Hospital, Fenwick", "St Brannock's Hospital, Tarn"],
    ["University Hospital, Fenwick", "University Hospital, Tarn", "University Hospital"],
    ["Tarn State University", "University of Tarn", "Tarn University Hospital", "Tarn"],
    ["University of Washington", "Washington University"],
    ["Université Paris 6, France", "Université Paris 7, France"],
    ["University 1", "University 2"],
    ["Institute of Botany, Czech Academy of Sciences", "Institute of Physics, Czech Academy of Sciences"],
  ])("%s is not %s", (...values) => {
    expect(grouping(affiliations(values, "normal"))).toBe("abcd".slice(0, values.length));
  });

  test.each([
    "Department of Botany, %, Oslo",
    "Department of Botany, %, Tarn, Norway",
    "Department of Botany, % 3 , Tarn, Norway",
    "Department of Botany, % Sciences, Tarn",
    "Department of Botany, % Research Group, Tarn",
    "Institute of Botany, %, Tarn",
    "Stroke Clinic, %, Tarn",
    "Moss Breeding, %, Tarn",
    "Institut für Botanik der %-Universität Tarn",
    "% College, University of London",
  ])("two employers stay apart in %j", (pattern) => {
    const decided = affiliations(["Bogworks", "Heron", "Bogworks"].map((name) => pattern.replace("%", name)));
    expect(grouping(decided)).toBe("aba");
    expect(decided.compare().joins).toEqual([]);
  });

  test.each([
    ["University of Tarn, Tarn, Fenwick", "Université de Fenwick à Tarn"],
    ["University of Tarn, Fenwick", "Fenwick University, Tarn"],
    ["University of Art of Norway", "Norway University of Art, Tarn, Sweden"],
    ["University of Art of Norway", "Norway University of Art"],
    ["Institute of Botany, Tarn", "Institute of Botany, Bogworks, Tarn"],
  ])("%s shares its words with %s, and no more", (...values) => {
    for (const ordered of [values, values.toReversed()]) {
      const decided = affiliations(ordered);
      expect(grouping(decided)).toBe("ab");
      expect(decided.compare().joins).toEqual([]);
    }
  });

  test("a name that fits two chooses neither, and gathers on a third", () => {
    const decided = affiliations(["Moor College, Ireland", "Moor College, Canada", "Moor College", "Moor College"]);
    expect(grouping(decided)).toBe("abcc");
    expect(decided.compare()).toEqual({ joins: [], doubts: ["same name, but another fits too"] });
  });

  test("different identifiers keep equal names apart", () => {
    const values = [generated("Moor University", "1", "staff"), generated("Moor University", "2", "staff")];
    expect(grouping(affiliations(values, "loose"))).toBe("ab");
  });

  test.each([
    [["University of Tarn", "Tarn University"], "ab", "aa", "aa"],
    [["Moor University, Fenwick", "Moor University, Tarn"], "ab", "ab", "aa"],
  ])("strictness decides %j", (values, ...expected) => {
    expect(["strict", "normal", "loose"].map((level) => grouping(affiliations(values, level)))).toEqual(expected);
  });

  test("the entity takes the fullest name, and the link says what was read", () => {
    const { links } = affiliations(["Dept. of Botany, Univ. of Tarn", "University of Tarn", "Tarn Univ."]);
    expect(links[0].entity.name).toBe("University of Tarn");
    expect(links[0].remarks).toBe('read as "Univ. of Tarn"');
    expect(links.map(({ basis }) => basis)).toEqual(["new", "evidence", "evidence"]);
  });

  test.each(["N/A", "none", "-", "Independent researcher", "ada@tarn.example"])("%s is skipped", (value) => {
    expect(affiliations([value]).links).toMatchObject([
      { basis: "skipped", reason: expect.stringMatching(/^the value/) },
    ]);
  });

  test("under match: name the value stays whole", () => {
    const value = "Department of Botany, University of Tarn";
    const { links } = decideValues(AFFILIATION, [value], { entity: "orgunit", match: "name" });
    expect(links[0].entity.name).toBe(value);
  });

  test("the second pass joins what a later value connects, unless they must stay apart", () => {
    const decided = affiliations(["FPRI", "Fenwick Peat Research Institute", "Fenwick Peat Research Institute (FPRI)"]);
    expect(grouping(decided)).toBe("abb");
    expect(decided.compare().joins).toEqual(["FPRI is the acronym given for Fenwick Peat Research Institute"]);
    expect(decided.compare(() => true)).toEqual({ joins: [], doubts: [] });
  });

  test("a misspelling goes to review", () => {
    expect(affiliations(["Fenwickham University", "Fenwikham University"]).compare()).toEqual({
      joins: [],
      doubts: ["the names differ by one letter"],
    });
  });
});

describe("departments", () => {
  test("a department is one unit for each parent", () => {
    const decided = decideValues(DEPARTMENT, [
      "Department of Physics, University of Tarn",
      "Department of Physics, Moor University",
      "Tarn University, Physics Dept.",
      "Department of Botany, University of Tarn",
      "Department of Physics",
    ]);
    expect(grouping(decided)).toBe("abacd");
    expect(grouping(decided, "parent")).toBe("abaa");
  });

  test("an employer with a bare name is a parent too", () => {
    const values = ["Botany, Bogworks", "Botany, Heron", "Physics, Bogworks"].map(
      (part) => `Department of ${part}, Oslo`,
    );
    const decided = decideValues(DEPARTMENT, values);
    expect(grouping(decided)).toBe("abc");
    expect(grouping(decided, "parent")).toBe("aba");
  });

  test("the parent comes from the item's affiliations only when they agree", () => {
    const decided = decide([
      { [DEPARTMENT]: "Department of Physics, University of Tarn" },
      { [DEPARTMENT]: "Physics", [AFFILIATION]: ["Univ. of Tarn", "Moss Group, University of Tarn, Norway"] },
      { [DEPARTMENT]: "Department of Physics", [AFFILIATION]: ["University of Tarn", "Moor University"] },
    ]);
    expect(grouping(decided, DEPARTMENT)).toBe("aab");
  });

  test("a bare department matches within its repository only", () => {
    const items = ["east", "west", "east"].map((name) => ({
      "@repository": name,
      [DEPARTMENT]: "Department of Physics",
    }));
    const decided = decide(items);
    expect(grouping(decided)).toBe("aba");
    expect(decided.compare()).toEqual({ joins: [], doubts: [] });
  });

  test("an institution in a department field is that institution", () => {
    const { links } = decide([{ [DEPARTMENT]: "Moor University", [AFFILIATION]: "Moor University" }]);
    expect(links).toHaveLength(2);
    expect(links[0].entity).toBe(links[1].entity);
  });
});

describe("through the database", () => {
  test("a unit's parent and an author's affiliation point at one institution", async () => {
    const cris = await testCris({});
    await cris.apply(item("1", { [DEPARTMENT]: "Department of Physics, University of Tarn, Norway" }));
    await cris.apply(item("2", { [AUTHOR]: "Quill, Ada", [AFFILIATION]: "Moss Group, Tarn Univ., Tarn, Norway" }));
    expect(await cris.names("orgunit")).toEqual(["Department of Physics", "University of Tarn"]);
    const { id } = await cris.entity("University of Tarn");
    expect((await cris.entity("Department of Physics")).properties.parent).toMatchObject([{ authority: id }]);
    expect((await cris.entity("Quill, Ada")).properties.principalaffiliation).toMatchObject([{ authority: id }]);
    expect(await cris.linked("1", "parent")).toEqual([id]);

    await cris.apply(item("1"), item("2"));
    expect(await cris.names("orgunit")).toEqual([]);
    await cris.apply(item("3", { [AFFILIATION]: "Universität Tarn" }));
    expect(await cris.linked("3")).toEqual([id]);
  });

  test("whole values stored under match: name become one institution at a reprocess", async () => {
    const before = await testCris();
    await before.apply(
      item("1", { [AFFILIATION]: "Department of Physics, University of Tarn" }),
      item("2", { [AFFILIATION]: "Univ. of Tarn, Tarn, Norway" }),
    );
    expect(await before.names("orgunit")).toHaveLength(2);
    await before.close();
    const cris = await testCris({}, { env: before.env });
    await curator(cris).reprocess();
    expect(await cris.names("orgunit")).toEqual(["University of Tarn"]);
  });
});

import { describe, expect, test } from "vitest";
import { secondPass } from "../../../src/pipeline/second-pass/second-pass.js";
import { testCris } from "../../support/installation.js";
import { AFFILIATION, AUTHOR, deletion, EDITOR, generated, item, paper } from "../../support/items.js";

const ORCID_A = "0000-0002-1825-0097";
const ORCID_B = "0000-0001-5109-3700";

async function repository(strictness = "normal") {
  const mapping = { [AFFILIATION]: { shortName: "principalaffiliation" } };
  const cris = await testCris({ fields: { [AUTHOR]: { entity: "researcher", strictness, mapping } } });
  /** The entity of each item's first author. */
  const firstAuthors = async (...ids: string[]) => Promise.all(ids.map(async (id) => (await cris.linked(id))[0]));
  const people = async (...ids: string[]) => new Set(await firstAuthors(...ids)).size;
  return { cris, firstAuthors, people };
}

describe("the first pass", () => {
  test("a rare full name links on its own, in either order, and takes the fuller form", async () => {
    const { cris } = await repository();
    await cris.apply(paper("1", "Carberry, Josiah"), paper("2", "Josiah Carberry"), paper("3", "Carberry, Josiah S."));
    expect(await cris.names()).toEqual(["Carberry, Josiah S."]);
    expect(await cris.links("2")).toMatchObject([{ confidence: 500, reason: "same rare name" }]);
  });

  test.each(["Wang, Wei", "Smith, John", "Carberry, J.", "王伟"])(
    "%s needs evidence in both passes, even in an empty repository",
    async (name) => {
      const { cris, people } = await repository();
      await cris.apply(paper("1", name), paper("2", name));
      await secondPass(cris.installation);
      expect(await people("1", "2")).toBe(2);
    },
  );

  test("a shared co-author chooses between namesakes, and the reason names her", async () => {
    const { cris, firstAuthors } = await repository();
    await cris.apply(paper("1", "Wang, Wei", "Tarn, Piet"), paper("2", "Wang, Wei", "Quill, Adaline"));
    await cris.apply(paper("3", "Wang, Wei", "Quill, Adaline"));
    const [first, second, third] = await firstAuthors("1", "2", "3");
    expect([third === first, third === second]).toEqual([false, true]);
    expect((await cris.links("3"))[0]?.reason).toBe("same name; shares 1 co-author (Quill, Adaline)");
  });

  test("a shared affiliation is evidence", async () => {
    const { cris, people } = await repository();
    const at = (id: string, place: string) => item(id, { [AUTHOR]: "Carberry, J.", [AFFILIATION]: place });
    await cris.apply(at("1", "Bog Institute, Tarn College"), at("2", "Fen University"), at("3", "Tarn College (Bog)"));
    expect([await people("1", "3"), await people("1", "2")]).toEqual([1, 2]);
  });

  test("a restricted value is no evidence, so no reason quotes it", async () => {
    const { cris, people } = await repository();
    const secret = (value: string) => ({ value, securityLevel: 1 });
    const metadata = {
      [AUTHOR]: [{ value: "Wang, Wei" }, secret("Quill, Adaline")],
      "dc.title": [secret("Frazil ice")],
    };
    await cris.apply({ id: "1", metadata }, { id: "2", metadata });
    expect(await people("1", "2")).toBe(2);
    expect(JSON.stringify(await cris.sql("select clues, reason from cris.link"))).not.toMatch(/quill|frazil/i);
  });

  test("a co-author among hundreds proves little", async () => {
    const { cris, people } = await repository();
    const crowd = (prefix: string) => Array.from({ length: 400 }, (_, n) => `${prefix}${n}, Zed`);
    const others = (prefix: string) => ["Quill, Adaline", ...crowd(prefix)];
    await cris.apply(paper("1", "Wang, Wei", ...others("Fen")), paper("2", "Wang, Wei", ...others("Bog")));
    expect(await people("1", "2")).toBe(2);
    expect(await cris.sql("select 1 from cris.link where length(clues) > 1000")).toEqual([]);
  });

  test("bare mentions do not guess between identified namesakes, and gather on one researcher", async () => {
    const { cris, people } = await repository();
    const name = "Carberry, Josiah";
    await cris.apply(paper("1", generated(name, ORCID_A)), paper("2", generated(name, ORCID_B)));
    await cris.apply(paper("3", name), paper("4", name));
    await secondPass(cris.installation);
    expect([await people("1", "2", "3"), await people("3", "4")]).toEqual([3, 1]);
  });

  test("an orphan is revived by its name", async () => {
    const { cris, firstAuthors } = await repository();
    await cris.apply(paper("1", "Wang, Wei"));
    const before = await firstAuthors("1");
    await cris.apply(deletion("1"), paper("2", "Wang, Wei"));
    expect(await firstAuthors("2")).toEqual(before);
  });

  test("a group is one entity, and a value that is no name is none", async () => {
    const cris = await testCris({});
    await cris.apply(paper("1", "Ice Study Group", "et al."), paper("2", "ICE study group"));
    await cris.apply(item("3", { [EDITOR]: "Quill et al." }));
    expect(await cris.names()).toEqual(["Ice Study Group"]);
    expect(await cris.links("3")).toMatchObject([{ outcome: "skipped", reason: "the value names several people" }]);
  });

  test.each([
    ["loose", "Carberry, J.", 1],
    ["normal", "Carberry, J.", 2],
    ["normal", "Carberry, David", 1],
    ["strict", "Carberry, David", 2],
    ["strict", "Carberry, Josiah", 1],
  ])("under %s, %s twice is %i", async (strictness, name, count) => {
    const { cris, people } = await repository(strictness);
    await cris.apply(paper("1", name), paper("2", name));
    expect(await people("1", "2")).toBe(count);
  });
});

describe("the second pass", () => {
  test("joins namesakes once a later item connects them", async () => {
    const { cris, people } = await repository();
    await cris.apply(paper("1", "Wang, Wei", "Tarn, Piet"), paper("2", "Wang, Wei", "Quill, Adaline"));
    await cris.apply(paper("3", "Wang, Wei", "Tarn, Piet", "Quill, Adaline"));
    expect(await people("1", "2", "3")).toBe(2);
    await secondPass(cris.installation);
    expect(await people("1", "2", "3")).toBe(1);
  });

  test("initials do not bridge two people", async () => {
    const { cris, people } = await repository();
    const names = ["Smith, John", "Smith, Jane", "Smith, J."];
    await cris.apply(...names.map((name, n) => paper(`${n}`, name, "Quill, Adaline")));
    await secondPass(cris.installation);
    expect(await people("0", "1", "2")).toBe(3);
  });

  test("the same author on two copies of a work is one person, however common the name", async () => {
    const { cris, people } = await repository("strict");
    const copy = (id: string, name: string) =>
      item(id, { [AUTHOR]: name, "dc.title": "On ice", "dc.identifier.doi": "10.5555/ice" });
    await cris.apply(copy("1", "Wang, W."), copy("2", "Wang, Wei"));
    await secondPass(cris.installation);
    expect(await people("1", "2")).toBe(1);
    expect((await cris.links("2"))[0]?.reason).toContain("on two copies of one work");
  });

  test("namesakes in one list stay two", async () => {
    const { cris } = await repository();
    await cris.apply(paper("1", "Carberry, Josiah", "Carberry, Josiah", "Quill, Adaline"));
    await secondPass(cris.installation);
    expect(new Set(await cris.linked("1")).size).toBe(3);
  });

  test("a slip is left for review when there is evidence, and ignored when there is none", async () => {
    const { cris } = await repository();
    await cris.apply(
      paper("1", "Carberry, Josiah", "Quill, Adaline"),
      paper("2", "Carbery, Josiah", "Quill, Adaline"),
      paper("3", "Carberry, Josiha"),
    );
    await secondPass(cris.installation);
    expect(await cris.names()).toHaveLength(4);
    expect(await cris.sql("select distinct reason from cris.doubt")).toEqual([
      { reason: "the names differ by one letter; shares 1 co-author (Quill, Adaline)" },
    ]);
  });
});

import { expect, test } from "vitest";
import { curator } from "../../support/curation.js";
import { testCris } from "../../support/installation.js";
import { AFFILIATION, AUTHOR, byName, generated, item, keyed, paper } from "../../support/items.js";
import { orcidId } from "../../support/orcid.js";

const FIRST_AUTHOR = { field: AUTHOR, place: 0 };

async function namesakesTakenForOne() {
  const cris = await testCris();
  await cris.apply(
    item("1", { [AUTHOR]: "Wang, Wei", [AFFILIATION]: "Lund" }),
    item("2", { [AUTHOR]: "Wang, Wei", [AFFILIATION]: "Oslo" }),
  );
  const ada = curator(cris);
  const first = await ada.entityOf("1");
  const decision = await ada.decide({ kind: "split", entity: first, links: [{ item: "2" }] });
  return { cris, ada, first, second: await ada.entityOf("2"), decision };
}

test("a split takes along what the item said", async () => {
  const { cris, first, second } = await namesakesTakenForOne();
  expect(await cris.property(first, "principalaffiliation")).toEqual(["Lund"]);
  expect(await cris.property(second, "principalaffiliation")).toEqual(["Oslo"]);
  expect((await cris.links("2", AUTHOR))[0]).toMatchObject({
    confidence: 600,
    reason: expect.stringContaining("split off by Ada"),
  });
});

test.each([
  ["moves", [paper("2", "Berg, Bo", "Wang, Wei")]],
  ["is respelt", [paper("2", "WANG WEI")]],
  ["is withdrawn and comes back", [{ ...paper("2", "Wang, Wei"), withdrawn: true }, paper("2", "Wang, Wei")]],
  ["is removed and added again", [paper("2", "Berg, Bo"), paper("2", "Wang, Wei")]],
])("a split holds when the value %s, and can still be undone", async (_, events) => {
  const { cris, ada, first, second, decision } = await namesakesTakenForOne();
  await cris.apply(...events);
  await ada.reprocess();
  expect((await cris.linked("2", AUTHOR)).at(-1)).toBe(second);

  await ada.undo(decision);
  expect((await cris.linked("2", AUTHOR)).at(-1)).toBe(first);
  expect(await cris.entity(second)).toMatchObject({ status: "merged", mergedInto: first });
});

test.each(["Wei Wang", "Wang, Wei B."])("a split holds when the name is rewritten as %s", async (name) => {
  const { cris, second } = await namesakesTakenForOne();
  await cris.apply(paper("2", "Berg, Bo", name));
  expect((await cris.links("2"))[1]).toMatchObject({ entity: second, reason: expect.stringContaining("split off") });
});

test("a split follows its value to another field, and passes to no other name", async () => {
  const { cris, ada, first, second, decision } = await namesakesTakenForOne();
  await cris.apply(paper("2", "Wang, Li"));
  expect(await cris.linked("2")).not.toContain(second);

  await cris.apply(item("2", { "dc.contributor.editor": "Wang, Wei" }));
  expect(await cris.linked("2")).toEqual([second]);
  await ada.undo(decision);
  expect(await cris.linked("2")).toEqual([first]);
});

test("an undone merge stays undone while the repository goes on sending the id that it copied", async () => {
  const cris = await testCris();
  await cris.apply(paper("1", "Abel, Ann"), paper("2", "Berg, Bo"));
  const ada = curator(cris);
  const [ann, bo] = [await ada.entityOf("1"), await ada.entityOf("2")];
  const merge = await ada.decide({ kind: "merge", keep: ann, others: [bo] });
  await cris.apply(paper("2", keyed("Berg, Bo", ann)));
  await ada.undo(merge);

  await cris.apply(item("2", { [AUTHOR]: keyed("Berg, Bo", ann), "dc.title": "Tides" }));
  await ada.reprocess();
  expect(await cris.linked("2")).toEqual([bo]);
});

test("a split that is undone while its item is withdrawn does not come back with it", async () => {
  const { cris, ada, first, decision } = await namesakesTakenForOne();
  await cris.apply({ ...paper("2", "Wang, Wei"), withdrawn: true });
  await ada.undo(decision);
  await cris.apply(paper("2", "Wang, Wei"));
  expect((await cris.links("2"))[0]).toMatchObject({ entity: first, reason: expect.not.stringContaining("split") });
});

test("a split needs links of that entity, and must leave one", async () => {
  const { ada, first } = await namesakesTakenForOne();
  await expect(ada.decide({ kind: "split", entity: first, links: [{ item: "2" }] })).rejects.toThrow("no such link");
  await expect(ada.decide({ kind: "split", entity: first, links: [{ item: "1" }] })).rejects.toThrow("every link");
  await expect(ada.decide({ kind: "split", entity: first, links: [{ item: "9" }] })).rejects.toThrow("no item 9");
});

test("an identifier goes with a split only when no other value holds it in place", async () => {
  const cris = await testCris();
  const identified = generated("Wang, Wei", orcidId(1));
  await cris.apply(paper("1", "Wang, Wei"), paper("2", identified), paper("3", identified));
  const ada = curator(cris);
  const entity = await ada.entityOf("1");
  const orcidOf = async (id: string) => (await cris.entity(await ada.entityOf(id))).identifiers.orcid;

  const one = await ada.decide({ kind: "split", entity, links: [{ item: "2" }] });
  expect([await orcidOf("2"), await orcidOf("3")]).toEqual([undefined, [orcidId(1)]]);
  await ada.undo(one);
  await ada.decide({ kind: "split", entity, links: [{ item: "2" }, { item: "3" }] });
  expect([await orcidOf("1"), await orcidOf("3")]).toEqual([undefined, [orcidId(1)]]);
});

test("a relink beats the value's own key, also after the item is sent again", async () => {
  const cris = await testCris();
  const mistaken = paper("2", keyed("Abel, A.", "key-1"));
  await cris.apply(paper("1", keyed("Abel, Ann", "key-1")), mistaken, paper("3", "Abel, Axel"));
  const ada = curator(cris);
  const axel = await ada.entityOf("3");
  await ada.decide({ kind: "relink", link: { item: "2", ...FIRST_AUTHOR }, entity: axel });
  await cris.apply(mistaken, paper("4", keyed("A. Abel", "key-1")));

  expect(await cris.linked("2")).toEqual([axel]);
  expect(await cris.linked("4")).toEqual(await cris.linked("1"));
});

test("a skipped value can be linked by hand, and then fills its entity", async () => {
  const cris = await testCris(
    byName({
      fields: {
        "dc.creator": { entity: "researcher" },
        [AUTHOR]: { entity: "researcher", create: false, mapping: { [AFFILIATION]: { shortName: "employer" } } },
      },
    }),
  );
  await cris.apply(item("1", { "dc.creator": "Abel, Ann" }), item("2", { [AUTHOR]: "A.A.", [AFFILIATION]: "Lund" }));
  const ada = curator(cris);
  await ada.decide({
    kind: "relink",
    link: { item: "2", ...FIRST_AUTHOR },
    entity: await ada.entityOf("1", "dc.creator"),
  });
  expect(await cris.property("Abel, Ann", "employer")).toEqual(["Lund"]);
});

test("an unlinked value stays unlinked", async () => {
  const cris = await testCris();
  await cris.apply(paper("1", "Staff, Library"));
  const ada = curator(cris);
  await ada.decide({ kind: "relink", link: { item: "1", ...FIRST_AUTHOR }, entity: null });
  await cris.apply(paper("1", "Berg, Bo", "Staff, Library"));
  await ada.reprocess();

  expect((await cris.links("1"))[1]).toMatchObject({
    outcome: "skipped",
    reason: expect.stringContaining("unlinked by Ada"),
  });
  expect(await cris.names()).toEqual(["Berg, Bo"]);
});

test("a decision that a later one has overridden says which to undo first", async () => {
  const { ada, first, decision } = await namesakesTakenForOne();
  const later = await ada.decide({ kind: "relink", link: { item: "2", ...FIRST_AUTHOR }, entity: first });
  await expect(ada.undo(decision)).rejects.toThrow(`Decision ${later.id} has since moved`);
});

test("two keys that were taken for one person come apart when they stand in one list", async () => {
  const cris = await testCris();
  const [one, other] = [keyed("Lee, Jin", "key-1"), keyed("Lee, Jin", "key-2")];
  await cris.apply(paper("1", one), paper("2", other), paper("3", one, other));

  const both = await cris.linked("3");
  expect(new Set(both).size).toBe(2);
  expect([...(await cris.linked("1")), ...(await cris.linked("2"))]).toEqual(both);
});

test("a bare name gives way when its list gains a namesake with that entity's identifier", async () => {
  const cris = await testCris();
  const identified = generated("Lee, Jin", orcidId(1));
  await cris.apply(paper("1", identified), paper("2", "Lee, Jin"));
  await cris.apply(paper("2", "Lee, Jin", identified));

  const [bare, known] = await cris.linked("2");
  expect([known]).toEqual(await cris.linked("1"));
  expect(bare).not.toBe(known);
});

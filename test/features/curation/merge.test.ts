import { expect, test } from "vitest";
import { curator } from "../../support/curation.js";
import { testCris } from "../../support/installation.js";
import {
  AFFILIATION,
  AUTHOR,
  byName,
  deletion,
  generated,
  item,
  JOURNAL,
  keyed,
  onDay,
  paper,
} from "../../support/items.js";
import { orcidId } from "../../support/orcid.js";

async function twoSpellings() {
  const cris = await testCris();
  await cris.apply(
    item("1", { [AUTHOR]: "Smith, Jo", [AFFILIATION]: "Lund" }),
    item("2", { [AUTHOR]: "Smyth, Jo", [AFFILIATION]: "Lunds" }),
  );
  const ada = curator(cris);
  return { cris, ada, smith: await ada.entityOf("1"), smyth: await ada.entityOf("2") };
}

test("a merge moves the links, keeps the old id, and says who made it", async () => {
  const { cris, ada, smith, smyth } = await twoSpellings();
  const decision = await ada.decide({ kind: "merge", keep: smith, others: [smyth] });

  expect(decision).toMatchObject({ kind: "merge", author: "Ada", entities: [smith, smyth], undoneAt: null });
  expect(await cris.entity(smyth)).toMatchObject({ status: "merged", mergedInto: smith });
  expect((await cris.links("2", AUTHOR))[0]).toMatchObject({
    entity: smith,
    confidence: 600,
    reason: expect.stringContaining("merged by Ada"),
  });
});

test("other entities' properties follow a merge and its undoing", async () => {
  const { cris, ada, smyth } = await twoSpellings();
  const [lund, lunds] = [await ada.entityOf("1", AFFILIATION), await ada.entityOf("2", AFFILIATION)];
  const pointer = async () => (await cris.entity(smyth)).properties.principalaffiliation?.[0]?.authority;

  const decision = await ada.decide({ kind: "merge", keep: lund, others: [lunds] });
  expect(await pointer()).toBe(lund);
  await ada.undo(decision);
  expect(await pointer()).toBe(lunds);
});

test("a merge outlasts later events and a reprocess, and takes in the old name and the old id", async () => {
  const { cris, ada, smith, smyth } = await twoSpellings();
  await ada.decide({ kind: "merge", keep: smith, others: [smyth] });
  await cris.apply(paper("2", "SMYTH, JO"), paper("3", "Smyth, Jo"), paper("4", keyed("Someone", smyth)));
  await ada.reprocess();

  expect(await cris.linked(undefined, AUTHOR)).toEqual([smith, smith, smith, smith]);
});

test("undoing a merge sends later links to the entity that they belong to", async () => {
  const { cris, ada, smith, smyth } = await twoSpellings();
  const decision = await ada.decide({ kind: "merge", keep: smith, others: [smyth] });
  await cris.apply(paper("3", "Smith, Jo"), paper("4", "Smyth, Jo"));
  await ada.undo(decision);

  expect(await cris.linked(undefined, AUTHOR)).toEqual([smith, smyth, smith, smyth]);
});

test("a respelt value goes back with its entity", async () => {
  const { cris, ada, smith, smyth } = await twoSpellings();
  const decision = await ada.decide({ kind: "merge", keep: smith, others: [smyth] });
  await cris.apply(paper("2", generated("SMYTH, JO", orcidId(1))));
  await ada.undo(decision);

  expect(await cris.linked("2")).toEqual([smyth]);
  expect(await cris.entity(smyth)).toMatchObject({ status: "active", identifiers: { orcid: [orcidId(1)] } });
});

test("the earlier of two chained merges can be undone alone", async () => {
  const cris = await testCris();
  await cris.apply(paper("1", "Abel, Ann"), paper("2", "Berg, Bo"), paper("3", "Cruz, Cy"));
  const ada = curator(cris);
  const [a = "", b = "", c = ""] = (await cris.linked()) as string[];
  const first = await ada.decide({ kind: "merge", keep: b, others: [a] });
  await ada.decide({ kind: "merge", keep: c, others: [b] });
  expect((await cris.entity(a)).mergedInto).toBe(c);

  await ada.undo(first);
  expect(await cris.linked()).toEqual([a, c, c]);
});

test("an orphan that was merged comes back as it was, and can still be revived", async () => {
  const cris = await testCris();
  await cris.apply(item("1", { [AUTHOR]: generated("Abel, Ann", orcidId(1)) }, onDay(1)), paper("2", "Berg, Bo"));
  const ada = curator(cris);
  const [orphan, keep] = [await ada.entityOf("1"), await ada.entityOf("2")];
  await cris.apply(deletion("1"));
  const before = await cris.entities();

  await ada.undo(await ada.decide({ kind: "merge", keep, others: [orphan] }));
  expect(await cris.entities()).toEqual(before);
  await cris.apply(paper("3", generated("A.", orcidId(1))));
  expect(await cris.linked("3")).toEqual([orphan]);
});

test("merges that make no sense are refused, and change nothing", async () => {
  const cris = await testCris(byName());
  await cris.apply(item("1", { [AUTHOR]: "Abel, Ann", [JOURNAL]: "Tides" }));
  const ada = curator(cris);
  const [person, journal] = [await ada.entityOf("1"), await ada.entityOf("1", JOURNAL)];

  await expect(ada.decide({ kind: "merge", keep: person, others: [journal] })).rejects.toThrow("of the type journal");
  await expect(ada.decide({ kind: "merge", keep: person, others: [person] })).rejects.toThrow("one entity already");
  await expect(ada.decide({ kind: "merge", keep: person, others: ["nobody"] })).rejects.toThrow("no entity nobody");
  await expect(ada.undo({ id: 99 })).rejects.toThrow("no decision 99");
  expect(await ada.decisions()).toEqual([]);
});

test("a decision is undone once", async () => {
  const { ada, smith, smyth } = await twoSpellings();
  const decision = await ada.decide({ kind: "merge", keep: smith, others: [smyth] });
  expect(await ada.undo(decision)).toMatchObject({ undoneBy: "Ada" });
  await expect(ada.undo(decision)).rejects.toThrow("undone already");
});

test.each([
  ["kept", "1", "Smith, Jo"],
  ["merged", "2", "Smyth, Jo"],
])("the %s entity, whose items went before the undoing, is an orphan under its own name", async (_, gone, name) => {
  const { cris, ada, smith, smyth } = await twoSpellings();
  const own = await ada.entityOf(gone);
  const decision = await ada.decide({ kind: "merge", keep: smith, others: [smyth] });
  await cris.apply(deletion(gone));
  await ada.undo(decision);
  expect(await cris.entity(own)).toMatchObject({ name, status: "orphan" });

  await cris.apply(paper("3", name));
  expect(await cris.linked("3", AUTHOR)).toEqual([own]);
});

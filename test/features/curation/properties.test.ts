import { expect, test } from "vitest";
import { getEntity } from "../../../src/features/search/read.js";
import { curator } from "../../support/curation.js";
import { testCris } from "../../support/installation.js";
import { AUTHOR, byName, generated, ISSUED, item, paper } from "../../support/items.js";
import { orcidId } from "../../support/orcid.js";

const mapping = { room: {}, "dc.subject": { shortName: "topic", useAll: true }, phone: { visibility: 0 } };

async function annAbel(create: boolean | string = true) {
  const cris = await testCris(byName({ create, fields: { [AUTHOR]: { entity: "researcher", mapping } } }));
  await cris.apply(
    item("1", { [AUTHOR]: "Abel, Ann", room: "12", "dc.subject": ["tides", "ise"], phone: "555", [ISSUED]: "2020" }),
  );
  const ada = curator(cris);
  return { cris, ada, entity: await ada.entityOf("1") };
}

test("an edit stands against newer items, and undoing it shows what they say", async () => {
  const { cris, ada, entity } = await annAbel();
  const decision = await ada.decide({ kind: "edit", entity, property: "room", values: [{ value: "14" }] });
  await cris.apply(item("2", { [AUTHOR]: "Abel, Ann", room: "13", [ISSUED]: "2024" }));
  expect((await cris.entity(entity)).properties.room).toEqual([{ value: "14", visibility: 1, source: "curator:Ada" }]);

  await ada.undo(decision);
  expect(await cris.property(entity, "room")).toEqual(["13"]);
});

test("one value can be replaced while the others stay the item's", async () => {
  const { cris, ada, entity } = await annAbel();
  await ada.decide({ kind: "edit", entity, property: "topic", values: [{ value: "ice" }], replaces: ["ise"] });
  expect(await cris.property(entity, "topic")).toEqual(["tides", "ice"]);
  await expect(ada.decide({ kind: "edit", entity, property: "topic", values: [], replaces: ["fog"] })).rejects.toThrow(
    'no value "fog"',
  );
});

test("correcting a private value does not publish it", async () => {
  const { cris, ada, entity } = await annAbel();
  await ada.decide({ kind: "edit", entity, property: "phone", values: [{ value: "556" }] });
  expect((await getEntity(cris.installation, entity, "public")).properties.phone).toBeUndefined();
});

test("a hidden property stays hidden when a later item changes it, and through a merge", async () => {
  const { cris, ada, entity } = await annAbel();
  await ada.decide({ kind: "hide", entity, property: "room" });
  await ada.decide({ kind: "hide", entity, property: "topic", value: "tides" });
  await cris.apply(item("2", { [AUTHOR]: "Abel, A.", room: "13", [ISSUED]: "2024" }));
  const keep = await ada.entityOf("2");
  await ada.decide({ kind: "merge", keep, others: [entity] });

  expect((await getEntity(cris.installation, keep, "public")).properties).toEqual({
    topic: [{ value: "ise", visibility: 1 }],
  });
  expect((await ada.decisions(keep)).map(({ kind }) => kind)).toEqual(["merge", "hide", "hide"]);
});

test("hiding a property that is not there is refused", async () => {
  const { ada, entity } = await annAbel();
  await expect(ada.decide({ kind: "hide", entity, property: "rooom" })).rejects.toThrow("no property rooom");
});

test("a curator's name is not replaced by a fuller one", async () => {
  const cris = await testCris();
  await cris.apply(paper("1", generated("Abel, A.", orcidId(1))));
  const ada = curator(cris);
  const decision = await ada.decide({ kind: "rename", entity: await ada.entityOf("1"), name: "Abel, Ann" });
  await cris.apply(paper("1", generated("Abel, Ann Marie", orcidId(1))));
  expect(await cris.names()).toEqual(["Abel, Ann"]);

  await ada.undo(decision);
  expect(await cris.names()).toEqual(["Abel, Ann Marie"]);
});

test("an approved draft stays active", async () => {
  const { cris, ada, entity } = await annAbel("review");
  const decision = await ada.decide({ kind: "approve", entity });
  await ada.reprocess();
  expect((await cris.entity(entity)).status).toBe("active");
  await expect(ada.decide({ kind: "approve", entity })).rejects.toThrow("not a draft");

  await ada.undo(decision);
  expect((await cris.entity(entity)).status).toBe("draft");
});

import { expect, test } from "vitest";
import { testCris } from "../support/installation.js";
import {
  AFFILIATION,
  AUTHOR,
  byName,
  deletion,
  generated,
  item,
  JOURNAL,
  onDay,
  PROJECT,
  paper,
} from "../support/items.js";
import { orcidId } from "../support/orcid.js";

const DEPARTMENT = "dc.relation.dept";
const [ADA, BO] = ["Quill, Ada", "Lind, Bo"];

test("an edit links what was added, and orphans what was taken away until the next match", async () => {
  const cris = await testCris();
  await cris.apply(paper("1", ADA, BO));
  const { id } = await cris.entity(BO);
  await cris.apply({ type: "modify_metadata", item: item("1", { [AUTHOR]: ADA, [JOURNAL]: "Bog Letters" }) });
  expect(await cris.names()).toEqual(["Bog Letters", ADA]);
  expect(await cris.entity(id)).toMatchObject({ status: "orphan" });

  await cris.apply(paper("2", BO));
  expect(await cris.entity(BO)).toMatchObject({ id, status: "active" });
});

test("reordered authors keep their entities, namesakes included", async () => {
  const cris = await testCris();
  const fields = { [AUTHOR]: [BO, BO, ADA], [AFFILIATION]: ["Tarn College", "Fen Institute", "Heath School"] };
  await cris.apply(item("1", fields));
  const [linked, entities] = [await cris.linked("1", AUTHOR), await cris.entities()];
  await cris.apply(
    item("1", { [AUTHOR]: fields[AUTHOR].toReversed(), [AFFILIATION]: fields[AFFILIATION].toReversed() }),
  );

  expect(await cris.linked("1", AUTHOR)).toEqual(linked.toReversed());
  expect(await cris.entities()).toEqual(entities);
});

test("correcting a name under its iD, or an iD under its name, keeps the entity and drops the mistake", async () => {
  const cris = await testCris();
  await cris.apply(paper("1", generated("Qiull, Ada", orcidId(1)), generated(BO, orcidId(2))), paper("2", BO));
  const [ada, bo] = await cris.linked("1");
  await cris.apply(paper("1", generated(ADA, orcidId(1)), generated(BO, orcidId(3))));

  expect(await cris.entities()).toMatchObject([
    { id: bo, name: BO, identifiers: { orcid: [orcidId(3)] } },
    { id: ada, name: ADA, identifiers: { orcid: [orcidId(1)] } },
  ]);
});

test("withdrawal, leaving the archive and deletion take links and values away, and a return brings the same ones back", async () => {
  const cris = await testCris();
  const archived = item("1", { [AUTHOR]: [BO, BO], [AFFILIATION]: ["Tarn College", "Fen Institute"] });
  await cris.apply(archived);
  const [linked, entities] = [await cris.linked(), await cris.entities()];

  for (const leaving of [{ ...archived, withdrawn: true }, { ...archived, inArchive: false }, deletion("1")]) {
    await cris.apply(leaving);
    expect(await cris.links()).toEqual([]);
    expect(await cris.entities()).toEqual(entities.map((entity) => ({ ...entity, status: "orphan", properties: {} })));
    expect(await cris.items()).toHaveLength("type" in leaving ? 0 : 1);

    await cris.apply(archived);
    expect(await cris.linked()).toEqual(linked);
    expect(await cris.entities()).toEqual(entities);
  }
});

test("an item that is not archived does not hold up the rest of its batch", async () => {
  const cris = await testCris();
  await cris.apply({ ...paper("1", BO), inArchive: false }, paper("2", ADA));

  expect(await cris.entities()).toMatchObject([{ name: ADA }]);
});

test("the newest lastModified wins; without one, or on a tie, the last to arrive", async () => {
  const cris = await testCris();
  await cris.apply({ ...paper("1", ADA), ...onDay(5) });
  await cris.apply({ ...paper("1", "Late, Lou"), ...onDay(4) }, deletion("1", onDay(4)));
  expect(await cris.entities()).toMatchObject([{ name: ADA, status: "active" }]);

  await cris.apply({ ...paper("1", BO), lastModified: "2024-01-05T02:00:00+02:00" });
  expect(await cris.names()).toEqual([BO]);

  await cris.apply(paper("1", ADA), { ...paper("1", "Late, Lou"), ...onDay(4) });
  expect(await cris.names()).toEqual([ADA]);
});

test("a late event does not bring a deleted item back, even when the deletion overtook it", async () => {
  const cris = await testCris();
  await cris.apply({ ...paper("1", ADA), ...onDay(5) }, deletion("1"), deletion("2", onDay(5)));
  await cris.apply({ ...paper("1", ADA), ...onDay(5) }, { ...paper("2", BO), ...onDay(4) });
  expect(await cris.items()).toEqual([]);

  await cris.apply({ ...paper("2", BO), ...onDay(6) });
  expect(await cris.names()).toEqual([BO]);
});

test("a repeated event id is a duplicate within its repository, and items of two repositories stay apart", async () => {
  const cris = await testCris();
  const event = { id: "e1", type: "Install", item: paper("1", ADA) };
  expect(await cris.apply(event, event)).toEqual({ accepted: 1, duplicates: 1 });
  expect(await cris.apply({ ...event, item: paper("1", "Late, Lou") })).toEqual({ accepted: 0, duplicates: 1 });
  expect(await cris.apply({ ...event, repository: "other", item: paper("1", BO) })).toEqual({
    accepted: 1,
    duplicates: 0,
  });

  expect(await cris.links()).toMatchObject([
    { repository: "local", value: ADA },
    { repository: "other", value: BO },
  ]);
});

test("events that the filter leaves out are accepted and change nothing", async () => {
  const cris = await testCris(byName({ events: "Item+Install" }));
  const events = [paper("1", ADA), { type: "Modify", item: paper("1", BO) }, { type: "Add", item: paper("2", BO) }];

  expect(await cris.apply(...events, deletion("1"))).toEqual({ accepted: 4, duplicates: 0 });
  expect(await cris.names()).toEqual([ADA]);
});

test("namesakes that never match each get their own entity back when the item returns", async () => {
  const cris = await testCris(byName({ fields: { [PROJECT]: { entity: "project", match: "never" } } }));
  const twice = item("1", { [PROJECT]: ["Moss Atlas", "Moss Atlas"] });
  await cris.apply(twice);
  const linked = await cris.linked();
  await cris.apply({ ...twice, withdrawn: true });
  await cris.apply(twice);

  expect(new Set(linked).size).toBe(2);
  expect(await cris.linked()).toEqual(linked);
});

test.each([
  [DEPARTMENT, "Department of Physics", AFFILIATION, "University of Tarn", "Moor University"],
  [PROJECT, "Moss Atlas", "oairecerif.funder", "Tarn Research Council", "Moor Foundation"],
])("a corrected context moves a value of %s to the namesake that it means", async (field, name, beside, one, other) => {
  const cris = await testCris({});
  const at = (id: string, place: string) => item(id, { [field]: name, [beside]: place });
  await cris.apply(at("1", one), at("2", other), at("3", one));
  const [first, second] = await cris.linked(undefined, field);
  await cris.apply(at("3", other));

  expect(first).not.toBe(second);
  expect(await cris.linked(undefined, field)).toEqual([first, second, second]);
});

test("an entity that only one item names keeps its id when its context is corrected", async () => {
  const cris = await testCris({});
  const at = (place: string) => item("1", { [DEPARTMENT]: "Department of Physics", [AFFILIATION]: place });
  await cris.apply(at("University of Tarn"));
  const linked = await cris.linked("1", DEPARTMENT);
  await cris.apply(at("Moor University"));

  expect(await cris.linked("1", DEPARTMENT)).toEqual(linked);
  expect(await cris.property("Department of Physics", "parent")).toEqual(["Moor University"]);
});

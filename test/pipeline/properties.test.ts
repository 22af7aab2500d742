import { expect, test } from "vitest";
import { PLACEHOLDER } from "../../src/model/metadata.js";
import { testCris } from "../support/installation.js";
import { AFFILIATION, AUTHOR, byName, deletion, EDITOR, ISSUED, item, onDay } from "../support/items.js";

const ADA = "Quill, Ada";
const EMPLOYER = "principalaffiliation";

function authorsWith(field: object, config: object = {}) {
  return byName({ ...config, fields: { [AUTHOR]: { entity: "researcher", ...field } } });
}

function adaAt(id: string, affiliation: string | string[], year?: string, day = 1) {
  return item(id, { [AUTHOR]: ADA, [AFFILIATION]: affiliation, ...(year && { [ISSUED]: year }) }, onDay(day));
}

test("each author gets the affiliation at their own position, pointing at its orgunit, and a placeholder gives none", async () => {
  const cris = await testCris();
  await cris.apply(
    item("1", {
      [AUTHOR]: ["Sato, Rin", ADA, "Lind, Bo"],
      [AFFILIATION]: [PLACEHOLDER, "Tarn College", "Fen Institute"],
    }),
  );

  expect((await cris.entity("Sato, Rin")).properties).toEqual({});
  expect(await cris.property("Lind, Bo", EMPLOYER)).toEqual(["Fen Institute"]);
  const authority = (await cris.entity("Tarn College")).id;
  expect((await cris.entity(ADA)).properties).toEqual({
    [EMPLOYER]: [{ value: "Tarn College", authority, visibility: 1, source: "item:local/1" }],
  });
});

test("lists of different lengths give nobody an affiliation, and the links say why", async () => {
  const cris = await testCris();
  await cris.apply(
    item("short", { [AUTHOR]: ["Sato, Rin", "Lind, Bo"], [AFFILIATION]: "Tarn College" }),
    adaAt("long", [PLACEHOLDER, "Tarn College"]),
  );

  expect((await cris.entities("researcher")).map(({ properties }) => properties)).toEqual([{}, {}, {}]);
  for (const { reason } of await cris.links(undefined, AUTHOR)) expect(reason).toContain("cannot be paired");
});

test("useAll, constantValue and visibility shape what is copied", async () => {
  const mapping = {
    "dc.subject": { shortName: "topic", useAll: true },
    "local.email": { shortName: "email", visibility: 0 },
    role: { shortName: "role", constantValue: "Author" },
  };
  const cris = await testCris(authorsWith({ mapping }));
  await cris.apply(
    item("1", { [AUTHOR]: ADA, "dc.subject": [PLACEHOLDER, "moss", "peat"], "local.email": "ada@example.org" }),
  );

  expect((await cris.entity(ADA)).properties).toMatchObject({
    topic: [{ value: "moss" }, { value: "peat" }],
    email: [{ value: "ada@example.org", visibility: 0 }],
    role: [{ value: "Author", visibility: 1 }],
  });
});

test("a property holds what the newest item says, and editing an old paper moves nobody back", async () => {
  const cris = await testCris();
  await cris.apply(adaAt("new", "Fen Institute", "2021"), adaAt("old", "Tarn College", "2009"));
  await cris.apply(adaAt("old", "Tarn University", "2009", 9), item("silent", { [AUTHOR]: ADA, [ISSUED]: "2023" }));
  expect(await cris.property(ADA, EMPLOYER)).toEqual(["Fen Institute"]);

  await cris.apply(adaAt("as new", "Heath School", "2021", 5));
  expect(await cris.property(ADA, EMPLOYER)).toEqual(["Heath School"]);

  await cris.apply(deletion("as new"), deletion("new"));
  expect(await cris.property(ADA, EMPLOYER)).toEqual(["Tarn University"]);
});

test("appendMode keeps what all items say, each value once, for as long as one says it", async () => {
  const cris = await testCris(authorsWith({ mapping: { [AFFILIATION]: { shortName: EMPLOYER, appendMode: true } } }));
  await cris.apply(adaAt("1", "Tarn College"), adaAt("2", "Fen Institute"), adaAt("3", "Tarn College"));
  expect((await cris.property(ADA, EMPLOYER)).sort()).toEqual(["Fen Institute", "Tarn College"]);

  await cris.apply(deletion("2"), deletion("3"));
  expect(await cris.property(ADA, EMPLOYER)).toEqual(["Tarn College"]);
});

test("with updates off only the item that made the entity fills it, and a field's setting beats the default", async () => {
  const fields = {
    [AUTHOR]: { entity: "researcher", mapping: { [AFFILIATION]: { shortName: EMPLOYER } } },
    [EDITOR]: { entity: "researcher", updateEnabled: true, mapping: { "dc.subject": { shortName: "topic" } } },
  };
  const cris = await testCris(byName({ allowsUpdateByDefault: false, fields }));
  await cris.apply(adaAt("1", "Tarn College", "2009"), adaAt("2", "Fen Institute", "2021"));
  await cris.apply(item("3", { [EDITOR]: ADA, "dc.subject": "moss" }));
  expect((await cris.entity(ADA)).properties).toMatchObject({
    [EMPLOYER]: [{ value: "Tarn College" }],
    topic: [{ value: "moss" }],
  });

  await cris.apply(adaAt("1", "Tarn University", "2009", 2));
  expect(await cris.property(ADA, EMPLOYER)).toEqual(["Tarn University"]);
});

test("a metric is held once however often its item comes, goes with it, and a bad number is not a zero", async () => {
  const metrics = { "local.hindex": { type: "hindex", compute: "value", rangeByYear: ISSUED } };
  const cris = await testCris(authorsWith({ metrics }));
  const rated = item("1", { [AUTHOR]: [ADA, "Lind, Bo"], "local.hindex": ["12", "high"], [ISSUED]: "2021-03" });
  await cris.apply(rated);
  await cris.apply(rated, { ...rated, id: "2" });

  expect((await cris.entity(ADA)).metrics).toEqual([
    { type: "hindex", count: 12, startDate: "2021-01-01", endDate: "2021-12-31" },
  ]);
  expect((await cris.entity("Lind, Bo")).metrics).toEqual([]);
  expect((await cris.links("1"))[1].reason).toContain("is not a number");

  await cris.apply(deletion("1"), deletion("2"));
  expect((await cris.entity(ADA)).metrics).toEqual([]);
});

test("a controlled property makes a further entity, which is filled in its turn and goes with the item", async () => {
  const fields = {
    [AUTHOR]: { entity: "researcher", mapping: { "local.dept": { shortName: "dept" } } },
    dept: { entity: "orgunit", mapping: { "local.faculty": { shortName: "parent" } } },
    parent: { entity: "orgunit" },
  };
  const cris = await testCris(byName({ fields }));
  await cris.apply(
    item("1", { [AUTHOR]: [ADA, "Lind, Bo"], "local.dept": ["Botany", "Law"], "local.faculty": ["Science", "Arts"] }),
  );

  const pointer = async (value: string) => [{ value, authority: (await cris.entity(value)).id }];
  expect((await cris.entity("Lind, Bo")).properties).toMatchObject({ dept: await pointer("Law") });
  expect((await cris.entity("Law")).properties).toMatchObject({ parent: await pointer("Arts") });
  expect((await cris.entity("Botany")).properties).toMatchObject({ parent: await pointer("Science") });

  await cris.apply(deletion("1"));
  expect(await cris.names()).toEqual([]);
});

test("a cycle of controlled properties ends", async () => {
  const fields = {
    [AUTHOR]: { entity: "researcher", mapping: { "local.dept": { shortName: "dept" } } },
    dept: { entity: "orgunit", mapping: { "local.head": { shortName: "head" }, "local.dept": { shortName: "dept" } } },
    head: { entity: "researcher", mapping: { "local.dept": { shortName: "dept" } } },
  };
  const cris = await testCris(byName({ fields }));
  await cris.apply(item("1", { [AUTHOR]: ADA, "local.dept": "Botany", "local.head": "Lind, Bo" }));

  expect(await cris.status()).toEqual({ pending: 0, waiting: 0, failed: 0 });
  expect(await cris.names()).toEqual(["Botany", "Lind, Bo", ADA]);
  expect(await cris.property("Botany", "head")).toEqual(["Lind, Bo"]);
});

test("a newer item's stand-in does not replace an affiliation", async () => {
  const cris = await testCris();
  await cris.apply(
    item("1", { [AUTHOR]: "Quill, Ada", [AFFILIATION]: "Tarn College", [ISSUED]: "2020" }),
    item("2", { [AUTHOR]: "Quill, Ada", [AFFILIATION]: "N/A", [ISSUED]: "2023" }),
  );
  expect(await cris.property("Quill, Ada", "principalaffiliation")).toEqual(["Tarn College"]);
});

test("a restricted value makes no entity and no property", async () => {
  const cris = await testCris();
  const restricted = (value: string) => ({ value, securityLevel: 2 });
  await cris.apply(
    item("1", { [AUTHOR]: ["Quill, Ada", restricted("Tarn, Piet")], [AFFILIATION]: [restricted("Moss College"), ""] }),
  );
  expect(await cris.entities()).toMatchObject([{ name: "Quill, Ada" }]);
  expect((await cris.entities())[0].properties).toEqual({});
  expect((await cris.links("1", AUTHOR))[1]).toMatchObject({
    outcome: "skipped",
    reason: expect.stringContaining("restricts"),
  });
});

test.each([
  "Quill, Ada <ada@example.org>",
  "Quill, Ada (ada@example.org)",
  "Quill, Ada, ada@example.org",
  "Quill, Ada*",
])("%s makes a researcher with the name alone", async (value) => {
  const cris = await testCris();
  await cris.apply(item("1", { [AUTHOR]: value }));
  expect(await cris.names()).toEqual(["Quill, Ada"]);
});

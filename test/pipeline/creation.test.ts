import { expect, test } from "vitest";
import { PLACEHOLDER } from "../../src/model/metadata.js";
import { testCris } from "../support/installation.js";
import {
  AFFILIATION,
  AUTHOR,
  byName,
  EDITOR,
  generated,
  item,
  JOURNAL,
  keyed,
  PROJECT,
  paper,
} from "../support/items.js";
import { orcidId } from "../support/orcid.js";

test("an archived item gets a researcher, an orgunit, a project and a journal, and a link to each", async () => {
  const cris = await testCris();
  const people = { [AUTHOR]: "Quill, Ada", [EDITOR]: "Quill, Ada", [AFFILIATION]: "Tarn College" };
  await cris.apply(item("1", { ...people, [PROJECT]: "Moss Atlas", [JOURNAL]: "Bog Letters", "dc.title": "On moss" }));

  expect(await cris.entities()).toMatchObject([
    { name: "Bog Letters", type: "journal", status: "active" },
    { name: "Moss Atlas", type: "project", status: "active" },
    { name: "Quill, Ada", type: "researcher", status: "active" },
    { name: "Tarn College", type: "orgunit", status: "active" },
  ]);
  const { id } = await cris.entity("Quill, Ada");
  const link = {
    repository: "local",
    item: "1",
    place: 0,
    value: "Quill, Ada",
    entity: id,
    entities: [id],
    outcome: "linked",
  };
  expect((await cris.links()).filter(({ entity }) => entity === id)).toEqual([
    { ...link, field: AUTHOR, confidence: 600, reason: expect.stringContaining("new researcher") },
    { ...link, field: EDITOR, confidence: 600, reason: "same name" },
  ]);
  expect(await cris.links()).toHaveLength(5);
  expect(await cris.items()).toMatchObject([
    { id: "1", repository: "local", metadata: { [AUTHOR]: [{ value: "Quill, Ada", authority: id, confidence: 600 }] } },
  ]);
});

test("spacing, case, accents, punctuation and Unicode form do not split a name", async () => {
  const cris = await testCris();
  const forms = ["Núñez, Inés M.", "NUNEZ,  INES M", "Núñez, Inés M.".normalize("NFD"), " núñez , inés m. "];
  for (const [at, form] of forms.entries()) await cris.apply(paper(`${at}`, form));

  const { id } = await cris.entity("Núñez, Inés M.");
  expect(await cris.linked()).toEqual([id, id, id, id]);
});

test("equal text makes separate entities of separate types, on one item or two", async () => {
  const cris = await testCris(
    byName({ fields: { [AUTHOR]: { entity: "researcher" }, "local.ship": { entity: "vessel" } } }),
  );
  await cris.apply(
    item("1", { [AUTHOR]: "Ada Quill", "local.ship": "Ada Quill" }),
    item("2", { "local.ship": "Ada Quill" }),
  );

  const [author, ship] = await cris.linked("1");
  expect(await cris.entity(author)).toMatchObject({ type: "researcher" });
  expect(await cris.entity(ship)).toMatchObject({ type: "vessel" });
  expect(await cris.linked("2")).toEqual([ship]);
});

test("two authors of one paper are two people unless they carry the same identifier or key", async () => {
  const cris = await testCris();
  await cris.apply(
    paper("bare", "Lind, Bo", "Lind, Bo"),
    paper("iD", generated("Okoro, Eze", orcidId(1)), generated("Okoro, E.", orcidId(1))),
    paper("key", keyed("Sato, Rin", "rp7"), keyed("Sato, Rin", "rp7")),
  );

  expect(new Set(await cris.linked("bare")).size).toBe(2);
  expect(await cris.names()).toEqual(["Lind, Bo", "Lind, Bo", "Okoro, Eze", "Sato, Rin"]);
});

test("a bare name is not credited to either of two identified namesakes, and the link says why", async () => {
  const cris = await testCris();
  await cris.apply(paper("1", generated("Lind, Bo", orcidId(1))), paper("2", generated("Lind, Bo", orcidId(2))));
  await cris.apply(paper("3", "Lind, Bo"), paper("4", "Lind, Bo"));

  const [first, second, third, fourth] = await cris.linked();
  expect(new Set([first, second, third]).size).toBe(3);
  expect(fourth).toBe(third);
  expect((await cris.links("3"))[0].reason).toContain("2 others have this name");
});

test("match: never gives each item its own entity, and the item keeps it when it comes again", async () => {
  const cris = await testCris(byName({ fields: { [PROJECT]: { entity: "project", match: "never" } } }));
  const items = ["1", "2"].map((id) => item(id, { [PROJECT]: "Moss Atlas" }));
  await cris.apply(...items);
  const linked = await cris.linked();
  await cris.apply(...items);
  await cris.reprocess();

  expect(await cris.names()).toEqual(["Moss Atlas", "Moss Atlas"]);
  expect(await cris.linked()).toEqual(linked);
});

test("create: false links to what exists and creates nothing, review makes drafts, and a field beats the default", async () => {
  const fields = {
    [AUTHOR]: { entity: "researcher" },
    [EDITOR]: { entity: "researcher", create: true },
    [PROJECT]: { entity: "project", create: "review" },
  };
  const cris = await testCris(byName({ create: false, fields }));
  await cris.apply(
    item("1", { [EDITOR]: "Quill, Ada", [PROJECT]: "Moss Atlas" }),
    paper("2", "Quill, Ada", "Lind, Bo"),
  );

  expect(await cris.entities()).toMatchObject([
    { name: "Moss Atlas", status: "draft" },
    { name: "Quill, Ada", status: "active" },
  ]);
  expect(await cris.links("2")).toMatchObject([
    { outcome: "linked", confidence: 600 },
    { outcome: "skipped", confidence: -1, entity: null, reason: expect.stringContaining("creation is switched off") },
  ]);
  expect((await cris.items())[1].metadata[AUTHOR][1]).toEqual({ value: "Lind, Bo" });
});

test("requireAuthority skips bare values in its own field only", async () => {
  const fields = { [AUTHOR]: { entity: "researcher" }, [EDITOR]: { entity: "researcher", requireAuthority: true } };
  const cris = await testCris(byName({ fields }));
  await cris.apply(item("1", { [AUTHOR]: "Quill, Ada", [EDITOR]: ["Quill, Ada", keyed("Lind, Bo", "rp2")] }));

  expect(await cris.links()).toMatchObject([
    { field: AUTHOR, outcome: "linked" },
    { field: EDITOR, outcome: "skipped", reason: expect.stringContaining("requires one") },
    { field: EDITOR, outcome: "linked" },
  ]);
});

test("a value that says nothing keeps its place and gets a reason", async () => {
  const cris = await testCris();
  await cris.apply(paper("1", " ", PLACEHOLDER, "?!", "Quill, Ada"));

  expect(await cris.links()).toMatchObject([
    { place: 0, outcome: "skipped", reason: expect.stringContaining("blank") },
    { place: 1, outcome: "skipped", reason: expect.stringContaining("placeholder") },
    { place: 2, outcome: "skipped", reason: expect.stringContaining("no letters") },
    { place: 3, outcome: "linked" },
  ]);
  expect(await cris.names()).toEqual(["Quill, Ada"]);
});

test("text that PostgreSQL cannot store, or cannot index, costs no event", async () => {
  const cris = await testCris();
  const long = Array.from({ length: 1500 }, (_, n) => (n * 7919).toString(36)).join(" ");
  await cris.apply(item("1", { [AUTHOR]: ["Quill\u0000, Ada", "Lind\ud800, Bo\t\\N"], [PROJECT]: keyed(long, long) }));

  expect(await cris.problems()).toEqual([]);
  expect((await cris.links()).map(({ outcome }) => outcome)).toEqual(["linked", "linked", "linked"]);
});

test("a bare value that is no name makes nobody", async () => {
  const cris = await testCris();
  await cris.apply(paper("1", "et al.", "Anonymous", "Unknown, Unknown"));

  expect((await cris.links()).map(({ outcome }) => outcome)).toEqual(["skipped", "skipped", "skipped"]);
});

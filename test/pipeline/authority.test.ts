import { expect, test } from "vitest";
import { testCris } from "../support/installation.js";
import { AFFILIATION, generated, item, JOURNAL, keyed, PROJECT, paper, referenced } from "../support/items.js";
import { orcidId } from "../support/orcid.js";

const ID = orcidId(1);

test("an identifier finds its entity under any name, source spelling or URL form, and does not rename it", async () => {
  const cris = await testCris();
  await cris.apply(paper("1", generated("Quill, Ada", ID, "ORCID")));
  await cris.apply(
    paper("2", generated("Marsh, Ada Q.", `https://orcid.org/${ID}`)),
    paper("3", referenced("A. Quill", ID.replaceAll("-", ""), "Orcid")),
  );

  const [ada, ...others] = await cris.entities();
  expect(others).toEqual([]);
  expect(ada).toMatchObject({ name: "Quill, Ada", identifiers: { orcid: [ID] } });
  expect((await cris.links()).slice(1)).toMatchObject([
    { value: "Marsh, Ada Q.", entity: ada.id, confidence: 600, reason: "same ORCID iD" },
    { value: "A. Quill", entity: ada.id, confidence: 600, reason: "same ORCID iD" },
  ]);
});

test("a name grows to its fuller form, and does not shrink again", async () => {
  const cris = await testCris();
  await cris.apply(...["Quill, A.", "Quill, Ada M.", "Quill, Ada"].map((name) => paper(name, generated(name, ID))));

  expect(await cris.names()).toEqual(["Quill, Ada M."]);
});

test("a person seen with and without an iD is one person, in either order, and a different iD is another", async () => {
  const cris = await testCris();
  await cris.apply(paper("1", "Quill, Ada"), paper("2", generated("Quill, Ada", ID)), paper("3", "Quill, Ada"));
  await cris.apply(paper("4", generated("Quill, Ada", orcidId(2))));

  const [ada, ...rest] = await cris.linked();
  expect(rest.map((entity) => entity === ada)).toEqual([true, true, false]);
  expect((await cris.entity(ada)).identifiers).toEqual({ orcid: [ID] });
});

test("an identifier with a wrong check digit is ignored with a reason, and the name is used", async () => {
  const cris = await testCris();
  const wrong = ID.replace(/.$/, (digit) => (digit === "0" ? "1" : "0"));
  await cris.apply(paper("1", generated("Quill, Ada", wrong)), paper("2", generated("Lind, Bo", wrong)));

  expect((await cris.entities()).map(({ identifiers }) => identifiers)).toEqual([{}, {}]);
  expect(await cris.links("1")).toMatchObject([{ outcome: "linked", reason: expect.stringContaining("not a valid") }]);
  expect(await cris.status()).toEqual({ pending: 0, waiting: 0, failed: 0 });
});

test("a reference waits, even beside a namesake, and links once an entity has the identifier", async () => {
  const cris = await testCris();
  await cris.apply(paper("namesake", "Quill, Ada"), paper("1", referenced("Quill, Ada", ID)));
  expect(await cris.links("1")).toMatchObject([{ outcome: "waiting", entity: null, confidence: -1 }]);
  expect((await cris.items())[1].metadata).toEqual(paper("1", referenced("Quill, Ada", ID)).metadata);

  await cris.apply(paper("2", generated("Marsh, Ada", ID)));
  expect(await cris.linked("1")).toEqual([(await cris.entity("Marsh, Ada")).id]);
});

test("a source without a filler still stores its identifier, so that waiting references resolve", async () => {
  const cris = await testCris();
  const items = (key: typeof generated, prefix: string, name: string) =>
    item(prefix, {
      [JOURNAL]: key(`${name} Letters`, prefix === "ref" ? "1234-5679" : "12345679", "ISSN"),
      [PROJECT]: key(`${name} Atlas`, "urn:grant:7", "LEGACY-ID"),
    });
  await cris.apply(items(referenced, "ref", "Other"));
  await cris.apply(items(generated, "gen", "Bog"));

  expect((await cris.entity("Bog Letters")).identifiers).toEqual({ issn: ["1234-5679"] });
  expect(Object.values((await cris.entity("Bog Atlas")).identifiers)).toEqual([["urn:grant:7"]]);
  expect(await cris.linked("ref")).toEqual(await cris.linked("gen"));
  expect(await cris.names()).toEqual(["Bog Atlas", "Bog Letters"]);
});

test("an entity of another type with the same identifier does not hide the right one", async () => {
  const cris = await testCris();
  await cris.apply(
    item("1", { [PROJECT]: generated("Moss Atlas", "1234-5679", "issn") }),
    item("2", { [JOURNAL]: generated("Bog Letters", "1234-5679", "issn") }),
    item("3", { [JOURNAL]: referenced("Bog Lett.", "1234-5679", "issn") }),
  );

  expect(await cris.linked("3")).toEqual([(await cris.entity("Bog Letters")).id]);
});

test("one of our entity ids links under any name, unless the entity is of another type", async () => {
  const cris = await testCris();
  await cris.apply(paper("1", "Quill, Ada"));
  const { id } = await cris.entity("Quill, Ada");
  await cris.apply(
    paper("2", keyed("Marsh, A.", id.toUpperCase())),
    item("3", { [AFFILIATION]: keyed("Tarn College", id) }),
  );

  expect(await cris.linked("2")).toEqual([id]);
  expect(await cris.linked("3")).toEqual([(await cris.entity("Tarn College")).id]);
  expect(await cris.names()).toEqual(["Quill, Ada", "Tarn College"]);
});

test("an item that comes back with our ids written over its keys changes nothing", async () => {
  const cris = await testCris();
  await cris.apply(paper("1", generated("Quill, Ada", ID), keyed("Lind, Bo", "rp2"), "Sato, Rin"));
  const entities = await cris.entities();
  await cris.apply(...(await cris.items()));

  expect(await cris.entities()).toEqual(entities);
});

test("within a repository equal keys are one entity, and different keys prove nothing", async () => {
  const cris = await testCris();
  await cris.apply(
    paper("1", keyed("Quill, Ada", "rp1")),
    paper("2", keyed("Marsh, Ada", "rp1")),
    paper("3", keyed("Quill, Ada", "rp9")),
    { type: "Install", repository: "other", item: paper("4", keyed("Lind, Bo", "rp1")) },
  );

  const [ada, bo] = [await cris.entity("Quill, Ada"), await cris.entity("Lind, Bo")];
  expect(await cris.linked()).toEqual([ada.id, ada.id, ada.id, bo.id]);
  expect(ada.identifiers).toEqual({});
});

test("a damaged or rejected key joins nobody", async () => {
  const cris = await testCris();
  const keys = [
    { authority: "will be generated::orcid::" },
    { authority: "will be generated::orcid" },
    { authority: "will be referenced::" },
    { authority: "rp1", confidence: 100 },
  ];
  const names = ["Quill, Ada", "Lind, Bo"];
  await cris.apply(...keys.flatMap((key, at) => names.map((value) => paper(`${value}${at}`, { value, ...key }))));

  const [ada, bo] = [await cris.entity("Quill, Ada"), await cris.entity("Lind, Bo")];
  expect(await cris.linked()).toEqual(keys.flatMap(() => [ada.id, bo.id]));
});

test("a value that loses only its key leaves its entity's name alone", async () => {
  const cris = await testCris();
  await cris.apply(paper("1", keyed("Quill, Ada", "rp1")), paper("2", "QUILL, ADA"));
  await cris.apply(paper("1", "Quill, Ada"));
  expect(await cris.names()).toEqual(["Quill, Ada"]);
});

test.each([
  ["is taken off another's name", "Tarn, Piet", "Tarn, Piet"],
  ["is rejected on a namesake", "Wang, Wei", { ...generated("Wang, Wei", ID), confidence: 100 }],
])("a value leaves the holder of an iD that %s", async (_, name, corrected) => {
  const cris = await testCris({});
  await cris.apply(paper("1", generated("Wang, Wei", ID)), paper("2", generated(name, ID)));
  await cris.apply(paper("2", corrected));
  const [entity] = await cris.linked("2");
  expect(await cris.linked("1")).not.toEqual([entity]);
  expect((await cris.entity(entity)).identifiers).toEqual({});
});

test("a value that only stops giving its own iD stays where it is", async () => {
  const cris = await testCris();
  await cris.apply(paper("1", generated("Wang, Wei", ID)), paper("2", generated("Wang, W.", ID)));
  await cris.apply(paper("2", "Wang, W."));
  expect(await cris.linked("2")).toEqual(await cris.linked("1"));
});

test.each(["-1", "null", "N/A", "0000-0000-0000-0000"])("the key %s joins nobody", async (key) => {
  const cris = await testCris();
  await cris.apply(paper("1", keyed("Quill, Ada", key)), paper("2", keyed("Tarn, Piet", key)));
  expect(await cris.names()).toEqual(["Quill, Ada", "Tarn, Piet"]);
  expect((await cris.links("2"))[0].reason).toContain("stands in for none");
});

import { expect, test } from "vitest";
import { curator } from "../support/curation.js";
import { testCris } from "../support/installation.js";
import { AFFILIATION, AUTHOR, generated, item, paper } from "../support/items.js";
import { orcidId } from "../support/orcid.js";

const TWO = "Quill, Ada; Moss, Ben";
const VALUE = { item: "1", field: AUTHOR, place: 0 };

async function withTwoInOneValue() {
  const cris = await testCris();
  await cris.apply(paper("1", TWO, "Tarn, Piet"));
  const [ada, ben, piet] = await Promise.all(
    ["Quill, Ada", "Moss, Ben", "Tarn, Piet"].map((name) => cris.entity(name)),
  );
  const entities = async () => (await cris.links("1", AUTHOR))[0].entities;
  return { cris, entities, ada: ada.id, ben: ben.id, piet: piet.id };
}

test("a value that names two has one link with both, until an edit takes one away", async () => {
  const { cris, entities, ada, ben, piet } = await withTwoInOneValue();
  expect(await cris.links("1", AUTHOR)).toMatchObject([
    {
      value: TWO,
      entity: ada,
      entities: [ada, ben],
      reason: expect.stringMatching(/^divided into "Quill, Ada" \(new .* and "Moss, Ben" \(new /),
      parts: [{ value: "Quill, Ada" }, { value: "Moss, Ben", entity: ben }],
    },
    { place: 1, entities: [piet] },
  ]);
  await cris.apply(paper("1", "Moss, Ben"));
  expect(await entities()).toEqual([ben]);
  expect(await cris.entity(ada)).toMatchObject({ status: "orphan" });
});

test("neither of two people gets the iD or the affiliation of their value", async () => {
  const cris = await testCris();
  await cris.apply(item("1", { [AUTHOR]: generated(TWO, orcidId(1)), [AFFILIATION]: "Tarn University" }));
  for (const name of ["Quill, Ada", "Moss, Ben"]) {
    const { identifiers, properties } = await cris.entity(name);
    expect([identifiers, properties]).toEqual([{}, {}]);
  }
});

test("a curator relinks one part, or unlinks all, and can undo it", async () => {
  const { cris, entities, ada, ben, piet } = await withTwoInOneValue();
  const librarian = curator(cris);
  await expect(librarian.decide({ kind: "relink", link: VALUE, entity: piet })).rejects.toThrow('1 for "Moss, Ben"');

  const moved = await librarian.decide({ kind: "relink", link: { ...VALUE, part: 1 }, entity: piet });
  await librarian.reprocess();
  expect(await entities()).toEqual([ada, piet]);
  await librarian.undo(moved);

  const unlinked = await librarian.decide({ kind: "relink", link: VALUE, entity: null });
  expect(await entities()).toEqual([]);
  await librarian.undo(unlinked);
  expect(await entities()).toEqual([ada, ben]);
});

/** Leaves the item 1 as a version that did not read values would have stored it. */
async function storedUnread(text: string) {
  const cris = await testCris();
  await cris.apply(paper("1", "Stored, Earlier"));
  const { id } = await cris.entity("Stored, Earlier");
  await cris.sql(`
    update cris.item set body = replace(body::text, 'Stored, Earlier', '${text}')::json, digest = null;
    update cris.link set value = '${text}';
    update cris.alias set name = '${text}';
    update cris.entity set name = '${text}';
    update cris.ledger set versions = versions || '{"researcher": 1}'`);
  return { cris, id };
}

test("a name that was stored garbled is still found, and a reprocess mends it", async () => {
  const { cris, id } = await storedUnread("MÃ¶waldt, JÃ¼rgen");
  await cris.apply(paper("2", "MÃ¶waldt, JÃ¼rgen"), paper("3", "Möwaldt, Jürgen"));
  await curator(cris).reprocess();
  for (const one of ["1", "2", "3"]) expect(await cris.linked(one, AUTHOR)).toEqual([id]);
  expect(await cris.entity(id)).toMatchObject({ name: "Möwaldt, Jürgen" });
});

test("a value that was stored whole is divided by a reprocess, unless a curator has decided it", async () => {
  const { cris, id } = await storedUnread(TWO);
  const librarian = curator(cris);
  const decision = await librarian.decide({ kind: "relink", link: VALUE, entity: id });
  await librarian.reprocess();
  expect((await cris.links("1", AUTHOR))[0].entities).toEqual([id]);

  await librarian.undo(decision);
  await librarian.reprocess();
  expect((await cris.links("1", AUTHOR))[0].entities).toHaveLength(2);
});

test("a disputed iD is listed for review until its item is corrected", async () => {
  const cris = await testCris();
  const doubts = async () => {
    await curator(cris).reprocess();
    return cris.sql("select reason from cris.doubt");
  };
  await cris.apply(paper("1", generated("Quill, Ada", orcidId(1))));
  await cris.apply(paper("2", generated("Moss, Ben", orcidId(1))));
  expect((await cris.entity("Moss, Ben")).identifiers).toEqual({});
  expect(await doubts()).toEqual([{ reason: expect.stringContaining(`both are given the ORCID iD ${orcidId(1)}`) }]);

  await cris.apply(paper("2", "Moss, Ben"));
  expect(await doubts()).toEqual([]);
});

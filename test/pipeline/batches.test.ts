import fc from "fast-check";
import { expect, test } from "vitest";
import { PLACEHOLDER } from "../../src/model/metadata.js";
import { expectConsistent } from "../support/consistency.js";
import { type TestCris, testCris } from "../support/installation.js";
import {
  AFFILIATION,
  AUTHOR,
  byName,
  deletion,
  EDITOR,
  generated,
  ISSUED,
  item,
  keyed,
  onDay,
  paper,
  referenced,
} from "../support/items.js";
import { orcidId } from "../support/orcid.js";
import { applyInbox } from "../support/writer.js";

const config = byName({
  fields: {
    [AUTHOR]: { entity: "researcher", mapping: { [AFFILIATION]: { shortName: "dept" } } },
    [EDITOR]: {
      entity: "researcher",
      match: "never",
      updateEnabled: false,
      mapping: { [ISSUED]: { shortName: "since" } },
    },
    dept: { entity: "orgunit" },
  },
});

// Few names, identifiers and items, so that events keep meeting each other.
const name = fc.constantFrom("Quill, Ada", "QUILL, ADA", "Quill, A.", "Lind, Bo");
const id = fc.constantFrom(orcidId(1), orcidId(2));
const person = fc.oneof(
  name,
  fc.tuple(name, id).map((pair) => generated(...pair)),
  fc.tuple(name, fc.constantFrom("rp1", "rp2")).map((pair) => keyed(...pair)),
);
const itemId = fc.constantFrom("1", "2", "3");
const time = fc.option(fc.integer({ min: 1, max: 4 }).map(onDay), { nil: {}, freq: 2 });
const put = fc
  .record({
    itemId,
    time,
    authors: fc.array(fc.tuple(person, fc.constantFrom("Botany", "Law", PLACEHOLDER)), { maxLength: 3 }),
    editors: fc.array(person, { maxLength: 1 }),
    year: fc.constantFrom("2009", "2021"),
    withdrawn: fc.constantFrom(false, false, false, true),
  })
  .map(({ itemId, time, authors, editors, year, withdrawn }) => {
    const lists = { [AUTHOR]: authors.map(([author]) => author), [AFFILIATION]: authors.map(([, dept]) => dept) };
    return item(itemId, { ...lists, [EDITOR]: editors, [ISSUED]: year }, { ...time, withdrawn });
  });
const event = fc.oneof(
  { arbitrary: put, weight: 5 },
  { arbitrary: fc.tuple(itemId, time).map((pair) => deletion(...pair)), weight: 1 },
);

/** All that a user can see, with entity ids replaced by their order of creation. */
async function outcomeOf(cris: TestCris, batches: unknown[][]) {
  await cris.sql(
    "with a as (delete from cris.link), b as (delete from cris.alias), c as (delete from cris.entity_key), d as (delete from cris.entity), e as (update cris.ledger set revision = default) delete from cris.item",
  );
  for (const batch of batches) {
    await cris.send(...batch);
    await applyInbox(cris);
  }
  expect(await cris.status()).toMatchObject({ failed: 0 });
  await expectConsistent(cris);
  const text = (await cris.export("entities")) + (await cris.export("links")) + (await cris.export("items"));
  const numbers = new Map<string, number>();
  return text.replace(/[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/g, (uuid) => {
    if (!numbers.has(uuid)) numbers.set(uuid, numbers.size);
    return `entity ${numbers.get(uuid)}`;
  });
}

async function expectBatchingUnseen(cris: TestCris, events: unknown[], cut = 0) {
  const batched = await outcomeOf(cris, [events.slice(0, cut), events.slice(cut)]);
  expect(batched).toBe(
    await outcomeOf(
      cris,
      events.map((one) => [one]),
    ),
  );
}

test("batches give the result of their events one by one, and counts and keys stay true to the links", async () => {
  const cris = await testCris(config, { run: "nothing" });
  await fc.assert(
    fc.asyncProperty(fc.array(event, { minLength: 4, maxLength: 9 }), fc.nat(3), (events, cut) =>
      expectBatchingUnseen(cris, events, cut),
    ),
    { seed: 20240105, numRuns: 15 },
  );
});

test("a waiting reference is linked as soon in a batch as between lone events", async () => {
  const cris = await testCris(config, { run: "nothing" });
  await expectBatchingUnseen(cris, [
    paper("1", referenced("Quill, A.", orcidId(1))),
    paper("2", generated("Quill, Ada", orcidId(1))),
    paper("3", "Quill, A."),
  ]);
});

test("of two equal values the same one is kept in a batch as between lone events", async () => {
  const cris = await testCris(config, { run: "nothing" });
  await expectBatchingUnseen(cris, [
    paper("1", "Lind, Bo"),
    item("1", { [AUTHOR]: ["Quill, Ada", "Lind, Bo"], [AFFILIATION]: ["Law", "Law"] }),
    item("1", { [AUTHOR]: "Quill, Ada", [AFFILIATION]: "Law" }),
  ]);
});

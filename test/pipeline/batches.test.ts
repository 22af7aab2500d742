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
  JOURNAL,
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
  const tables = ["item", "link", "alias", "entity_key", "entity", "term", "decision"];
  const deletions = tables.map((table) => `${table} as (delete from cris.${table})`);
  await cris.sql(`with ${deletions} update cris.ledger set last_turn = default`);
  await cris.sql("alter sequence cris.decision_id_seq restart");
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

const [PRINT, ELECTRONIC, THIRD] = ["2049-3630", "0378-5955", "0317-8471"];
const article = (title: string, issns: string[], at: number) =>
  item(`article-${at}`, { [JOURNAL]: title, "dc.identifier.issn": issns });

test("a title with one ISSN, the other, both and neither is one journal, in a batch too", async () => {
  const cris = await testCris(byName({ fillers: { issn: false } }), { run: "nothing" });
  const forms = [[PRINT], [ELECTRONIC], [PRINT, ELECTRONIC], []];
  await outcomeOf(cris, [forms.map((issns, at) => article("Marsh Letters", issns, at))]);
  expect(await cris.names()).toEqual(["Marsh Letters"]);
});

test.each(["name", "evidence"])("entities that an identifier joins are one for the next event (%s)", async (match) => {
  const fields = { [JOURNAL]: { entity: "journal", match } };
  const cris = await testCris({ fields, fillers: { issn: false } }, { run: "nothing" });
  const form = fc.tuple(fc.constantFrom("Marsh Letters", "Fen Studies"), fc.subarray([PRINT, ELECTRONIC, THIRD]));
  await fc.assert(
    fc.asyncProperty(fc.array(form, { minLength: 4, maxLength: 7 }), fc.nat(2), (forms, cut) =>
      expectBatchingUnseen(
        cris,
        forms.map(([title, issns], at) => article(title, issns, at)),
        cut,
      ),
    ),
    { seed: 20240106, numRuns: 12 },
  );
});

test("researchers are weighed on the same evidence in a batch as between lone events", async () => {
  const cris = await testCris({ fillers: { orcid: false } }, { run: "nothing" });
  const colleagues = fc.subarray(["Wang, Wei", "Wang, W.", "Tarn, Pietronella", "Oake, Imre"]);
  const edit = fc
    .tuple(fc.nat(4), colleagues, fc.array(person, { maxLength: 1 }), fc.constantFrom("Kelp forests", "Tort reform"))
    .map(([at, names, more, title]) => item(String(at), { [AUTHOR]: [...names, ...more], "dc.title": title }));
  await fc.assert(
    fc.asyncProperty(fc.array(edit, { minLength: 5, maxLength: 9 }), fc.nat(4), (events, cut) =>
      expectBatchingUnseen(cris, events, cut),
    ),
    { seed: 20240107, numRuns: 12 },
  );
});

import fc from "fast-check";
import { expect, test } from "vitest";
import { type TestCris, testCris } from "../../support/installation.js";
import { AUTHOR, deletion, item } from "../../support/items.js";

const CONFIG = { fields: { [AUTHOR]: { entity: "researcher" } } };
const NAMES = [
  ...["Wang, Wei", "Wang, W.", "Smith, John", "Smith, Jane", "Smith, J.", "Carberry, Josiah", "Carberry, J."],
  ...["Quill, Adaline", "Adaline Quill", "Tarn, Piet", "Fenwick, Odile", "Sedge, David", "Sedge, Una", "Sedge, Bo"],
];
const id = fc.integer({ min: 1, max: 25 }).map(String);
const event = fc.oneof(
  { weight: 1, arbitrary: id.map(deletion) },
  {
    weight: 6,
    arbitrary: fc
      .tuple(
        id,
        fc.array(fc.constantFrom(...NAMES), { minLength: 1, maxLength: 3 }),
        fc.subarray(["peat", "moss", "ice"]),
      )
      .map(([name, authors, words]) => item(name, { [AUTHOR]: authors, "dc.title": `On ${words.join(" ")}` })),
  },
);
const history = (seed: number) => fc.sample(event, { seed, numRuns: 42 });

/** The links, with entities numbered in order of appearance. */
async function outcome(cris: TestCris) {
  const links = await cris.links();
  const entities = [...new Set(links.map(({ entity }) => entity))];
  return links.map(({ entity: _, ...link }) => ({
    ...link,
    entities: link.entities.map((id) => entities.indexOf(id)),
  }));
}

const counts = (cris: TestCris) => cris.sql("select hash, count from cris.term order by hash");

test.each([1, 2, 3])("batches give the result of their events one by one (history %i)", async (seed) => {
  const [single, batched] = [await testCris(CONFIG), await testCris(CONFIG)];
  const events = history(seed);
  for (const one of events) await single.apply(one);
  for (let at = 0; at < events.length; at += 6) await batched.apply(...events.slice(at, at + 6));
  expect(await outcome(batched)).toEqual(await outcome(single));
  expect(await counts(batched)).toEqual(await counts(single));
});

test("a reprocess rewrites no count, and deleting every item leaves none", async () => {
  const cris = await testCris(CONFIG);
  await cris.apply(...history(4));
  const versions = () => cris.sql("select hash, xmin::text from cris.term order by hash");
  const before = await versions();
  expect(before).not.toEqual([]);
  await cris.reprocess();
  expect(await versions()).toEqual(before);

  await cris.apply(...Array.from({ length: 25 }, (_, n) => deletion(`${n + 1}`)));
  expect(await counts(cris)).toEqual([]);
});

test("a family name that is common here needs evidence, and a prolific author's does not", async () => {
  const cris = await testCris(CONFIG);
  const by = (name: string, author: string) => item(name, { [AUTHOR]: author });
  const kin = Array.from({ length: 40 }, (_, n) => by(`kin${n}`, `Sedge, Una${n}x`));
  const own = Array.from({ length: 40 }, (_, n) => by(`own${n}`, "Fenwick, David"));
  await cris.apply(...kin, ...own, by("a", "Sedge, David"), by("b", "Sedge, David"));
  const names = await cris.names();
  expect(names.filter((name) => name.endsWith("David"))).toEqual(["Fenwick, David", "Sedge, David", "Sedge, David"]);
});

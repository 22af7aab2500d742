import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { KeyFilter } from "../../src/model/key-filter.js";
import { keyHash } from "../../src/model/keys.js";
import { LocalRegistries } from "../../src/pipeline/registries/local-registries.js";
import { idKey } from "../../src/resolve/registries/registry.js";
import { Database } from "../../src/store/database.js";
import { readCopies } from "../../src/store/registries.js";
import { testDatabase } from "../support/database.js";

const RIVERS = { name: "rivers", keysVersion: 1, mostPerKey: 2, keysOf: ({ name }) => name.split(" ") };
const TARN = [
  { id: "1", name: "Little Tarn", into: "2" },
  { id: "2", name: "Great Tarn" },
  { id: "3", name: "Old Tarn" },
];

/** The rivers that have this word in their names, each followed by the river that it flows into. */
const COURSE = {
  kind: RIVERS,
  *answer(word) {
    if (word === "flood") throw new Error("no course");
    const found = yield [word];
    const rivers = found.records(word);
    const keys = rivers.flatMap(({ into }) => (into ? idKey(into) : []));
    const below = yield keys;
    return { count: found.count(word), names: [...rivers, ...keys.flatMap(below.records)].map(({ name }) => name) };
  },
};

async function open(url?: string, kind = RIVERS) {
  const address = url ?? (await testDatabase());
  const database = new Database(address);
  onTestFinished(() => database.close());
  const registries = new LocalRegistries(database, [kind]);
  async function* chunks(records) {
    yield records;
  }
  return {
    url: address,
    db: database.db,
    registries,
    load: (records, list = "north") => registries.replace(kind, { list, release: "r" }, chunks(records)),
    ask: (...words) => registries.read(database.db, words, (word, loaded) => loaded.ask(COURSE, word)),
  };
}

test("a question has no answer until its registry is loaded, and may then take several rounds", async () => {
  const { ask, load } = await open();
  expect(await ask("Little")).toEqual([undefined]);

  await load(TARN);

  expect(await ask("Little", "Tarn", "Nile")).toEqual([
    { count: 1, names: ["Little Tarn", "Great Tarn"] },
    { count: 3, names: [] },
    { count: 0, names: [] },
  ]);
});

test("a list replaces its own copy in every process, and stands beside the other lists", async () => {
  const one = await open();
  const other = await open(one.url);
  await one.load(TARN);
  await other.ask("Old");

  await one.load([{ id: "4", name: "Old Beck" }], "south");
  expect(await other.ask("Old")).toEqual([{ count: 2, names: ["Old Tarn", "Old Beck"] }]);

  await one.load([{ id: "5", name: "Old Mill Race" }]);
  expect(await other.ask("Old")).toEqual([{ count: 2, names: ["Old Mill Race", "Old Beck"] }]);
  expect(await one.db.selectFrom("cris.registry_record").select("number").execute()).toHaveLength(2);
});

test("a copy that is replaced between two rounds gives no half answer", async () => {
  const { db, registries, load } = await open();
  await load(TARN);
  let swap: Promise<void> | undefined;
  const swapping = db.withPlugin({
    transformQuery: ({ node }) => node,
    async transformResult({ result }) {
      if (result.rows[0]?.body) swap ??= load([TARN[0], { id: "2", name: "New Tarn" }]);
      await swap;
      return result;
    },
  });

  const answers = await registries.read(swapping, ["Little"], (word, loaded) => loaded.ask(COURSE, word));

  expect(answers).toEqual([{ count: 1, names: ["Little Tarn", "New Tarn"] }]);
});

test("a load that breaks off leaves the old copy", async () => {
  const { ask, load, registries } = await open();
  await load(TARN);
  async function* broken() {
    yield Array.from({ length: 1500 }, (_, at) => ({ id: String(at), name: `Old ${at}` }));
    throw new Error("cut off");
  }

  await expect(registries.replace(RIVERS, { list: "north", release: "r2" }, broken())).rejects.toThrow("cut off");

  expect(await ask("Old")).toEqual([{ count: 1, names: ["Old Tarn"] }]);
});

test("a question that throws fails only those who asked it", async () => {
  const { db, registries, load } = await open();
  await load(TARN);

  const results = await registries.read(db, ["flood", "Old"], (word, loaded) => {
    try {
      return loaded.ask(COURSE, word)?.count;
    } catch (error) {
      return error.message;
    }
  });

  expect(results).toEqual(["no course", 1]);
});

test("a new version of the keys indexes the stored records again, and the old program then stops", async () => {
  const old = await open();
  await old.load(TARN);
  const [before] = await readCopies(old.db);
  const lowered = { ...RIVERS, keysVersion: 2, keysOf: ({ name }) => name.toLowerCase().split(" ") };
  const upgraded = [await open(old.url, lowered), await open(old.url, lowered)];

  for (const answers of await Promise.all(upgraded.map(({ ask }) => ask("old", "Old"))))
    expect(answers.map(({ names }) => names)).toEqual([["Old Tarn"], []]);

  expect(await readCopies(old.db)).toEqual([{ ...before, id: before.id + 1, keysVersion: 2 }]);
  await expect(old.ask("Old")).rejects.toThrow("Upgrade cris-consumer");
});

test("a stored filter lets every key through that it was given, and few others", () => {
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 3000 }), fc.string(), (count, prefix) => {
      const hashes = Array.from({ length: count + 1000 }, (_, at) => keyHash(`${prefix}${at}`));
      const filter = new KeyFilter(new Uint8Array(2 ** 14));
      for (const hash of hashes.slice(0, count)) filter.add(hash);
      const stored = new KeyFilter(filter.toBytes());
      expect(hashes.slice(0, count).every((hash) => stored.mayHave(hash))).toBe(true);
      expect(hashes.slice(count).filter((hash) => stored.mayHave(hash)).length).toBeLessThan(100);
    }),
    { seed: 15, numRuns: 20 },
  );
});

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { JsonParser } from "../../../src/formats/read/json/json-parser.js";
import { MAX_RECORD_LENGTH, parseChunks } from "../../../src/formats/read/text/parse-chunks.js";
import { at, fixture, read, readPath } from "./support.js";

const item = (id: string, value = `Title ${id}`) => ({ id, metadata: { "dc.title": [{ value }, { value: "Other" }] } });
const items = ["a", "b", "c"].map((id) => item(id));
const pretty = (value: unknown) => JSON.stringify(value, null, 2);
const lines = (values: unknown[]) => values.map((value) => JSON.stringify(value));
const searchReply = (objects: unknown[]) => ({
  id: null,
  type: "discover",
  _embedded: {
    searchResult: {
      _embedded: { objects: objects.map((indexableObject) => ({ type: "discover", _embedded: { indexableObject } })) },
      page: { number: 0 },
    },
    facets: [{ name: "author" }],
  },
});

const LAYOUTS: Record<string, (values: unknown[]) => string> = {
  "JSON Lines": (values) => lines(values).join("\n"),
  "joined pretty documents": (values) => values.map(pretty).join("\n"),
  "an array on one line": (values) => JSON.stringify(values),
  "an array with an element on each line": (values) => `[\n${lines(values).join(",\n")}\n]\n`,
  "a pretty array": pretty,
  "an array as Jackson prints it": (values) => `[ ${values.map(pretty).join(", ")} ]`,
  "a page of items": (values) => pretty({ _embedded: { items: values }, page: { size: 20 } }),
  "a search reply": (values) => pretty(searchReply(values)),
  "a search reply on one line": (values) => `${JSON.stringify(searchReply(values))}\n`,
};

const DAMAGE: Record<string, (text: string) => string> = {
  "a bare word": (text) => text.replace('"Title b"', "oops"),
  "an unclosed quote": (text) => text.replace('"Title b"', '"Title b'),
  "a missing brace": (text) => text.replace(/("Title b"\s*)\}/, "$1"),
  "a missing bracket": (text) => text.replace(/("Title b"[^\]]*)\]/, "$1"),
  "a brace too many": (text) => text.replace('"b"', '"b"}'),
};

describe.each(Object.entries(LAYOUTS))("%s", (_name, layout) => {
  test("gives each record", async () => {
    expect(await read(layout(items))).toMatchObject({ records: items, rejected: [], warnings: [] });
  });

  test.each(Object.entries(DAMAGE))("%s costs one record", async (_damage, damage) => {
    const { lines: sound } = await read(layout(items));
    expect(await read(damage(layout(items)))).toMatchObject({
      ids: ["a", "c"],
      lines: [sound[0], sound[2]],
      rejected: [at(sound[1], "not valid JSON")],
    });
  });

  test("a file that is cut off keeps the records before the cut", async () => {
    const text = layout(items);
    const { ids, rejected } = await read(text.slice(0, text.indexOf("Title c")));
    expect([ids, rejected.length]).toEqual([["a", "b"], 1]);
  });
});

test("events are passed on as they are, with their lines", async () => {
  expect(await readPath(fixture("events.jsonl"))).toMatchObject({ ids: ["e1", "a2", "e3"], lines: [1, 2, 3] });
});

test("a line that is cut off anywhere costs that line, the first one too", async () => {
  const [a, b, c] = lines(items);
  for (let length = 1; length < b.length; length++) {
    const cut = b.slice(0, length);
    expect(await read([cut, a, "", cut, cut, c].join("\r\n"))).toMatchObject({
      ids: ["a", "c"],
      lines: [2, 6],
      rejected: [at(1), at(4), at(5)],
    });
  }
});

test.each(["not JSON", "null", '"text"', "}", "[INFO] started", "[1, 2"])(
  "the line %s is rejected alone",
  async (junk) => {
    const [a, b] = lines(items);
    expect(await read([junk, a, junk, junk, b].join("\n"))).toMatchObject({
      ids: ["a", "b"],
      rejected: [at(1), at(3), at(4)],
    });
  },
);

test("documents may follow one another without a line break", async () => {
  const page = JSON.stringify({ _embedded: { items: [item("d")] } });
  expect((await read(`${lines(items).join("")}${page}[${page}]`)).ids).toEqual(["a", "b", "c", "d", "d"]);
});

test("an element that is no object is rejected alone", async () => {
  const { ids, rejected } = await read(JSON.stringify([null, item("a"), 7, "text", item("b")]));
  expect(ids).toEqual(["a", "b"]);
  expect(rejected).toMatchObject([at(1, "null"), at(1, "7"), at(1, "text")]);
});

test("two unclosed quotes in a one-line array spare the elements between them", async () => {
  const text = JSON.stringify([item("a", "X"), item("b"), item("c", "X"), item("d")]).replaceAll('"X"', '"X');
  expect(await read(text)).toMatchObject({ ids: ["b", "d"], rejected: [at(1), at(1)] });
});

test("an array that ends between two elements is reported", async () => {
  expect(await read(`[${lines(items)[0]},`)).toMatchObject({ ids: ["a"], rejected: [at(1, "may be missing")] });
});

test("a fault deep in a document names its own line too", async () => {
  expect((await read('\n{\n  "id": "a",\n  "metadata": {},\n}')).rejected).toMatchObject([at(2, "on line 5")]);
});

test("a collection among the hits is passed over with a warning", async () => {
  const reply = searchReply([{ ...item("x"), type: "collection", name: "Theses" }, item("a")]);
  expect(await read(JSON.stringify(reply))).toMatchObject({ ids: ["a"], warnings: [at(1, 'collection "Theses"')] });
});

test.each([[[]], [searchReply([])], [{ page: { totalElements: 0 } }], [{ _embedded: { searchResult: { page: {} } } }]])(
  "%j holds nothing and is no error",
  async (reply) => {
    expect(await read(JSON.stringify(reply))).toMatchObject({ records: [], rejected: [] });
  },
);

test("text that PostgreSQL cannot store is left to the caller", async () => {
  const odd = item("a", "nul \0 and half \ud83d");
  expect((await read(JSON.stringify(odd))).records).toEqual([odd]);
});

test("a record past the size limit costs that record", async () => {
  const text = lines([item("a", "x".repeat(MAX_RECORD_LENGTH + 1_000_000)), item("b")]).join("\n");
  expect(await read(text)).toMatchObject({ ids: ["b"], lines: [2], rejected: [at(1, "32 MiB")] });
});

async function parse(text: string, chunkLength: number) {
  const chunks = text.match(new RegExp(`[^]{1,${chunkLength}}`, "g")) ?? [];
  const results = [];
  for await (const chunk of parseChunks(chunks, new JsonParser([["_embedded", "items"]]))) results.push(...chunk);
  return results;
}

test("any objects come back, wherever the chunks end", async () => {
  const objects = fc.array(fc.record({ id: fc.string(), more: fc.jsonValue({ maxDepth: 3 }) }), { minLength: 30 });
  const layouts = fc.constantFrom(...Object.values(LAYOUTS).slice(0, 7));
  await fc.assert(
    fc.asyncProperty(objects, layouts, fc.integer({ min: 1, max: 900 }), async (values, layout, length) => {
      const results = await parse(layout(values), length);
      expect(results.map(({ record }) => record)).toEqual(JSON.parse(JSON.stringify(values)));
    }),
    { seed: 1, numRuns: 60 },
  );
});

test("damage is judged alike wherever the chunks end, and spares the other records", async () => {
  const many = Array.from({ length: 60 }, (_, n) => item(`i${n}`));
  const layouts = fc.constantFrom(...Object.values(LAYOUTS).slice(0, 7));
  const junk = fc.string({ unit: fc.constantFrom(...'{}[]",:\\x '), maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(
      layouts,
      fc.integer({ min: 45, max: 4000 }),
      junk,
      fc.integer({ min: 1, max: 900 }),
      async (layout, place, text, length) => {
        const damaged = layout(many).slice(0, place) + text + layout(many).slice(place + 1);
        const results = await parse(damaged, length);
        expect(results).toEqual(await parse(damaged, damaged.length));
        expect(results.filter(({ record }) => record?.metadata).length).toBeGreaterThanOrEqual(58);
      },
    ),
    { seed: 2, numRuns: 300 },
  );
});

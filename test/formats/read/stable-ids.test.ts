import iconv from "iconv-lite";
import { expect, test, vi } from "vitest";
import { withStableIds } from "../../../src/formats/read/stable-ids.js";
import { read } from "./support.js";

const HASH = expect.stringMatching(/^[0-9a-f]{32}$/);

test("a handle comes before a DOI, and neither counts when another record has it", async () => {
  const { ids } = await read(`id,dc.title,dc.identifier.uri,dc.identifier.doi,dc.relation.uri
+,A,https://repo.example/handle/123/1?show=full,10.5555/a,
+,B,http://hdl.handle.net/123/2,https://doi.org/10.5555/B||10.5555/b,
+,C,hdl:123/2,10.5555/shared,
own,D,,doi:10.5555/SHARED,
+,E,https://example.org/e,,http://hdl.handle.net/123/5
+,F,http://hdl.handle.net/123/6,,
123/6,G,,,
`);
  expect(ids).toEqual(["123/1", "10.5555/b", HASH, "own", "https://example.org/e", HASH, "123/6"]);
  expect(new Set(ids).size).toBe(7);
});

test("a repeat far down the file counts", async () => {
  const rows = Array.from({ length: 20_000 }, (_, n) => `Title ${n},10.5555/${n % 19_999}`);
  const { ids } = await read(`dc.title,dc.identifier.doi\n${rows.join("\n")}`);
  expect([ids[0], ids[1], ids.at(-1), new Set(ids).size]).toEqual([HASH, "10.5555/1", HASH, 20_000]);
});

test("the hash does not depend on how the file was saved", async () => {
  const files = [
    "dc.title,dc.creator,dc.creator[]\nCafé life,Abel||Berg,Cole\n",
    iconv.encode("DC.Creator[];dc.type;dc.creator;dc.title\r\nCole;;Abel || Berg;Café\u00a0life\r\n", "windows-1252"),
    JSON.stringify({
      metadata: {
        "dc.creator": ["Abel", "Berg", "Cole"].map((value) => ({ value })),
        "dc.title": [{ value: "Cafe\u0301 life" }],
      },
    }),
  ];
  // Stored items are known by this hash, so it must never change.
  for (const file of files) expect((await read(file)).ids).toEqual(["2e21f097717088ec7c4f97ef89c02613"]);
});

test("the hash tells author order, fields and authorities apart", async () => {
  const { ids } = await read("dc.creator,dc.title\nA||B,\nB||A,\n,A||B\nA::k::600||B,\n");
  expect(new Set(ids).size).toBe(4);
});

test("items inside events and CloudEvents get ids, and an item that says nothing gets none", async () => {
  const records = [
    { id: "e1", type: "Install", item: { handle: "123/1", metadata: {} } },
    { specversion: "1.0", id: "e2", data: { item: { id: null, handle: "123/2" } } },
    { specversion: "1.0", id: "e3", data: { handle: "123/3" } },
    { uuid: "u", handle: "123/4" },
    { metadata: { "dc.title": [null, {}] } },
  ];
  const result = await read(JSON.stringify(records));
  expect(result.ids).toEqual(["e1", "e2", "e3", undefined, undefined]);
  expect(result.records.slice(0, 3)).toMatchObject([
    { item: { id: "123/1" } },
    { data: { item: { id: "123/2" } } },
    { data: { id: "123/3" } },
  ]);
});

test.each([
  [0, { id: "1" }],
  [1, {}],
])("the file is read %i more times for items like %j", async (passes, known) => {
  async function* chunks() {
    for (const handle of ["123/1", "123/2"]) yield [{ kind: "record", line: 1, record: { ...known, handle } }];
  }
  const readAgain = vi.fn(chunks);
  for await (const _chunk of withStableIds(chunks(), readAgain));
  expect(readAgain).toHaveBeenCalledTimes(passes);
});

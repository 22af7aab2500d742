import fc from "fast-check";
import { expect, test } from "vitest";
import { selectItems } from "../../src/store/load-items.js";
import { writeItems } from "../../src/store/write-items.js";
import { testCris } from "../support/installation.js";

const FORMER = { field: "f", value: "v", entity: null, identifiers: [], qualifier: "", rule: "name", founder: false };
const VALUES = {
  body: fc.constantFrom('{"id":"1"}', '{"id":"2"}', null),
  modified: fc.constantFrom(1, 2, null),
  arrival: fc.constantFrom(1, 2),
  issued: fc.constantFrom("2020", "2024-03", null),
  former: fc.constantFrom([], [{ ...FORMER, decision: 1 }]),
  digest: fc.constantFrom("one", "two", null),
};

test("whichever one member of an item changes, the item reads back as it was decided", async () => {
  const { database, db } = (await testCris(undefined, { run: "nothing" })).installation;
  let id = 0;
  await fc.assert(
    fc.asyncProperty(fc.record(VALUES), fc.record(VALUES), async (first, second) => {
      id++;
      let before = null;
      let after = {
        id,
        kind: "item",
        repository: "local",
        externalId: String(id),
        enriched: null,
        links: [],
        ...first,
      };
      for (const member of [undefined, ...Object.keys(VALUES)]) {
        if (member) [before, after] = [after, { ...after, [member]: second[member] }];
        await database.transaction((transaction) => writeItems(transaction, [{ before, after }]));
        expect(await selectItems(db, [after])).toEqual([after]);
      }
    }),
    { seed: 20240108, numRuns: 15 },
  );
});

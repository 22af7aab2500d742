import { expect, test } from "vitest";
import { fileInputs } from "../../../src/features/ingest/file-inputs.js";
import { startIngest } from "../../../src/features/ingest/ingest.js";
import { pruneKeptStates } from "../../../src/features/rollback/kept-states.js";
import { readLoads } from "../../../src/features/rollback/queries.js";
import { rollBack, startRollback } from "../../../src/features/rollback/rollback.js";
import type { Plugin } from "../../../src/plugin/plugin.js";
import { expectConsistent } from "../../support/consistency.js";
import { jsonLines, testFile } from "../../support/folder.js";
import { testCris } from "../../support/installation.js";
import { AUTHOR, byName, generated, item, JOURNAL, onDay, paper } from "../../support/items.js";
import { itemIds, load } from "../../support/loads.js";

test("new items go, and replaced and removed ones return to their entities, whatever lastModified says", async () => {
  const cris = await testCris(byName({ fields: { [AUTHOR]: { entity: "researcher", match: "never" } } }));
  const dated = (id: string, author: string, day: number) => item(id, { [AUTHOR]: author }, onDay(day));
  await load(cris, [dated("1", "Quill, Ada", 1), dated("2", "Quill, Ada", 1)]);
  const before = await cris.items();
  const mistake = [{ id: "e1", type: "Install", item: dated("1", "Lind, Bo", 5) }, dated("3", "Marsh, Cy", 5)];
  const { run } = await load(cris, mistake, { complete: true, confirm: () => true });

  expect(await rollBack(cris.installation, run)).toMatchObject({
    removed: 1,
    replaced: 1,
    added: 1,
    orphaned: 2,
    revived: 2,
    spared: 0,
  });
  expect(await cris.items()).toEqual(before);
  expect(await cris.names()).toEqual(["Quill, Ada", "Quill, Ada"]);
  await expect(rollBack(cris.installation, run)).rejects.toThrow("taken back already");
  expect(await load(cris, mistake)).toMatchObject({ duplicates: 0, late: 0, added: 1, replaced: 1 });
});

test("an item that has changed since is spared and named, and goes once that change is taken back too", async () => {
  const cris = await testCris();
  const first = await load(cris, [paper("1", "Quill, Ada"), paper("2", "Lind, Bo")]);
  const second = await load(cris, [paper("1", "Quill, Ada"), paper("2", "Marsh, Cy")]);
  expect(await rollBack(cris.installation, first.run)).toMatchObject({
    removed: 1,
    spared: 1,
    sparedItems: [{ repository: "local", item: "2" }],
  });
  expect(await cris.names()).toEqual(["Marsh, Cy"]);
  expect((await readLoads(cris.installation.db, 0, 10)).loads).toMatchObject([
    { run: second.run, replaced: 1, rollback: null },
    { run: first.run, added: 2, rollback: expect.any(Number), canRollBack: true },
  ]);
  await rollBack(cris.installation, second.run);
  await rollBack(cris.installation, first.run);
  expect(await cris.items()).toEqual([]);
});

test("a list that is taken back leaves no entity in view, not even one that a profile named", async () => {
  const fields = { [AUTHOR]: { entity: "researcher" }, employer: { entity: "orgunit" } };
  const plugin: Plugin = {
    fillers: [
      { source: "staff", fromSource: async () => ({ values: [{ property: "employer", value: "Tarn Institute" }] }) },
    ],
  };
  const cris = await testCris(byName({ fields }), { plugins: [plugin] });
  const papers = [paper("1", generated("Quill, Ada", "7", "staff"))];
  const runs = [await load(cris, "Name\nRivers that freeze\n", { entities: "researcher" }), await load(cris, papers)];
  expect(await cris.names()).toEqual(["Quill, Ada", "Rivers that freeze", "Tarn Institute"]);
  for (const { run } of runs) await rollBack(cris.installation, run);
  expect(await cris.names()).toEqual([]);
  await load(cris, papers);
  expect(await cris.names()).toEqual(["Quill, Ada", "Tarn Institute"]);
});

test("a rollback drops records that are still queued, spares a queued event, and is finished by the next worker", async () => {
  const cris = await testCris();
  const { installation } = cris;
  const applied = await load(cris, [paper("1", "Quill, Ada"), paper("2", "Lind, Bo")]);
  await cris.stop();
  const file = testFile("more.jsonl", jsonLines([paper("3", "Marsh, Cy")]));
  await startRollback(installation, (await startIngest(installation, fileInputs(installation, [file], {}), {})).run);
  await cris.send(paper("2", "Lind, Bo", "Reed, Di"));
  expect(await startRollback(installation, applied.run)).toBe(await startRollback(installation, applied.run));
  await cris.start();
  await cris.settled();
  expect(await itemIds(cris)).toEqual(["2"]);
  expect(await cris.names()).toEqual(["Lind, Bo", "Reed, Di"]);
});

test("after 30 days a load cannot be taken back, and what it replaced is forgotten", async () => {
  const cris = await testCris();
  const old = await load(cris, [paper("1", "Quill, Ada")]);
  const recent = await load(cris, [paper("2", "Lind, Bo")]);
  await cris.sql("update cris.run set started_at = now() - interval '31 days' where id = $1", old.run);
  await expect(rollBack(cris.installation, old.run)).rejects.toThrow("more than 30 days old");
  await expect(rollBack(cris.installation, 999)).rejects.toThrow("no run 999");
  expect(await pruneKeptStates(cris.installation.db)).toBe(1);
  expect(await rollBack(cris.installation, recent.run)).toMatchObject({ removed: 1 });
});

test("a merge of older entities goes with the load that gave its evidence, unless other items bear it out", async () => {
  const cris = await testCris({});
  const [first, second] = [
    ["Thistledown, Barnaby", "Puddlewick, Otto", "Marmalade, Zoe"],
    ["Fernwhistle, Ida", "Gorsebloom, Hal"],
  ];
  const bridge = (id: string) => paper(id, "Wang, J.", ...first, ...second);
  const wangs = async () => [(await cris.linked("1"))[0], (await cris.linked("2"))[0]];
  await load(cris, [paper("1", "Wang, J.", ...first), paper("2", "Wang, J.", ...second)]);
  const [one, other] = await wangs();
  expect(one).not.toBe(other);

  const mistake = await load(cris, [bridge("3")]);
  expect(await wangs()).toEqual([one, one]);
  await rollBack(cris.installation, mistake.run);
  expect(await wangs()).toEqual([one, other]);

  const again = await load(cris, [bridge("3")]);
  await load(cris, [bridge("4")]);
  await rollBack(cris.installation, again.run);
  expect(await wangs()).toEqual([one, one]);
  await expectConsistent(cris);
});

test("journals that a load's ISSNs joined come apart again, unless another item has both ISSNs too", async () => {
  const cris = await testCris({});
  const inJournal = (id: string, title: string, ...issns: string[]) =>
    item(id, { [JOURNAL]: title, "dc.identifier.issn": issns });
  const both = (id: string) => inJournal(id, "Bog Letters", "9991-0004", "9991-0012");
  await load(cris, [inJournal("1", "Bog Letters", "9991-0004"), inJournal("2", "Bog Letters Online", "9991-0012")]);
  const before = await cris.names();
  expect(before).toHaveLength(2);

  const mistake = await load(cris, [both("3")]);
  expect(await cris.names()).toHaveLength(1);
  await rollBack(cris.installation, mistake.run);
  expect(await cris.names()).toEqual(before);

  const again = await load(cris, [both("3")]);
  await load(cris, [both("4")]);
  await rollBack(cris.installation, again.run);
  expect(await cris.names()).toHaveLength(1);
  await expectConsistent(cris);
});

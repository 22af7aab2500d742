import { expect, test } from "vitest";
import { enrichCatalogue } from "../../../src/features/enrichment/catalogue.js";
import { rollBack } from "../../../src/features/rollback/rollback.js";
import { getWork } from "../../../src/features/works/works.js";
import { foreseeWorks } from "../../../src/pipeline/works/foresee.js";
import { describeWorks, sharedWorks } from "../../../src/store/read-works.js";
import { crossrefWith } from "../../support/crossref.js";
import { type TestCris, testCris } from "../../support/installation.js";
import { AUTHOR, deletion, item } from "../../support/items.js";
import { load } from "../../support/loads.js";
import { article, grouping, TITLE, workOf, worksOf } from "../../support/works.js";

const SLUSH = { title: "Slush as a building material" };

async function revisions(cris: TestCris) {
  await worksOf(cris);
  return (await cris.sql("select revision from cris.work order by founder")).map(({ revision }) => Number(revision));
}

test("copies in two repositories and their preprint are one work, led by the fullest published copy", async () => {
  const cris = await testCris();
  await cris.apply(
    article("preprint", { year: "2019", journal: "", doi: "10.48550/arXiv.1901.00001" }),
    article("bare"),
    { ...article("full", { doi: "10.5555/ice.1", volume: "12" }), repository: "other" },
    article("withdrawn", {}, { withdrawn: true }),
    item("person", { "dspace.entity.type": "Person", "dc.title": "Quill, Ada" }),
  );

  expect(await worksOf(cris)).toEqual([
    {
      id: expect.any(String),
      title: TITLE,
      year: 2021,
      type: "Journal article",
      doi: "10.5555/ice.1",
      items: [
        { repository: "other", item: "full", preprint: false, reason: "same title, authors, year and journal" },
        { repository: "local", item: "preprint", preprint: true, reason: null },
        { repository: "local", item: "bare", preprint: false, reason: expect.stringMatching(/^a preprint and its/) },
      ],
    },
  ]);
  expect(await cris.export("works", "csv")).toContain(",10.5555/ice.1,other/full||local/preprint||local/bare\r\n");
});

test("ids outlast merges, partings and deletions", async () => {
  const cris = await testCris();
  await cris.apply(article("a"), article("b", SLUSH));
  const [first, second] = [(await workOf(cris, "a")).id, (await workOf(cris, "b")).id];

  await cris.apply(article("b"));
  expect((await workOf(cris, "b")).id).toBe(first);
  expect((await getWork(cris.installation, second)).id).toBe(first);

  await cris.apply(article("b", SLUSH), article("c"));
  expect((await workOf(cris, "b")).id).toBe(second);

  await cris.apply(deletion("a"), deletion("b"));
  expect(await worksOf(cris)).toMatchObject([{ id: first, items: [{ item: "c" }] }]);
  await expect(getWork(cris.installation, second)).rejects.toThrow(/There is no work/);

  await cris.apply(article("b", SLUSH));
  expect((await workOf(cris, "b")).id).toBe(second);
  expect(await cris.sql("select * from cris.work_key except select unnest(keys), item from cris.work_item")).toEqual(
    [],
  );
});

test("a load ends with its works made, and its rollback leaves them as they were", async () => {
  const cris = await testCris();
  await load(cris, [article("a"), article("b", SLUSH)]);
  const before = await worksOf(cris);

  const { run } = await load(cris, [article("b"), article("c")]);
  expect(await cris.sql("select count(distinct work) as works, count(*) as items from cris.work_item")).toEqual([
    { works: 1, items: 3 },
  ]);
  await rollBack(cris.installation, run);
  expect(await worksOf(cris)).toEqual(before);
});

test("what enrichment adds to an item counts", async () => {
  const crossref = await crossrefWith({ DOI: "10.5555/ice.1", title: [TITLE], issued: { "date-parts": [[2021]] } });
  const configIn = (mode: string) => ({
    enrichment: { mode, sources: { doi: "crossref" } },
    sources: { crossref: crossref.settings },
  });
  const cris = await testCris(configIn("off"));
  await cris.apply(article("a"), article("b", { doi: "10.5555/ice.1", title: "" }));
  expect(await grouping(cris)).toEqual(["a", "b"]);
  await cris.stop();

  const enriching = await testCris(configIn("apply"), { env: cris.env });
  await enrichCatalogue(enriching.installation, {});
  expect(await grouping(enriching)).toEqual(["a b"]);
});

test("the public learn nothing from a closed item or a restricted value", async () => {
  const cris = await testCris();
  const open = article("open", { journal: "" });
  open.metadata["dc.identifier.doi"] = [{ value: "10.5555/secret", securityLevel: 2 }];
  await cris.apply(
    article("closed", { title: TITLE.toUpperCase(), doi: "10.5555/secret", volume: "12" }, { discoverable: false }),
    open,
    article("alone", SLUSH, { discoverable: false }),
  );
  const ids = (await worksOf(cris)).map(({ id }) => id);

  expect(await grouping(cris)).toEqual(["alone", "closed open"]);
  expect(await describeWorks(cris.installation.db, ids, "public")).toMatchObject([
    { title: TITLE, doi: null, type: "Other", items: [{ item: "open", reason: null }] },
  ]);
});

test("a work's revision rises with any edit of its items, and not with a repeat or a reprocess", async () => {
  const cris = await testCris();
  await cris.apply(article("a"), article("b", SLUSH));
  const [first = 0, second] = await revisions(cris);

  await cris.apply(article("a"));
  await cris.reprocess();
  expect(await revisions(cris)).toEqual([first, second]);

  await cris.apply(article("a", {}, { handle: "123/4" }));
  expect(await revisions(cris)).toEqual([first + 1, second]);
});

test("items from before an upgrade get their works by themselves, and no researcher is compared for it", async () => {
  const cris = await testCris({});
  const byLee = { authors: ["Lee, J."] };
  await load(cris, [article("a", byLee), article("b", byLee), item("c", { [AUTHOR]: ["Lee, J.", "Lee, J."] })]);
  const dueBlocks = () => cris.sql("select key from cris.block where due is not null");
  await cris.sql("truncate cris.work, cris.work_item, cris.work_key; update cris.ledger set work_matcher = 0");

  expect(await grouping(cris)).toEqual(["a b", "c"]);
  expect(await dueBlocks()).toEqual([]);

  await cris.apply(article("d", byLee));
  await cris.sql("update cris.block set due = null");
  await worksOf(cris);
  expect(await dueBlocks()).not.toEqual([]);
});

test("a dry run foresees which items will share a work", async () => {
  const cris = await testCris();
  const { db } = cris.installation;
  await load(cris, [article("a"), article("b"), article("c", SLUSH)]);
  const stored = (await cris.sql("select id from cris.item order by id")).map(({ id }) => Number(id));
  const [a = 0, b = 0, c = 0] = stored;
  expect([...(await sharedWorks(db, stored)).keys()].sort()).toEqual([a, b].sort());

  const foreseen = await foreseeWorks(db, [
    { id: b, kind: "item", body: null },
    { id: 1000, kind: "item", body: JSON.stringify(article("d", SLUSH)) },
  ]);
  const works = await foreseen(db, [...stored, 1000]);
  expect([...works.keys()]).toEqual([c, 1000]);
  expect(works.get(c)).toBe(works.get(1000));
});

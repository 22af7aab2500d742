import { expect, onTestFinished, test } from "vitest";
import { NotFoundError, type Notice, openCris } from "../../../src/index.js";
import { jsonLines, testFile } from "../../support/folder.js";
import { testEnvironment } from "../../support/installation.js";
import { byName, generated, paper, referenced } from "../../support/items.js";
import { orcidId } from "../../support/orcid.js";

async function library() {
  const cris = await openCris({ config: byName(), env: { ...(await testEnvironment()), CRIS_LOG_LEVEL: "silent" } });
  onTestFinished(() => cris.close());
  return cris;
}

test("ingest sums up what it did, a bad record costs only itself, and a dry run foretells it", async () => {
  const cris = await library();
  const event = { id: "e1", type: "Install", item: paper("1", generated("Quill, Ada", orcidId(1)), "") };
  const file = testFile(
    "events.jsonl",
    jsonLines([event, event, { type: "Burn" }, paper("2", "Quill, Ada", referenced("Lind, Bo", orcidId(2)))]),
  );
  const counts = {
    accepted: 2,
    duplicates: 1,
    rejected: 1,
    created: 1,
    linked: 2,
    skipped: 1,
    unresolved: 1,
    failed: 0,
  };
  expect(await cris.ingest(file, { dryRun: true })).toMatchObject(counts);
  expect(await cris.entities()).toMatchObject({ total: 0 });

  const notices: Notice[] = [];
  const summary = await cris.ingest(file, { repository: "main", onNotice: (notice) => notices.push(notice) });
  expect(summary).toMatchObject({
    ...counts,
    waiting: 1,
    problems: [{ cause: expect.stringContaining("CRIS_OFFLINE") }],
  });
  expect(notices).toMatchObject([{ kind: "rejected", file, line: 3 }]);
  expect((await cris.item("2", "main")).links).toMatchObject([{ outcome: "linked" }, { outcome: "waiting" }]);
  await expect(cris.item("2")).rejects.toThrow(NotFoundError);
});

test("a table of several batches without ids is applied whole, and a second run adds nothing", async () => {
  const cris = await library();
  const rows = Array.from({ length: 900 }, (_, n) => `Note ${n},Project ${n % 30}\n`);
  const file = testFile("items.csv", `dc.title,dc.relation.project\n${rows.join("")}`);

  expect(await cris.ingest(file)).toMatchObject({ accepted: 900, items: 900, created: 30, linked: 900 });
  expect(await cris.ingest(file)).toMatchObject({ accepted: 900, created: 0 });
  expect(await cris.reprocess({ dryRun: true })).toMatchObject({ items: 900 });
});

test("what a program sends is kept until it starts workers, and a list with a fault stores nothing", async () => {
  const cris = await library();
  await expect(cris.send([paper("1", "Lind, Bo"), { item: {} }])).rejects.toMatchObject({ name: "InputError" });
  expect(await cris.send(paper("2", "Quill, Ada"))).toEqual({ accepted: 1, duplicates: 0 });
  expect(await cris.status()).toEqual({ pending: 1, waiting: 0, failed: 0 });

  await cris.work();
  await expect.poll(() => cris.entities()).toMatchObject({ total: 1, results: [{ name: "Quill, Ada" }] });
});

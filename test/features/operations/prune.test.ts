import fc from "fast-check";
import { expect, test } from "vitest";
import { readFeed } from "../../../src/features/feed/changes.js";
import { pruneIfDue } from "../../../src/features/operations/prune.js";
import { compactChanges } from "../../../src/features/operations/prune-queries.js";
import { addUpload } from "../../../src/features/suggestions/queries.js";
import type { FeedEntry } from "../../../src/model/changes.js";
import { sharedReplyCache } from "../../../src/sources/http/shared-reply-cache.js";
import { failInboxRow } from "../../../src/store/inbox.js";
import { startRun } from "../../../src/store/runs.js";
import { type TestCris, testCris } from "../../support/installation.js";
import { byName, paper } from "../../support/items.js";

const event = (id: string) => ({ id, item: paper(id, "Quill, Ada") });
const subjectOf = (entry: FeedEntry) => (entry.type === "entity" ? entry.entity.id : entry.item);

async function feedAfter({ installation }: TestCris, start: string) {
  const entries: FeedEntry[] = [];
  for (let [cursor, more] = [start, true]; more; ) {
    const feed = await readFeed(installation, { cursor, limit: 2 });
    entries.push(...feed.changes);
    ({ cursor, more } = feed);
  }
  return entries;
}

test("the service forgets old event ids, finished runs, expired replies and uploads, and nothing that is still needed", async () => {
  const cris = await testCris(byName(), { run: "nothing" });
  const { db } = cris.installation;
  await cris.send(event("old"), event("recent"));
  await cris.sql("update cris.seen_event set seen_at = now() - interval '91 days' where id = 'old'");
  const [, withFailure] = [await startRun(db, "ingest"), await startRun(db, "ingest")];
  await cris.sql("update cris.run set started_at = now() - interval '31 days'");
  for (const { id } of await cris.sql("update cris.inbox set run = $1 returning id", withFailure))
    await failInboxRow(db, Number(id), "a fault");
  const recent = await startRun(db, "ingest");
  for (const key of ["expired", "fresh"])
    await sharedReplyCache(db).put(key, { headers: {}, body: Buffer.of(1) }, 3600);
  await cris.sql("update cris.reply_cache set expires_at = now() where key = 'expired'");
  await addUpload(db, { name: "fresh", content: Buffer.of(1) }, 1);
  await addUpload(db, { name: "expired", content: Buffer.of(1) }, 0);

  await cris.start("service");
  await expect.poll(() => cris.logs.join("")).toContain('"pruned"');

  expect(await cris.sql("select id from cris.run order by id")).toEqual([{ id: withFailure }, { id: recent }]);
  expect(await cris.sql("select key from cris.reply_cache")).toEqual([{ key: "fresh" }]);
  expect(await cris.sql("select name from cris.upload")).toEqual([{ name: "fresh" }]);
  expect(await cris.status()).toMatchObject({ failed: 2 });
  expect(await cris.send(event("old"), event("recent"))).toEqual({ accepted: 1, duplicates: 1 });

  await cris.sql("update cris.seen_event set seen_at = now() - interval '91 days'");
  await pruneIfDue(cris.installation, new AbortController().signal);
  expect(await cris.sql("select from cris.seen_event"), "a second pruning on the same day").toHaveLength(2);
});

test("compacting the feed leaves each record's last entry, so that no cursor misses a change", async () => {
  const cris = await testCris();
  const names = ["Quill, Ada", "Lind, Bo", "Sato, Rin"];
  const edits = fc.array(fc.tuple(fc.constantFrom("1", "2", "3", "4"), fc.shuffledSubarray(names)), { maxLength: 3 });
  const cursors = [""];

  // The second round compacts sets that already have blanks.
  for (const seed of [1, 2]) {
    for (const batch of fc.sample(edits, { seed, numRuns: 8 }))
      await cris.apply(...batch.map(([id, authors]) => paper(id, ...authors)));
    const whole = await feedAfter(cris, "");
    const { cursor: end } = await readFeed(cris.installation, { cursor: "now" });
    cursors.push(...whole.map(({ cursor }) => cursor), end);
    expect(await compactChanges(cris.installation.db, 7), "recent entries blanked").toBe(0);

    const last = whole.filter(
      (entry, at) => whole.findLastIndex((other) => subjectOf(other) === subjectOf(entry)) === at,
    );
    expect(last.length).toBeLessThan(whole.length);
    expect(await compactChanges(cris.installation.db, 0)).toBe(whole.length - last.length);

    const isAfter = (one: string, other: string) => one.localeCompare(other, "en", { numeric: true }) > 0;
    for (const cursor of new Set(cursors))
      expect(await feedAfter(cris, cursor)).toEqual(last.filter((entry) => isAfter(entry.cursor, cursor)));
    expect(await readFeed(cris.installation, { cursor: "now" })).toMatchObject({ cursor: end });
    expect((await cris.sql("select from cris.change_set")).length).toBeLessThanOrEqual(last.length);
  }
});

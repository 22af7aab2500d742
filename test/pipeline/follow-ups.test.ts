import { expect, onTestFinished, test, vi } from "vitest";
import { whileLeased } from "../../src/pipeline/lease.js";
import { sharedReplyCache } from "../../src/sources/http/shared-reply-cache.js";
import { Database } from "../../src/store/database.js";
import { addTasks, dueTasks, LEASE_MS } from "../../src/store/tasks.js";
import { testDatabase } from "../support/database.js";
import { testFolder } from "../support/folder.js";

function open(url: string) {
  const database = new Database(url);
  onTestFinished(() => database.close());
  return database.db;
}

test("a task is not due again while its try goes on", async () => {
  const db = open(await testDatabase());
  const [id] = await addTasks(db, "fill", [{ source: "staff", key: "1", run: null }]);
  expect(await dueTasks(db, 1)).toEqual([id]);
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  onTestFinished(() => void vi.useRealTimers());

  await whileLeased(db, id, async () => vi.advanceTimersByTime(LEASE_MS / 2));

  expect([await dueTasks(db, 1), vi.getTimerCount()]).toEqual([[], 0]);
});

test("while the database is away the cache of replies is empty, and fails no request", async () => {
  const cache = sharedReplyCache(open(`postgres://cris@${encodeURIComponent(testFolder())}/cris`));
  await cache.put("key", { headers: {}, body: Buffer.of(1) }, 60);

  expect(await cache.get("key", 60)).toBeUndefined();
});

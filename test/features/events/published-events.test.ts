import { expect, test } from "vitest";
import { testCris } from "../../support/installation.js";
import { byName, paper } from "../../support/items.js";
import { testQueue } from "../../support/queue.js";

test("events published to cris-events, alone or in lists, are applied in order and once", async () => {
  const cris = await testCris(byName(), { run: "nothing" });
  const queue = await testQueue(cris.env, "events");
  const event = { id: "e1", type: "Install", item: paper("1", "Lind, Bo") };
  for (const data of [event, [paper("1", "Quill, Ada"), paper("2", "Sato, Rin")], event])
    await queue.add("event", data);
  await cris.start("service");
  await expect.poll(() => queue.getCompletedCount()).toBe(3);
  await cris.settled();

  expect(await cris.names()).toEqual(["Quill, Ada", "Sato, Rin"]);
});

test("a job that is no event is kept as one failure, however many attempts it allows, and holds up no other", async () => {
  const cris = await testCris(byName(), { run: "service" });
  const queue = await testQueue(cris.env, "events");
  await queue.add("event", { type: "Burn", item: paper("1", "Lind, Bo") }, { jobId: "bad", attempts: 3 });
  await queue.add("event", paper("2", "Quill, Ada"));
  await expect.poll(() => queue.getJobCounts("completed", "failed")).toEqual({ completed: 1, failed: 1 });
  await cris.retry();
  await cris.settled();

  expect(await cris.names()).toEqual(["Quill, Ada"]);
  expect(await cris.problems()).toMatchObject([
    { state: "failed", subject: "job bad of cris-events", cause: expect.stringContaining("Burn") },
  ]);
});

test("a published event that the database refuses is kept as a failure too", async () => {
  const cris = await testCris(byName(), { run: "service" });
  const queue = await testQueue(cris.env, "events");
  await cris.sql("alter table cris.inbox add constraint no_first check (item <> '1')");
  await queue.add("event", paper("1", "Lind, Bo"));
  await expect.poll(() => queue.getFailedCount()).toBe(1);

  expect(await cris.problems()).toMatchObject([{ state: "failed", cause: expect.stringContaining("no_first") }]);
});

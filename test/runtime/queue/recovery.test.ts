import { expect, inject, test } from "vitest";
import { Sweeper } from "../../../src/pipeline/sweep.js";
import { testDatabase } from "../../support/database.js";
import { testCris, testEnvironment } from "../../support/installation.js";
import { byName, generated, item, PROJECT, paper } from "../../support/items.js";
import { standIn } from "../../support/loopback.js";
import { orcidId, orcidRegistry } from "../../support/orcid.js";
import { query } from "../../support/postgres.js";
import { testQueue } from "../../support/queue.js";
import { ON_REDIS, testRedis } from "../../support/redis.js";
import { applyInbox, holdWriter, inLine } from "../../support/writer.js";

test("lone events, bulk work and fills are all done after the queue has been flushed", async () => {
  const orcid = await standIn(orcidRegistry({ [orcidId(1)]: { given: "Adaline" } }));
  const cris = await testCris(byName({ sources: { orcid: { url: orcid.url } } }), { run: "nothing" });
  await cris.send(paper("fill", generated("Quill, Ada", orcidId(1))));
  await applyInbox(cris);
  await cris.send(paper("lone", "Lind, Bo"));
  await cris.send(...Array.from({ length: 60 }, (_, n) => item(`${n}`, { [PROJECT]: "Moss Atlas" })));
  for (const name of ["live", "bulk", "followUp"] as const) {
    const queue = await testQueue(cris.env, name);
    expect(await queue.getWaitingCount()).toBeGreaterThan(0);
    await queue.obliterate({ force: true });
  }
  await cris.start();
  await cris.settled();

  expect(await cris.links()).toHaveLength(62);
  expect(await cris.property("Quill, Ada", "givenName")).toEqual(["Adaline"]);
});

test("a sweep queues a row that stays the oldest, and adds nothing while jobs are waiting", async () => {
  const cris = await testCris(byName(), { run: "nothing" });
  const [sweeper, queue] = [new Sweeper(cris.installation), await testQueue(cris.env, "live")];
  await sweeper.sweep();
  await cris.send(paper("1", "Quill, Ada"));
  await queue.drain();
  const waitingAfterSweep = () => sweeper.sweep().then(() => queue.getWaitingCount());

  expect([await waitingAfterSweep(), await waitingAfterSweep(), await waitingAfterSweep()]).toEqual([0, 1, 1]);
});

test("losing every connection in the middle of a batch fails nothing and loses nothing", async () => {
  const cris = await testCris();
  const other = await testCris(byName(), { env: cris.env, run: "nothing" });
  const writer = await holdWriter(other);
  await cris.send(paper("1", "Quill, Ada"));
  await inLine(other, "live");
  // The writer's own connection is left, so that the batch cannot slip through first.
  await other.sql(`select pg_terminate_backend(pid, 10000) from pg_stat_activity
    where datname = current_database() and pid <> pg_backend_pid() and state <> 'idle in transaction'`);
  await writer.release();

  await expect.poll(() => cris.names(), { interval: 100 }).toEqual(["Quill, Ada"]);
  await cris.apply(paper("2", "Lind, Bo"));
  expect(await cris.status()).toEqual({ pending: 0, waiting: 0, failed: 0 });
});

test.runIf(ON_REDIS)("events are accepted while Redis is away, and applied when it comes back empty", async () => {
  const redis = await testRedis();
  const cris = await testCris(byName(), { env: { DATABASE_URL: await testDatabase(), REDIS_URL: redis.url } });
  await cris.apply(paper("1", "Lind, Bo"));
  await redis.stop();
  expect(await cris.send(paper("2", "Quill, Ada"))).toEqual({ accepted: 1, duplicates: 0 });
  await redis.start();

  await expect.poll(() => cris.names(), { interval: 100 }).toEqual(["Lind, Bo", "Quill, Ada"]);
});

test.runIf(ON_REDIS)("the first event of a process is accepted while Redis is away", async () => {
  const redis = await testRedis();
  const env = { DATABASE_URL: await testDatabase(), REDIS_URL: redis.url };
  const cris = await testCris(byName(), { env, run: "nothing" });
  await cris.installation.queues();
  await redis.stop();

  expect(await cris.send(paper("1", "Quill, Ada"))).toEqual({ accepted: 1, duplicates: 0 });
  await redis.start();
  await cris.start();
  await expect.poll(() => cris.names(), { interval: 100 }).toEqual(["Quill, Ada"]);
});

test.skipIf(ON_REDIS)(
  "workers and queues that were opened while the database was away work once it is back",
  async () => {
    const cris = await testCris(byName(), { run: "nothing" });
    const queues = await cris.installation.queues();
    const [{ name }] = await cris.sql("select current_database() as name");
    const server = inject("postgresUrl");
    await query(server, `alter database ${name} allow_connections false`);
    await query(server, "select pg_terminate_backend(pid, 10000) from pg_stat_activity where datname = $1", [name]);
    await cris.start();
    await expect(queues.hasWaitingJobs("bulk")).rejects.toThrow();
    await expect.poll(() => cris.logs.join("")).toContain('"queue":"cris-live"');
    await query(server, `alter database ${name} allow_connections true`);

    await expect.poll(() => queues.hasWaitingJobs("bulk")).toBe(false);
    await cris.apply(paper("1", "Quill, Ada"));
    expect(await cris.names()).toEqual(["Quill, Ada"]);
  },
);

test("a follow-up whose findings the database refuses fails with the cause, and is not tried for ever", async () => {
  const filler = { source: "staff", fromSource: async () => ({ values: [{ property: "room", value: "12" }] }) };
  const cris = await testCris(byName(), { plugins: [{ fillers: [filler] }] });
  await cris.sql("alter table cris.inbox add constraint no_profiles check (kind <> 'profile')");
  await cris.apply(paper("1", generated("Quill, Ada", "1", "staff")));

  expect(await cris.problems()).toMatchObject([{ state: "failed", cause: expect.stringContaining("no_profiles") }]);
});

test("the queue works when DATABASE_URL has connection options of its own", async () => {
  const env = await testEnvironment();
  const DATABASE_URL = `${env.DATABASE_URL}&options=${encodeURIComponent("-c statement_timeout=60s")}`;
  const cris = await testCris(byName(), { env: { ...env, DATABASE_URL }, run: "nothing" });
  await cris.send(paper("1", "Quill, Ada"));

  expect(cris.logs).toEqual([]);
  expect(await (await testQueue(env, "live")).getWaitingCount()).toBe(1);
});

test("workers that are stopped while they are still starting leave no connection open", async () => {
  const cris = await testCris(byName(), { run: "nothing" });
  await cris.start();
  await expect(cris.close()).resolves.toBeUndefined();
});

import { expect, test } from "vitest";
import { dismissFailures } from "../../../src/features/operations/retry.js";
import { SourceError } from "../../../src/model/errors.js";
import { keepUnreadable } from "../../../src/store/inbox.js";
import { testCli } from "../../support/cli.js";
import { testApi } from "../../support/http.js";
import { type TestCris, testCris } from "../../support/installation.js";
import { byName, generated, paper } from "../../support/items.js";

/** Three failed events whose cause has been put right. */
async function withFailedEvents() {
  const cris = await testCris();
  await cris.sql("alter table cris.link add constraint closed check (false)");
  await cris.apply(paper("1", "Quill, Ada"), paper("2", "Lind, Bo"), paper("3", "Sato, Rin"));
  await cris.sql("alter table cris.link drop constraint closed");
  return { cris, ids: await idsOf(cris) };
}

/** Two people from a staff list that throws `list.error` while there is one. */
async function withStaffList(error: Error) {
  const list: { error?: Error; asked: string[] } = { error, asked: [] };
  async function fromSource(id: string) {
    list.asked.push(id);
    if (list.error) throw list.error;
    return { values: [{ property: "room", value: `B${id}` }] };
  }
  const cris = await testCris(byName(), { plugins: [{ fillers: [{ source: "staff", fromSource }] }] });
  await cris.apply(paper("1", generated("Quill, Ada", "1", "staff"), generated("Lind, Bo", "2", "staff")));
  list.asked = [];
  return { cris, list, ids: await idsOf(cris) };
}

/** In the order of their subjects. */
async function idsOf(cris: TestCris) {
  return (await cris.problems()).sort((a, b) => a.subject.localeCompare(b.subject)).map(({ id }) => Number(id));
}

test("the API retries one failure and dismisses another, and leaves the third", async () => {
  const { cris, ids } = await withFailedEvents();
  const api = await testApi(cris);

  expect(await api.post(`/api/failures/${ids[0]}/retry`)).toMatchObject({ status: 202, body: { total: 1 } });
  expect((await api.request("DELETE", `/api/failures/${ids[1]}`)).body).toEqual({ discarded: 1 });

  await expect.poll(() => cris.names()).toEqual(["Quill, Ada"]);
  expect((await api.get("/api/failures")).body.results).toMatchObject([{ id: ids[2], subject: "local/3" }]);
  expect(await cris.sql("select item from cris.inbox")).toEqual([{ item: "3" }]);
  expect(await api.post(`/api/failures/${ids[1]}/retry`)).toMatchObject({ status: 404 });
  expect(await api.request("DELETE", "/api/failures/first")).toMatchObject({ status: 400 });
});

test("the command shows ids and takes them, and changes nothing if one is unknown", async () => {
  const { cris, ids } = await withFailedEvents();
  const cli = testCli(cris.env, { "cris.config.yaml": JSON.stringify(byName()) });
  expect((await cli.run("status", "--all")).stdout).toMatch(new RegExp(`failed: event local/1: .* \\[id ${ids[0]}\\]`));

  expect((await cli.run("retry", "--discard", `${ids[0]}`, "999")).stderr).toContain("There is no failure 999.");
  expect((await cli.run("retry", "local/1")).stderr).toContain("A failure's id is a number");
  expect(await idsOf(cris)).toEqual(ids);

  expect(await cli.run("retry", `${ids[0]}`, `${ids[2]}`)).toMatchObject({ code: 0 });
  expect(await cris.names()).toEqual(["Quill, Ada", "Sato, Rin"]);
  expect(JSON.parse((await cli.run("retry", "--discard", "--json", `${ids[1]}`)).stdout)).toEqual({ discarded: 1 });
  expect(await cris.status()).toEqual({ pending: 0, waiting: 0, failed: 0 });
});

test.each([
  ["failed", new Error("the staff list is locked")],
  ["waiting", new SourceError("unavailable", "the staff list is away")],
  ["not-found", new SourceError("not-found", "the staff list has no such person")],
])("a fill that is %s is retried alone, and dismissed for good", async (state, error) => {
  const { cris, list, ids } = await withStaffList(error);
  list.error = undefined;

  await cris.retry([ids[0]]);
  expect(await cris.property("Quill, Ada", "room")).toEqual(["B1"]);
  expect(await cris.problems()).toMatchObject([{ id: ids[1], state, kind: "fill", subject: "staff:2" }]);

  await dismissFailures(cris.installation, [ids[1]]);
  await cris.retry();
  expect([list.asked, await cris.problems()]).toEqual([["1"], []]);
  expect(await cris.status()).toEqual({ pending: 0, waiting: 0, failed: 0 });
});

test("the wait doubles with each failure up to its limit, unless the source names one", async () => {
  const { cris, list, ids } = await withStaffList(new SourceError("unavailable", "the staff list is away"));
  async function secondsAfterRetry() {
    await cris.retry([ids[0]]);
    const wait = "select date_part('epoch', retry_at - failed_at) as seconds from cris.failure where id = $1";
    return (await cris.sql(wait, ids[0]))[0].seconds;
  }

  expect([await secondsAfterRetry(), await secondsAfterRetry()]).toEqual([60, 120]);
  await cris.sql("update cris.failure set attempts = 5000");
  expect(await secondsAfterRetry()).toBe(6 * 3600);
  list.error = new SourceError("unavailable", "the staff list is busy", { retryAfterMs: 45_000 });
  expect(await secondsAfterRetry()).toBe(45);
});

test("a fill that nobody needs any more takes its failure with it", async () => {
  const { cris } = await withStaffList(new Error("the staff list is locked"));
  await cris.apply(paper("1", generated("Quill, Ada", "1", "staff"), "Lind, Bo"));

  expect(await cris.problems()).toMatchObject([{ subject: "staff:1" }]);
});

test("a message that was no event says why it cannot be retried, and can be dismissed", async () => {
  const cris = await testCris();
  await keepUnreadable(cris.installation.db, "job 7", "{}", "it names no item");
  const ids = await idsOf(cris);

  await expect(cris.retry(ids)).rejects.toThrow(/cannot be retried.*Send it again/);
  await cris.retry();
  expect(await cris.problems()).toMatchObject([{ id: ids[0], state: "failed", kind: "event", subject: "job 7" }]);
  await dismissFailures(cris.installation, ids);
  expect(await cris.sql("select id from cris.inbox union all select id from cris.failure")).toEqual([]);
});

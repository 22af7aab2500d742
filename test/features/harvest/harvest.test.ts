import { expect, test } from "vitest";
import { repositoryLine } from "../../../src/features/common/commands/summary.js";
import { dueAt } from "../../../src/features/harvest/due.js";
import { listRepositories } from "../../../src/features/harvest/repositories.js";
import { parseConfig } from "../../../src/runtime/config/load.js";
import { testCli } from "../../support/cli.js";
import { testApi } from "../../support/http.js";
import { testCris } from "../../support/installation.js";
import { byName } from "../../support/items.js";
import { deposit, oaiRepository } from "../../support/oai.js";
import { harvestNow, held } from "./support.js";

const configFor = (url: string, keys: object = {}) =>
  byName({ repositories: { tides: { kind: "oai", url, ...keys } } });
const threeDeposits = () => oaiRepository([deposit(1), deposit(2), deposit(3)]);

/** Keeps a repository from answering its next request for a second page until `release` is called. */
function holdSecondPage(site) {
  let release = () => {};
  const reached = new Promise<void>((arrive) => {
    site.intercept = ({ resumptionToken }) => {
      if (!resumptionToken) return undefined;
      site.intercept = () => undefined;
      arrive();
      return new Promise<undefined>((resolve) => {
        release = () => resolve(undefined);
      });
    };
  });
  return { reached, release: () => release() };
}

test("the service harvests on the schedule and on request, and reports its health without credentials", async () => {
  const site = await threeDeposits();
  const config = configFor(`${site.url.replace("//", "//reader:hunter2@")}?key=hunter2`, { schedule: "0 0 29 2 *" });
  const cris = await testCris(config, { run: "service" });
  const api = await testApi(cris);
  const report = async () => (await api.get("/api/repositories")).body.results[0];
  await expect
    .poll(report)
    .toMatchObject({ name: "tides", kind: "oai", url: site.url, state: "ok", lastSuccess: { records: 3 } });
  expect((await report()).nextAt).toMatch(/-02-2[89]T/);
  expect(site.requests[0]).toMatchObject({
    path: "/oai?key=hunter2&verb=Identify",
    headers: { authorization: `Basic ${btoa("reader:hunter2")}` },
  });

  site.intercept = ({ verb }) => (verb === "ListRecords" ? site.error("badArgument") : undefined);
  expect((await api.post("/api/repositories/tides/harvest", { full: true })).status).toBe(202);
  await expect
    .poll(report)
    .toMatchObject({ state: "failing", lastFailure: { cause: expect.stringMatching(/badArgument/) } });
  expect(site.starts().at(-1)).not.toHaveProperty("from");
  expect(JSON.stringify([await report(), cris.logs, await cris.sql("select * from cris.repository")])).not.toContain(
    "hunter2",
  );
  expect((await api.post("/api/repositories/constructor/harvest")).status).toBe(404);
});

test("one harvest of a repository runs at a time", async () => {
  const site = await threeDeposits();
  const cris = await testCris(configFor(site.url));
  const { reached, release } = holdSecondPage(site);
  const first = harvestNow(cris, "tides");
  await reached;
  expect(await listRepositories(cris.installation)).toMatchObject([{ state: "running" }]);
  const second = await harvestNow(cris, "tides", { onNotice: release });
  expect([(await first).accepted, second.accepted, second.notices]).toEqual([
    3,
    0,
    ["waiting for another harvest to end"],
  ]);
});

test("a harvest that has lost its lock cannot move the cursor of the one that took over", async () => {
  const site = await threeDeposits();
  const cris = await testCris(configFor(site.url));
  const { reached, release } = holdSecondPage(site);
  const first = harvestNow(cris, "tides");
  await reached;
  await cris.sql(`select pg_terminate_backend(pid) from pg_locks where locktype = 'advisory' and objsubid = 2
    and database = (select oid from pg_database where datname = current_database())`);
  expect(await harvestNow(cris, "tides")).toMatchObject({ accepted: 1 });
  release();
  expect(await first).toMatchObject({ accepted: 2, failure: expect.stringMatching(/taken over/) });
  expect(await listRepositories(cris.installation)).toMatchObject([{ state: "ok", lastFailure: null }]);
});

test("a page that cannot be stored does not move the cursor", async () => {
  const site = await threeDeposits();
  const cris = await testCris(configFor(site.url));
  await cris.sql("alter table cris.inbox add constraint full_disk check (item <> 'oai:tides.example:3')");
  expect(await harvestNow(cris, "tides")).toMatchObject({ accepted: 2, failure: expect.stringMatching(/full_disk/) });
  await cris.sql("alter table cris.inbox drop constraint full_disk");
  expect(await harvestNow(cris, "tides")).toMatchObject({ accepted: 1 });
  expect(await held(cris)).toEqual([1, 2, 3]);
});

test("after kill -9 the command goes on from its last page", async () => {
  const site = await threeDeposits();
  const { env, installation } = await testCris(configFor(site.url), { run: "nothing" });
  const statusLines = async () => (await listRepositories(installation)).map(repositoryLine).join("\n");
  const cli = testCli(env, { "cris.config.yaml": JSON.stringify(configFor(site.url)) });
  const { reached } = holdSecondPage(site);
  const killed = cli.start("harvest", "tides");
  await reached;
  killed.child.kill("SIGKILL");
  await expect.poll(statusLines).toBe("repository tides: interrupted");
  const { code, stdout } = await cli.run("harvest", "tides", "--json");
  expect([code, JSON.parse(stdout)]).toMatchObject([0, { repository: "tides", accepted: 1 }]);
  expect(await statusLines()).toMatch(/repository tides: ok \(last harvested .*, 1 record\)/);
  expect(site.starts()).toHaveLength(1);
});

test("addresses on one host stay apart, and a configured one is known by its address", async () => {
  const site = await threeDeposits();
  const cris = await testCris(configFor(site.url));
  const names = [];
  for (const path of ["/", "/first", "/second", "/first/"])
    names.push((await harvestNow(cris, site.url + path)).repository);
  expect(names).toEqual(["tides", "127.0.0.1", "127.0.0.1-oai-second", "127.0.0.1"]);
  for (const journal of ["a", "b"]) expect((await harvestNow(cris, `${site.url}?journal=${journal}`)).accepted).toBe(3);
  await expect(harvestNow(cris, "tide")).rejects.toThrow('The nearest is "tides"');
  await expect(harvestNow(cris, "tides", { sets: ["a"] })).rejects.toThrow("The configuration describes");
  await expect(harvestNow(cris, `${site.url}/third`, { repository: "tides" })).rejects.toThrow("another address");
});

test("a harvest is due after its last start, sooner after an outage, and at once after an interruption", () => {
  const at = (time: string) => new Date(`2026-03-01T${time}:00Z`);
  const keys = { url: "", schedule: "0 6,18 * * *", timezone: "Europe/Rome" };
  const ended = { startedAt: at("05:00"), succeededAt: at("05:10"), failedAt: null, retryAt: null, requestedAt: null };
  const due = (changes: object, config = keys) => dueAt(config, { ...ended, ...changes }, at("20:00"));
  expect(due({})).toEqual(at("17:00"));
  expect(due({ succeededAt: null, failedAt: at("05:10"), retryAt: at("05:11") })).toEqual(at("05:11"));
  expect(due({ startedAt: at("19:00") })).toEqual(at("20:00"));
  expect(due({ startedAt: at("19:00") }, { url: "" })).toBeNull();
  expect(due({ requestedAt: at("19:30") }, { url: "" })).toEqual(at("19:30"));
});

test.each([
  [{ a: { url: "https://a.example" } }, /repositories\.a\.kind: is missing; it must be .*oai/],
  [{ a: { kind: "oai", url: "https://a.example", set: "x" } }, /the nearest valid key is "sets"/],
  [{ a: { kind: "oai", url: "https://a.example", schedule: "hourly" } }, /schedule: must be a cron expression/],
  [{ a: { kind: "oai", url: `\${NO_SUCH_VARIABLE}` } }, /NO_SUCH_VARIABLE is not set$/],
  [{ "a/b": { kind: "oai", url: "https://a.example" } }, /without a "\/"/],
])("a fault in the repositories is named: %j", (repositories, message) => {
  expect(() => parseConfig({ repositories })).toThrow(message);
});

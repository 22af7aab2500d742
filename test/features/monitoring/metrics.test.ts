import { expect, test } from "vitest";
import { MAX_CONTAINERS } from "../../../src/model/limits.js";
import { testApi } from "../../support/http.js";
import { testCris } from "../../support/installation.js";
import { AUTHOR, byName, generated, item, onDay, paper } from "../../support/items.js";
import { inTurn, standIn } from "../../support/loopback.js";
import { orcidId, orcidRecord } from "../../support/orcid.js";

/** Each sample's value, by its name and labels as they are written. */
async function scrape(api: Awaited<ReturnType<typeof testApi>>): Promise<Record<string, number>> {
  const { body, headers } = await api.get("/metrics");
  expect(headers.get("content-type")).toMatch(/^text\/plain; version=0.0.4/);
  return Object.fromEntries([...body.matchAll(/^([^#\s].*) (\S+)$/gm)].map(([, name, value]) => [name, Number(value)]));
}

test("a server reports the backlog, and then what the workers of another process did with it", async () => {
  const orcid = await standIn(inTurn({ status: 429 }, { json: orcidRecord(orcidId(1), { given: "Adaline" }) }));
  const config = byName({ sources: { orcid: { url: orcid.url } } });
  const server = await testCris(config, { run: "nothing" });
  const api = await testApi(server);
  const adas = item("1", { [AUTHOR]: [generated("Quill, Ada", orcidId(1)), "Lind, Bo", " "] }, onDay(2));
  await api.post("/api/events", [
    { id: "e1", item: adas },
    { id: "e1", item: adas },
    { id: "e2", item: { ...adas, ...onDay(1) } },
    { id: "e3", type: "Create", item: adas },
  ]);
  await server.sql("update cris.inbox set received_at = now() - interval '200 seconds'");

  const before = await scrape(api);
  expect(before).toMatchObject({
    'cris_events_received_total{outcome="accepted"}': 2,
    'cris_events_received_total{outcome="duplicate"}': 1,
    'cris_events_received_total{outcome="filtered"}': 1,
    'cris_items_processed_total{outcome="applied"}': 0,
    'cris_pending{lane="live"}': 2,
    'cris_oldest_pending_seconds{lane="bulk"}': 0,
  });
  expect(before['cris_oldest_pending_seconds{lane="live"}']).toBeGreaterThanOrEqual(200);
  expect(before.process_resident_memory_bytes).toBeGreaterThan(0);

  await (await testCris(config, { env: server.env })).settled();
  await expect
    .poll(() => scrape(api), { interval: 100 })
    .toMatchObject({
      'cris_items_processed_total{outcome="applied"}': 1,
      'cris_items_processed_total{outcome="late"}': 1,
      'cris_values_total{outcome="linked"}': 2,
      'cris_values_total{outcome="skipped"}': 1,
      'cris_entities_created_total{type="researcher"}': 2,
      'cris_follow_ups_total{source="orcid",outcome="done"}': 1,
      'cris_source_requests_total{source="orcid"}': 2,
      'cris_source_errors_total{source="orcid",cause="429"}': 1,
      'cris_event_lag_seconds_bucket{lane="live",le="120"}': 0,
      'cris_event_lag_seconds_bucket{lane="live",le="600"}': 2,
      'cris_event_lag_seconds_bucket{lane="live",le="+Inf"}': 2,
      'cris_pending{lane="live"}': 0,
      cris_failed: 0,
    });
});

test("counts that the database did not take are kept for the next try, and closing stores the rest", async () => {
  const cris = await testCris(byName(), { run: "nothing" });
  const other = await testCris(byName(), { run: "nothing", env: cris.env });
  await cris.sql("alter table cris.counter add constraint closed check (false)");
  await other.send(paper("1", "Quill, Ada"));
  await other.installation.meter.flush();
  await cris.sql("alter table cris.counter drop constraint closed");
  await other.send(paper("2", "Lind, Bo"));
  await other.close();

  expect(await scrape(await testApi(cris))).toMatchObject({ 'cris_events_received_total{outcome="accepted"}': 2 });
});

test("a lone event is logged with its id, and bulk work has a line for each only at the level debug", async () => {
  const cris = await testCris();
  await cris.apply({ id: "lone", repository: "main", item: paper("1", "Quill, Ada") });
  await cris.apply(...Array.from({ length: 60 }, (_, n) => ({ id: `bulk-${n}`, item: paper(`${n}`, "Lind, Bo") })));
  await cris.stop();

  const lines = cris.logs.map((line) => JSON.parse(line));
  expect(lines.filter(({ level }) => level >= 30)).toMatchObject([
    { event: "lone", repository: "main", item: "1" },
    { items: 60, late: 0, firstEvent: "bulk-0", lastEvent: "bulk-59" },
  ]);
  expect(lines.filter(({ event }) => event?.startsWith("bulk-"))).toHaveLength(60);
});

test("a late event is never logged as applied", async () => {
  const cris = await testCris();
  const event = (id: string, day: number) => ({ id, item: item("1", { [AUTHOR]: ["Quill, Ada"] }, onDay(day)) });
  await cris.apply(event("new", 5));
  await cris.apply(event("old", 1));
  await cris.apply(event("mixed-old", 2), event("mixed-new", 6));
  await cris.apply(...Array.from({ length: 60 }, (_, n) => event(`bulk-${n}`, n === 0 ? 7 : 3)));
  await cris.stop();

  const lines = cris.logs.map((line) => JSON.parse(line)).filter(({ level }) => level >= 30);
  expect(lines.map(({ msg, event, outcome, late }) => ({ msg, event, outcome, late }))).toEqual([
    { msg: "processed an event", event: "new", outcome: "applied" },
    { msg: "processed an event", event: "old", outcome: "late" },
    { msg: "processed an event", event: "mixed-old" },
    { msg: "processed an event", event: "mixed-new" },
    { msg: "processed a batch", late: 59 },
  ]);
});

test("refused requests are counted and logged, with nothing of their token, URL or body", async () => {
  const token = "secret-of-the-publisher";
  const cris = await testCris(byName({ publishers: { theses: { token } } }), { run: "nothing" });
  const api = await testApi(cris);
  const refused = async () => Object.entries(await scrape(api)).filter(([name]) => name.includes("refused"));
  const series = (route: string, status: number) => `cris_requests_refused_total{route="${route}",status="${status}"}`;
  const statuses = [400, 401, 403, 413, 415];
  expect(await refused()).toEqual(statuses.map((status) => [series("/api/events", status), 0]));

  await api.post("/api/events", "secret, and no JSON", { token });
  await api.post("/api/events?token=secret", paper("1"), { token: "secret-but-wrong" });
  await api.post("/api/events", { repository: "secret", item: paper("secret") }, { token });
  await api.post("/api/events", "[".repeat(MAX_CONTAINERS + 1), { token });
  await api.post("/api/events", "{}", { token, headers: { "content-type": "text/plain; charset=secret" } });
  await api.post("/api/secret", paper("1"), { token });
  await api.post("/api/events", paper("1"), { token });
  await api.get("/api/status", { token: null });

  expect(await refused()).toEqual([
    ...statuses.map((status) => [series("/api/events", status), 1]),
    [series("unknown", 404), 1],
  ]);
  const line = { msg: "refused a request", method: "POST", route: "/api/events", address: "127.0.0.1" };
  expect(cris.logs.map((text) => JSON.parse(text)).filter(({ level }) => level === 40)).toMatchObject([
    ...statuses.map((status) => ({ ...line, status, ...(status !== 401 && { repository: "theses" }) })),
    { ...line, route: "unknown", status: 404 },
  ]);
  expect(cris.logs.join("")).not.toContain("secret");
});

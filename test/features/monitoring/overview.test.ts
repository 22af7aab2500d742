import { expect, test } from "vitest";
import { PLACEHOLDER } from "../../../src/model/metadata.js";
import { testApi } from "../../support/http.js";
import { testCris } from "../../support/installation.js";
import { AUTHOR, byName, deletion, generated, item, JOURNAL, paper, referenced } from "../../support/items.js";
import { inTurn, standIn } from "../../support/loopback.js";

const CARBERRY = "0000-0002-1825-0097";
const fields = { [AUTHOR]: { entity: "researcher" }, [JOURNAL]: { entity: "journal", create: "review" } };

test("the overview counts entities, items and values, and says when the recent ones came", async () => {
  const cris = await testCris(byName({ fields }));
  const api = await testApi(cris);
  await cris.apply(
    item("1", {
      [AUTHOR]: ["Quill, Ada", "et al.", PLACEHOLDER, referenced("Carberry, Josiah", CARBERRY)],
      [JOURNAL]: "Tides",
    }),
    { type: "Install", repository: "theses", item: paper("1", "Quill, Ada") },
    paper("2", "Lind, Bo"),
    deletion("2"),
  );
  await cris.sql("update cris.item set stored_at = now() - interval '40 days' where repository = 'theses'");

  const { activity, ...counts } = (await api.get("/api/overview")).body;
  expect(counts).toEqual({
    entities: [
      { type: "researcher", active: 1, draft: 0, orphan: 1, merged: 0 },
      { type: "journal", active: 0, draft: 1, orphan: 0, merged: 0 },
    ],
    repositories: [
      { repository: "local", items: 1 },
      { repository: "theses", items: 1 },
    ],
    fields: [
      { field: AUTHOR, entity: "researcher", linked: 2, waiting: 1, skipped: 1 },
      { field: JOURNAL, entity: "journal", linked: 1, waiting: 0, skipped: 0 },
    ],
  });
  expect((await api.get("/api/fields")).body.fields).toEqual([
    { field: AUTHOR, entity: "researcher", origin: "file" },
    { field: JOURNAL, entity: "journal", origin: "file" },
  ]);
  expect(activity).toEqual([{ hour: expect.stringMatching(/T\d\d:00:00.000Z$/), items: 1, entities: 3 }]);

  await cris.apply(deletion("1"));
  expect((await api.get("/api/overview")).body.repositories).toEqual([{ repository: "theses", items: 1 }]);
});

test("a source's health follows its follow-ups and its latest look-up", async () => {
  const crossref = await standIn(inTurn({ status: 403 }, { json: { message: { items: [], "total-results": 0 } } }));
  const cris = await testCris(byName({ sources: { crossref: { url: crossref.url } } }));
  const api = await testApi(cris);
  const health = async (source: string) =>
    (await api.get("/api/sources")).body.sources.find(({ id }: { id: string }) => id === source);
  const lookUp = async () => (await cris.installation.imports()).search("crossref", { query: "tides" });

  expect(await health("crossref")).toMatchObject({ state: "unused", answeredAt: null });
  await expect(lookUp()).rejects.toThrow();
  await expect
    .poll(() => health("crossref"))
    .toMatchObject({ state: "unavailable", cause: "crossref answered with the status 403" });
  await lookUp();
  await expect
    .poll(() => health("crossref"))
    .toMatchObject({ state: "ok", cause: null, answeredAt: expect.any(String) });

  await cris.apply(paper("1", generated("Carberry, Josiah", CARBERRY)));
  expect(await health("orcid")).toMatchObject({
    state: "unavailable",
    waiting: 1,
    cause: expect.stringContaining("CRIS_OFFLINE"),
  });
});

test("a look-up for enrichment waits under the source that held it up", async () => {
  const crossref = await standIn(() => ({ status: 404 }));
  const cris = await testCris(byName({ enrichment: { mode: "apply" }, sources: { crossref: { url: crossref.url } } }));
  const api = await testApi(cris);
  await cris.apply(item("1", { "dc.identifier.doi": "10.5555/tides" }), item("2", { "dc.identifier.pmid": "7" }));

  const { sources } = (await api.get("/api/sources")).body;
  expect(sources.filter(({ waiting }: { waiting: number }) => waiting > 0)).toMatchObject([
    { id: "datacite", state: "unavailable", waiting: 1 },
    { id: "pubmed", state: "unavailable", waiting: 1 },
  ]);
});

test("a schedule's next run is in its own time zone", async () => {
  const schedules = { nightly: { task: "refresh", cron: "30 2 * * *", timezone: "Asia/Tokyo" } };
  const api = await testApi(await testCris(byName({ schedules }), { run: "nothing" }));

  expect((await api.get("/api/schedules")).body.schedules).toEqual([
    { name: "nightly", task: "refresh", cron: "30 2 * * *", next: expect.stringMatching(/T17:30:00.000Z$/) },
  ]);
});

test("items are found by their words as they are now, and by what became of their values", async () => {
  const cris = await testCris(byName({ fields }));
  const api = await testApi(cris);
  const found = async (query: string) =>
    (await api.get(`/api/items?${query}`)).body.results.map(({ id }: { id: string }) => id);
  await cris.apply(
    item("a", { "dc.title": "Marées à Brest", [AUTHOR]: ["Quill, Ada", "et al."], "dc.date.issued": "2020" }),
    item("b", { "dc.title": "Clouds", "dc.identifier.doi": "10.5555/cloud.7", [JOURNAL]: "Tides" }),
    item("c", { "dc.title": "More clouds", [AUTHOR]: ["Quill, Ada", PLACEHOLDER] }),
  );

  expect((await api.get("/api/items?size=2&page=1")).body).toEqual({
    results: [
      { repository: "local", id: "a", title: "Marées à Brest", issued: "2020", linked: 1, waiting: 0, skipped: 1 },
    ],
    total: 3,
    page: 1,
    size: 2,
  });
  expect(await found("query=brest+MAREE")).toEqual(["a"]);
  expect(await found("query=quill")).toEqual(["c", "a"]);
  expect(await found("query=10.5555/cloud.7")).toEqual(["b"]);
  expect(await found("query=%25")).toEqual([]);
  expect(await found("outcome=skipped")).toEqual(["a"]);
  expect(await found(`field=${JOURNAL}`)).toEqual(["b"]);
  expect(await found(`field=${JOURNAL}&outcome=skipped`)).toEqual([]);
  expect(await found("repository=theses")).toEqual([]);

  await cris.apply(item("a", { "dc.title": "Clouds over Brest" }), deletion("c"));
  expect(await found("query=cloud")).toEqual(["b", "a"]);
  expect(await found("query=quill")).toEqual([]);
  expect(await cris.sql("select from cris.item_search"), "a deleted item's words").toHaveLength(2);
});

test("an entity's names and its count of links are for the administrator", async () => {
  const cris = await testCris();
  const api = await testApi(cris);
  await cris.apply(paper("1", "Quill, Ada"), paper("2", "QUILL, ADA"), paper("3", "QUILL, ADA"));
  const [{ id, linkCount }] = (await api.get("/api/entities?counts=true")).body.results;

  expect(linkCount).toBe(3);
  expect((await api.get("/api/items/2")).body.entities).toEqual([
    { id, type: "researcher", name: "Quill, Ada", status: "active" },
  ]);
  expect((await api.get(`/api/entities/${id}/names`)).body.names).toEqual([
    { name: "QUILL, ADA", linkCount: 2 },
    { name: "Quill, Ada", linkCount: 1 },
  ]);
  expect((await api.get("/api/entities?counts=true", { token: null })).body.results[0]).not.toHaveProperty("linkCount");
  expect(await api.get("/api/entities/nobody/names")).toMatchObject({ status: 404 });
});

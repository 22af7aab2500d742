import { expect, test } from "vitest";
import { PLACEHOLDER } from "../../../src/model/metadata.js";
import { crossrefWork } from "../../sources/online/crossref-work.js";
import { testCli } from "../../support/cli.js";
import { crossrefWith } from "../../support/crossref.js";
import { testApi } from "../../support/http.js";
import { testCris } from "../../support/installation.js";
import { AFFILIATION, AUTHOR, ISSUED, item } from "../../support/items.js";

const ENTRY = { source: "crossref", entry: "10.5555/kelp" };

test("suggested values are accepted one by one, survive events, and can be taken back", async () => {
  const crossref = await crossrefWith(crossrefWork);
  const cris = await testCris({ sources: { crossref: crossref.settings } });
  const api = await testApi(cris);
  const typed = { [AUTHOR]: "Carberry, J.", [ISSUED]: "2024" };
  await cris.apply(item("a/1", typed));
  const path = "/api/items/a%2F1/suggestions";
  const offers = async () => (await api.get(`${path}?${new URLSearchParams(ENTRY)}`)).body.results;
  const accept = (field: string, place: number) => api.post(path, { ...ENTRY, accept: [{ field, place }] });
  const texts = async (field: string) =>
    (await api.get("/api/items/a%2F1")).body.metadata[field]?.map(({ value }) => value);

  const all = await offers();
  expect(all).toContainEqual(expect.objectContaining({ field: ISSUED, value: "2024-03", replaces: "2024" }));
  const quill = await accept(AUTHOR, 2);
  expect(quill).toMatchObject({
    status: 201,
    body: { state: "applied", identifier: null, decidedBy: "administrator" },
  });
  expect([await texts(AUTHOR), await texts(AFFILIATION)]).toEqual([
    ["Carberry, J.", "Quill"],
    [PLACEHOLDER, "Kelp Institute"],
  ]);
  expect((await accept(AUTHOR, 2)).body).toMatchObject({ status: 400, errors: [{ at: "accept[0]" }] });

  expect((await api.post(path, { ...ENTRY, accept: await offers() })).status).toBe(201);
  expect([await offers(), await texts(ISSUED)]).toEqual([[], ["2024-03"]]);
  expect((await cris.entity("Carberry, J.")).identifiers.orcid).toEqual(["0000-0002-1825-0097"]);

  // A replacement holds only for the text that it replaced.
  await cris.apply(item("a/1", { ...typed, [ISSUED]: "2025" }));
  expect([await texts(ISSUED), await texts("dc.publisher")]).toEqual([["2025"], ["Tide Press"]]);
  expect((await api.post(`/api/enrichments/${quill.body.id}/reject`)).body.state).toBe("rejected");
  expect(await texts(AFFILIATION)).toEqual(["Brown University", PLACEHOLDER]);
  expect((await api.get("/api/enrichments?state=rejected&item=a/1")).body.total).toBe(1);
  expect((await api.post("/api/enrichments/9999/approve")).status).toBe(404);
  expect((await api.post("/api/items/2/suggestions", { ...ENTRY, accept: [all[0]] })).status).toBe(404);
});

test("an item is found by what enrichment added, until that is taken back", async () => {
  const crossref = await crossrefWith(crossrefWork);
  const cris = await testCris({ sources: { crossref: crossref.settings } });
  const api = await testApi(cris);
  await cris.apply(item("1", { [AUTHOR]: "Carberry, J." }));
  const found = async () => (await api.get("/api/items?query=quill")).body.total;

  expect(await found()).toBe(0);
  const { body } = await api.post("/api/items/1/suggestions", { ...ENTRY, accept: [{ field: AUTHOR, place: 2 }] });
  expect(await found()).toBe(1);
  await api.post(`/api/enrichments/${body.id}/reject`);
  expect(await found()).toBe(0);
});

test("the commands look up the back catalogue, list what is flagged, and approve it", async () => {
  const crossref = await crossrefWith(crossrefWork);
  const cris = await testCris({});
  await cris.apply(item("1", { "dc.title": "Tang und Kohlendioxid", "dc.identifier.doi": "10.5555/kelp" }));
  await cris.stop();
  const config = { enrichment: { mode: "apply" }, sources: { crossref: crossref.settings } };
  const cli = testCli(cris.env, { "cris.config.yaml": JSON.stringify(config) });

  expect(await cli.run("enrich")).toMatchObject({ code: 0, stdout: expect.stringContaining("1  flagged") });
  expect((await cli.run("enrich", "list", "--state", "flagged")).stdout).toContain("1  flagged  local/1");
  const approved = await cli.run("enrich", "approve", "1", "--author", "Ada", "--json");
  expect(JSON.parse(approved.stdout)).toMatchObject({ state: "applied", decidedBy: "Ada" });
  expect(await cris.names("journal")).toEqual(["Journal of Kelp"]);
});

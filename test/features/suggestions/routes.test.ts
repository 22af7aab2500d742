import jsonPatch from "fast-json-patch";
import { expect, test } from "vitest";
import { crossrefWork } from "../../sources/online/crossref-work.js";
import { crossrefWith } from "../../support/crossref.js";
import { testApi } from "../../support/http.js";
import { testCris } from "../../support/installation.js";
import { AFFILIATION, AUTHOR, item } from "../../support/items.js";

const ROOT = "/api/integration/metadata-suggestions";
const EXTERNAL = "/api/integration/externalsources";
const DRAFT = item("7", { "dc.title": "KELP & CO2", [AUTHOR]: "J. Carberry" }, { inArchive: false });
const RIS = "TY  - JOUR\nTI  - Cracked pots\nAU  - Quill, Ada\nER  - \nTY  - JOUR\nTI  - Kilns\nER  - \n";

async function service(config = {}) {
  const crossref = await crossrefWith(crossrefWork, { DOI: "10.5555/two", title: ["Two"] });
  const locked = {
    format: "json",
    id: "$.id",
    fields: { "dc.title": "$.title" },
    reply: { records: "$.hits" },
    service: { url: crossref.url, apiKey: { query: "key", required: true }, search: { path: "/{query}" } },
  };
  const cris = await testCris({ sources: { crossref: crossref.settings, locked: { mapping: locked } }, ...config });
  await cris.apply(DRAFT);
  const api = await testApi(cris);
  const follow = async ({ href }) => (await api.get(href.replace(api.url, ""))).body;
  return { crossref, cris, api, follow };
}

const idsIn = ({ _embedded }) => Object.values<{ id: string }[]>(_embedded)[0].map(({ id }) => id);

test("sources are listed in HAL, narrowed by an item's type, with links that are right behind a proxy", async () => {
  const { cris, api } = await service();
  await cris.apply(item("8", { "dspace.entity.type": "Journal" }, { inArchive: false }));
  const listed = async (query: string) => idsIn((await api.get(`${ROOT}?size=100&${query}`)).body);
  expect(await listed("workspaceitem=7")).toEqual(expect.arrayContaining(["crossref", "ris", "locked"]));
  expect(await listed("workspaceitem=7")).not.toContain("crossrefJournal");
  expect(await listed("workflowitem=8")).toContain("crossrefJournal");
  expect(await listed("workflowitem=8")).not.toContain("crossref");

  const headers = { "x-forwarded-proto": "https", "x-forwarded-host": "repo.example", "x-forwarded-prefix": "/cris/" };
  const one = await api.get(`${ROOT}/crossref`, { headers });
  const self = `https://repo.example/cris${ROOT}/crossref`;
  expect(one.headers.get("content-type")).toContain("application/hal+json");
  expect(one.body).toEqual({
    id: "crossref",
    name: "crossref",
    type: "metadataSuggestion",
    "query-based": "true",
    "file-based": "false",
    "metadata-based": "true",
    _links: { self: { href: self }, entries: { href: `${self}/entries` } },
  });
  const forwarded = await api.get(ROOT, { headers: { forwarded: 'proto=https;host="a.example:8443", host=inner' } });
  expect(forwarded.body._links.self.href).toBe(`https://a.example:8443${ROOT}`);
  expect((await api.get(ROOT, { headers: { "x-forwarded-host": "a/b" } })).status).toBe(400);

  const env = { ...cris.env, CRIS_PUBLIC_URL: "https://fixed.example/x/" };
  const fixed = await testApi(await testCris({}, { env, run: "nothing" }));
  expect((await fixed.get(ROOT, { headers })).body._links.self.href).toBe(`https://fixed.example/x${ROOT}`);
});

test("a client follows links from a search to changes, applies them, and then gets none", async () => {
  const { cris, api, follow } = await service();
  const { body: page } = await api.get(`${ROOT}/crossref/entries?query=kelp&size=1&workspaceitem=7`);
  expect(page.page).toEqual({ size: 1, totalElements: 2, totalPages: 2, number: 0 });
  expect(idsIn(await follow(page._links.next))).toEqual(["10.5555/two"]);
  const byItem = await api.get(
    "/api/submission/workflowitems/7/metadata-suggestions/crossref/entries?use-metadata=true",
  );
  expect(idsIn(byItem.body)).toContain("10.5555/kelp");

  const [entry] = page._embedded.metadataSuggestionEntries;
  expect(entry).toMatchObject({ id: "10.5555/kelp", display: "Kelp & CO2", type: "metadataSuggestionEntry" });
  const { changes } = await follow(entry._links.changes);
  expect((await follow(entry._links.self))._embedded.changes).toEqual(changes);
  const patched = jsonPatch.applyPatch(DRAFT, changes, true, false).newDocument;
  expect(patched.metadata["dc.title"]).toEqual(DRAFT.metadata["dc.title"]);
  expect(patched.metadata[AUTHOR].map(({ value }) => value)).toEqual(["J. Carberry", "Ice Study Group", "Quill"]);
  expect(patched.metadata[AFFILIATION]).toHaveLength(3);

  await cris.apply(patched);
  expect((await api.get(`${ROOT}/crossref/entryValues/10.5555/kelp/changes?workflowitem=7`)).body.changes).toEqual([]);
});

test("an uploaded file gives entries until it expires, and the next upload deletes it", async () => {
  const { cris, api, follow } = await service({ uploads: { maxBytes: 200 } });
  const { status, body } = await api.post("/api/uploads?name=refs.ris&projection=full", RIS);
  expect([status, body.name, body.sizeBytes]).toEqual([201, "refs.ris", RIS.length]);
  const entries = `${ROOT}/ris/entries?bitstream=${body.id}&workspaceitem=7`;
  const [, second] = (await api.get(entries)).body._embedded.metadataSuggestionEntries;
  expect((await follow(second._links.changes)).changes).toContainEqual({
    op: "replace",
    path: "/metadata/dc.title/0",
    value: { value: "Kilns" },
  });
  expect((await api.get(`${ROOT}/bibtex/entries?bitstream=${body.id}`)).body.detail).toContain("refs.ris");
  expect((await api.post("/api/uploads", "x".repeat(201))).status).toBe(413);
  expect((await api.post("/api/uploads", "")).status).toBe(400);

  await cris.sql("update cris.upload set expires_at = now()");
  expect([(await api.get(entries)).status, (await follow(second._links.self)).status]).toEqual([400, 404]);
  const form = `--b\r\nContent-Disposition: form-data; name="file"; filename="more.ris"\r\n\r\n${RIS}\r\n--b--\r\n`;
  await api.post("/api/uploads", form, { headers: { "content-type": "multipart/form-data; boundary=b" } });
  expect(await cris.sql("select name, length(content) from cris.upload")).toEqual([
    { name: "more.ris", length: RIS.length },
  ]);
});

test("the same sources answer as DSpace's external sources", async () => {
  const { api, follow } = await service();
  const listed = idsIn((await api.get(`${EXTERNAL}?size=100`)).body);
  expect([listed.includes("crossref"), listed.includes("ris")]).toEqual([true, false]);
  const { entries } = (await api.get(`${EXTERNAL}/crossref`)).body._links;
  const [entry] = (await follow({ href: `${entries.href}?query=kelp` }))._embedded.externalSourceEntries;
  expect(entry).toMatchObject({ id: "10.5555/kelp", type: "externalSourceEntry", externalSource: "crossref" });
  expect(await follow(entry._links.self)).toEqual(entry);
});

test("each fault has its status and names its cause", async () => {
  const { crossref, api } = await service();
  const expectProblem = async (path: string, status: number, cause: string) =>
    expect((await api.get(path)).body, path).toMatchObject({ status, detail: expect.stringContaining(cause) });
  await expectProblem(`${ROOT}/nowhere/entries?query=x`, 404, "nowhere");
  await expectProblem(`${ROOT}/crossref/entryValues/10.5555/none`, 404, "10.5555/none");
  await expectProblem(`${EXTERNAL}/crossref/entryValues/no-doi`, 404, "no-doi");
  await expectProblem(`${ROOT}?workspaceitem=7&workflowitem=7`, 400, "not both");
  await expectProblem(`${ROOT}?workspaceitem=9`, 400, "inArchive");
  await expectProblem(`${ROOT}/crossref/entries`, 400, "query");
  await expectProblem(`${ROOT}/crossref/entries?query=x&size=0`, 400, "size");
  await expectProblem(`${ROOT}/crossref/entries?use-metadata=true`, 400, "workspaceitem");
  await expectProblem(`${ROOT}/ris/entries?query=x`, 400, "not query-based");
  await expectProblem(`${ROOT}/locked/entries?query=x`, 502, "sources.locked.apiKey");
  crossref.down = true;
  await expectProblem(`${ROOT}/crossref/entries?query=x`, 502, "503");
  expect((await api.get(ROOT, { token: null })).status).toBe(401);
});

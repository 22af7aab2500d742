import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { mappingText, to, valuesIn } from "../../formats/dataverse/support.js";
import { testFolder } from "../../support/folder.js";
import { testApi } from "../../support/http.js";
import { testCris } from "../../support/installation.js";
import { standIn } from "../../support/loopback.js";

const TEXT = mappingText("plain/txt", [to("title")]);
const as = (type: string) => ({ headers: { "content-type": type } });

async function serve(dataverse = {}, env?: Record<string, string>) {
  const cris = await testCris({ dataverse }, { run: "nothing", env });
  return { ...(await testApi(cris)), env: cris.env };
}

test("a file is converted by its media type and charset, and a fault is a 400 that says where", async () => {
  const api = await serve({
    mappings: testFolder({ "a.yml": TEXT, "b.yml": mappingText("text/xml", [to("title", "//t")]) }),
  });
  const post = (query: string, body: string | Uint8Array, type: string) =>
    api.post(`/dataverse/metadata/pots${query}`, body, as(type));
  const result = { fields: [{ typeName: "title", value: "Łódź" }] };

  const legacy = Buffer.from("title: \xa3\xf3d\xbc", "latin1");
  expect(await post("?method=edit&verbose=false", legacy, "text/plain; charset=iso-8859-2")).toMatchObject({
    status: 200,
    body: result,
  });
  expect((await post("", "<r><t>T</t></r>", "application/xml")).body).toHaveProperty("metadataBlocks.citation");
  const warning = 'line 2: the mapping has no source key "odd"';
  expect(await post("?method=edit&verbose=True", "title: Łódź\nodd: 1", "plain/txt")).toMatchObject({
    status: 202,
    body: {
      success: true,
      result,
      response: result,
      warnings: [warning],
      messages: [{ level: "warning", message: warning }],
    },
  });
  expect(valuesIn((await api.get("/dataverse/metadata/pots?method=create")).body)).toEqual({ title: "" });

  expect(await post("?verbose=1", "<r>\n<t></r>", "text/xml")).toMatchObject({
    status: 400,
    body: { errors: [{ at: "line 2" }], message: expect.stringMatching(/^400 Bad Request: line 2/), success: false },
  });
  expect((await post("?method=x", "title: T", "text/plain")).status).toBe(400);
  expect((await post("", "title: T", "text/plain; charset=runes")).status).toBe(400);
  expect((await post("", "{}", "application/json")).body.detail).toContain("plain/txt or text/xml");
  expect((await post("", "x", "image/png")).status).toBe(415);
  expect((await api.get("/dataverse/metadata/po%00ts")).status).toBe(404);
  expect((await api.post("/dataverse/metadata/codemeta", '{"name": "T"}', as("application/ld+json"))).status).toBe(200);
});

test("a mapping is registered, used by another process, replaced and deleted", async () => {
  const api = await serve();
  const other = await serve({}, api.env);
  const converted = async () =>
    valuesIn((await other.post("/dataverse/metadata/pots", "title: T", as("text/plain"))).body);
  const path = "/dataverse/mapping/pots";

  const created = await api.post("/dataverse/mapping", `# ours\n${TEXT}`, as("application/x-www-form-urlencoded"));
  expect(created).toMatchObject({ status: 201, body: { success: true, created: "pots", location: "/mapping/pots" } });
  expect((await other.get(created.headers.get("location") ?? "")).body).toBe(`# ours\n${TEXT}`);
  expect(await converted()).toEqual({ title: "T" });
  expect((await api.post("/dataverse/mapping", mappingText("text/plain", []))).status).toBe(409);

  const faulty = await api.request("PUT", path, mappingText("text/plain", [to("titel"), to("subtitel")]));
  expect(faulty).toMatchObject({
    status: 422,
    body: { errors: [{}, {}], message: expect.stringMatching(/titel.*subtitel/) },
  });
  expect((await api.request("PUT", path, mappingText("text/plain", [], { scheme: "pans" }))).status).toBe(400);
  expect((await api.request("PUT", path, mappingText("text/xml", []))).status).toBe(400);
  expect((await api.request("PUT", path, mappingText("text/plain", [to("subtitle", "title")]))).status).toBe(204);
  expect(await converted()).toEqual({ subtitle: "T" });

  expect((await api.post("/dataverse/mapping", mappingText("application/jsonld", []))).status).toBe(201);
  expect((await other.get("/dataverse/mapping")).body).toContainEqual({
    scheme: "pots",
    description: "Pots",
    format: "text/plain",
    formatSetting: "text/plain",
  });
  expect((await api.request("DELETE", path)).status).toBe(422);
  expect((await api.request("DELETE", `${path}?format=application/ld+json`)).status).toBe(204);
  expect((await api.request("DELETE", `${path}?formatSetting=plain/txt`)).status).toBe(204);
  expect((await other.get(path)).status).toBe(404);
});

test("a registered mapping hides a file until it is deleted, and files can be read again", async () => {
  const mappings = testFolder();
  const api = await serve({ mappings });
  const own = mappingText("text/xml", [], { scheme: "datacite" });
  const path = "/dataverse/mapping/datacite";

  expect((await api.post("/dataverse/mapping", own)).status).toBe(201);
  expect((await api.get(path)).body).toBe(own);
  expect((await api.request("DELETE", path)).status).toBe(204);
  expect((await api.get(path)).body).toContain("kernels 3 and 4");
  expect((await api.request("DELETE", path)).status).toBe(409);

  writeFileSync(join(mappings, "pots.yml"), TEXT);
  expect((await api.get("/dataverse/reading-config")).body).toEqual({ "reading config": "done" });
  expect((await api.post("/dataverse/mapping", TEXT)).status).toBe(409);
});

test.each([true, false])("with requireToken %s, changing a mapping needs the token", async (requireToken) => {
  const api = await serve({ requireToken });
  const status = async (method: string, path: string, body?: unknown) =>
    (await api.request(method, `/dataverse${path}`, body, { token: null })).status;

  const reading = [
    status("POST", "/metadata/codemeta", {}),
    ...["/metadata/dspace", "/mapping", "/dv-metadata-config"].map((path) => status("GET", path)),
  ];
  expect(await Promise.all(reading)).toEqual(reading.map(() => (requireToken ? 401 : 200)));
  const changing = [
    status("POST", "/mapping", TEXT),
    status("PUT", "/mapping/dspace", TEXT),
    status("DELETE", "/mapping/dspace"),
    status("GET", "/reading-config"),
  ];
  expect(await Promise.all(changing)).toEqual([401, 401, 401, 401]);
});

test("a Dataverse that gives no blocks is a 502, and is asked again", async () => {
  let isUp = false;
  const block = { name: "kiln", displayName: "Kiln", fields: {} };
  const { url } = await standIn(({ path }) =>
    isUp ? { json: { data: path.endsWith("kiln") ? block : [block] } } : { status: 404 },
  );
  const api = await serve({ blocks: url });

  expect((await api.get("/dataverse/dv-metadata-config")).status).toBe(502);
  isUp = true;
  expect((await api.get("/dataverse/dv-metadata-config")).body).toEqual({ kiln: "Kiln" });
});

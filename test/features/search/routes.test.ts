import { expect, test } from "vitest";
import { testApi } from "../../support/http.js";
import { testCris } from "../../support/installation.js";
import { AUTHOR, byName, deletion, generated, item, PROJECT, paper } from "../../support/items.js";
import { orcidId } from "../../support/orcid.js";

test("entities are found by type, name and identifier, a page at a time", async () => {
  const cris = await testCris();
  const api = await testApi(cris);
  await cris.apply(
    item("1", { [AUTHOR]: [generated("Núñez, Inés", orcidId(1)), "Moss, Ada"], [PROJECT]: "Moss Atlas" }),
  );
  const found = async (query: string) => (await api.get(`/api/entities?${query}`)).body.results.map(({ name }) => name);

  expect(await found("type=project")).toEqual(["Moss Atlas"]);
  expect(await found("name=moss&type=researcher")).toEqual(["Moss, Ada"]);
  expect(await found("name=ines+NUN")).toEqual(["Núñez, Inés"]);
  for (const form of [orcidId(1), `orcid:${orcidId(1)}`, `https://orcid.org/${orcidId(1)}`]) {
    expect(await found(`identifier=${form}`)).toEqual(["Núñez, Inés"]);
  }
  for (const nothing of ["name=%25", "name=%00", "type=%00", "identifier=%00", `identifier=${orcidId(2)}`]) {
    expect(await found(nothing)).toEqual([]);
  }
  expect((await api.get("/api/entities?size=2&page=1")).body).toMatchObject({
    total: 3,
    results: [{ name: "Núñez, Inés" }],
  });
});

test("an item is read with its links, by an id that may be a URL, until it is deleted", async () => {
  const cris = await testCris();
  const api = await testApi(cris);
  const id = "https://repository.example/handle/10/7?x=%20";
  const path = `/api/items/${encodeURIComponent(id)}`;
  await cris.apply({ type: "Install", repository: "main", item: { ...paper(id, "Quill, Ada"), handle: "10/7" } });

  expect((await api.get(`${path}?repository=main`)).body).toEqual({
    ...(await cris.items())[0],
    links: await cris.links(),
    entities: [{ id: (await cris.linked())[0], type: "researcher", name: "Quill, Ada", status: "active" }],
  });
  expect(await api.get(path)).toMatchObject({ status: 404 });
  await cris.apply({ ...deletion(id), repository: "main" });
  expect(await api.get(`${path}?repository=main`)).toMatchObject({ status: 404 });
});

test("whatever is unknown or malformed is a problem with the right status", async () => {
  const api = await testApi(await testCris(byName(), { run: "nothing" }));
  const statuses = {
    "/nowhere": 404,
    "/api/entities/not-a-uuid": 404,
    "/api/entities/00000000-0000-4000-8000-000000000000": 404,
    "/api/items/%00": 404,
    "/api/runs/99": 404,
    "/api/items/%E0%A4": 400,
    "/api/entities?size=0": 400,
    "/api/entities?page=1e30": 400,
    "/api/entities?status=asleep": 400,
    "/api/runs/99999999999": 400,
    "/api/settings/craete": 400,
  };
  for (const [path, status] of Object.entries(statuses)) {
    const reply = await api.get(path);
    expect(reply, path).toMatchObject({
      status,
      body: { status, title: expect.any(String), detail: expect.any(String) },
    });
    expect(reply.headers.get("content-type")).toMatch(/^application\/problem\+json/);
  }
});

test("a misspelt parameter is refused by name, except on the routes of other people's contracts", async () => {
  const api = await testApi(await testCris(byName(), { run: "nothing" }));
  expect((await api.get("/api/entities?size=5&tpye=researcher")).body).toMatchObject({
    status: 400,
    errors: [{ at: "tpye", message: expect.stringContaining("takes type, name, identifier") }],
  });
  for (const list of ["items", "review", "decisions", "changes", "failures", "enrichments", "repositories", "sources"])
    expect((await api.get(`/api/${list}?extra=1`)).body, list).toMatchObject({
      status: 400,
      errors: [{ at: "extra" }],
    });
  expect((await api.get("/api/items?extra=1", { token: null })).status).toBe(401);

  for (const path of ["/api/integration/externalsources", "/api/reconcile", "/dataverse/mapping", "/healthz"])
    expect((await api.get(`${path}?extra=1`)).status, path).toBe(200);
});

import { statSync } from "node:fs";
import { expect, test } from "vitest";
import { administratorToken } from "../../src/features/accounts/token.js";
import { readEnvironment } from "../../src/runtime/config/environment.js";
import { testFolder } from "../support/folder.js";
import { testApi } from "../support/http.js";
import { testCris } from "../support/installation.js";
import { AFFILIATION, AUTHOR, byName, deletion, item, paper } from "../support/items.js";

const PUBLIC = { token: null };
const OPEN_ROUTES = [
  "/api/entities",
  "/api/entities/{id}",
  "/api/entities/{id}/outputs",
  "/api/entities/{id}/collaborators",
  "/api/outputs",
  "/api/reports/{role}",
  "/api/openapi.json",
  "/healthz",
  "/readyz",
];

test("the OpenAPI document describes the routes, and all but the open ones need the token", async () => {
  const api = await testApi(await testCris(byName(), { run: "nothing" }));
  const { body: document } = await api.get("/api/openapi.json", PUBLIC);
  expect(document.openapi).toBe("3.1.0");
  expect(Object.keys(document.paths)).toEqual(
    expect.arrayContaining([
      ...OPEN_ROUTES,
      "/api/events",
      "/api/status",
      "/api/items/{id}",
      "/api/settings",
      "/api/reprocess",
    ]),
  );
  for (const [, name] of JSON.stringify(document).matchAll(/"\$ref":"([^"]+)"/g)) {
    expect(document).toHaveProperty(name.split("/").slice(1));
  }

  const open: string[] = [];
  for (const [path, operations] of Object.entries<object>(document.paths)) {
    for (const method of Object.keys(operations)) {
      const call = (token: string | null) =>
        api.request(method.toUpperCase(), path.replace(/\{.*?\}/g, "1"), undefined, { token });
      const { status, headers } = await call(null);
      if (status === 401) expect(headers.get("www-authenticate")).toBe("Bearer");
      else open.push(`${method} ${path}`);
      expect(await call("a-wrong-token")).toMatchObject({ status: 401, body: { title: "Unauthorized" } });
    }
  }
  const reconciling = ["", "/preview", "/properties", "/suggest/entity", "/suggest/property", "/suggest/type"];
  const others = [...reconciling.map((path) => `get /api/reconcile${path}`), "post /api/reconcile"];
  expect(open.sort()).toEqual([...OPEN_ROUTES.map((path) => `get ${path}`), ...others].sort());
});

test("the public sees active entities and public values only, with no source and no pointer to a draft", async () => {
  const mapping = { [AFFILIATION]: { shortName: "employer" }, "local.email": { shortName: "email", visibility: 0 } };
  const fields = {
    [AUTHOR]: { entity: "researcher", mapping },
    [AFFILIATION]: { entity: "orgunit", create: "review" },
  };
  const cris = await testCris(byName({ fields }));
  const api = await testApi(cris);
  const adas = item("1", { [AUTHOR]: "Quill, Ada", [AFFILIATION]: "Tarn College", "local.email": "ada@example.org" });
  await cris.apply(adas, paper("2", "Lind, Bo"), deletion("2"));
  const [orphan, ada, draft] = await cris.entities();

  const seen = { ...ada, properties: { employer: [{ value: "Tarn College", visibility: 1 }] } };
  expect((await api.get("/api/entities", PUBLIC)).body).toEqual({ results: [seen], total: 1, page: 0, size: 20 });
  expect((await api.get(`/api/entities/${ada.id}`, PUBLIC)).body).toEqual(seen);
  expect((await api.get("/api/entities")).body.results).toEqual([ada, draft]);
  for (const hidden of [orphan, draft]) {
    expect(await api.get(`/api/entities/${hidden.id}`, PUBLIC)).toMatchObject({ status: 404 });
    expect((await api.get(`/api/entities?status=${hidden.status}`, PUBLIC)).body).toMatchObject({ total: 0 });
    expect((await api.get(`/api/entities/${hidden.id}`)).body).toEqual(hidden);
  }
});

test("processes that start together without CRIS_TOKEN agree on one token, which only its owner can read", async () => {
  const environment = readEnvironment({ CRIS_DATA_DIR: testFolder() });
  const [first, ...others] = await Promise.all([1, 2, 3].map(() => administratorToken(environment)));

  expect(first.token).toMatch(/^[\w-]{40,}$/);
  expect(others).toEqual([first, first]);
  expect(statSync(first.file ?? "").mode & 0o777).toBe(0o600);
});

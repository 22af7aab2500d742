import { expect, test } from "vitest";
import { parseConfig } from "../../../src/runtime/config/load.js";
import { testApi } from "../../support/http.js";
import { testCris } from "../../support/installation.js";
import { byName, deletion, paper } from "../../support/items.js";

const THESES = { token: "the-token-of-the-theses" };
const NEXT = { token: "the-next-token-of-the-theses" };
const config = byName({ publishers: { theses: THESES, next: { ...NEXT, repository: "theses" } } });

test("a publisher's events belong to its repository, and it cannot touch another's", async () => {
  const cris = await testCris(config);
  const api = await testApi(cris);
  await cris.apply(paper("1", "Lind, Bo"));

  expect(await api.post("/api/events", paper("1", "Quill, Ada"), THESES)).toMatchObject({ status: 202 });
  expect(await api.post("/api/events", { repository: "theses", item: paper("2", "Quill, Ada") }, NEXT)).toMatchObject({
    status: 202,
  });
  for (const foreign of [
    { ...deletion("1"), repository: "local" },
    { ...paper("1"), repository: "local" },
    { specversion: "1.0", id: "e", repository: "local", data: deletion("1") },
  ]) {
    expect(await api.post("/api/events", [paper("3", "Moss, Io"), foreign], THESES)).toMatchObject({
      status: 403,
      body: { detail: expect.stringContaining('for the repository "theses", but the item "1" is of "local"') },
    });
  }
  await cris.settled();

  const linked = (await cris.links()).map(({ repository, item, value }) => `${repository}/${item} ${value}`);
  expect(linked.sort()).toEqual(["local/1 Lind, Bo", "theses/1 Quill, Ada", "theses/2 Quill, Ada"]);
});

test("on every other route a publisher gets what the public gets, or 403", async () => {
  const api = await testApi(await testCris(config, { run: "nothing" }));
  const { body: document } = await api.get("/api/openapi.json");

  for (const [path, operations] of Object.entries<object>(document.paths)) {
    if (path === "/api/events") continue;
    for (const method of Object.keys(operations)) {
      const call = (token: string | null) =>
        api.request(method.toUpperCase(), path.replace(/\{.*?\}/g, "1"), undefined, { token });
      const { status } = await call(null);
      expect((await call(THESES.token)).status, `${method} ${path}`).toBe(status === 401 ? 403 : status);
    }
  }
});

test.each([
  [{ a: { token: "short" } }, /^publishers.a.token: must be at least 16 printable ASCII characters, without spaces$/],
  [{ a: THESES, b: THESES }, /^publishers.b.token: is also the token of "a"; give each its own$/],
  [{ "a/b": THESES }, /repository: must not hold a "\/"/],
])("a publisher that could not be told apart is refused, without showing a token: %#", (publishers, message) => {
  expect(() => parseConfig({ publishers })).toThrow(message);
});

test("the server does not start when a publisher has the administrator's token", async () => {
  const first = await testCris(byName(), { run: "nothing" });
  const cris = await testCris(config, { run: "nothing", env: { ...first.env, CRIS_TOKEN: THESES.token } });

  await expect(testApi(cris)).rejects.toThrow(`The publisher "theses" has the administrator's token`);
});

import { once } from "node:events";
import { request } from "node:http";
import { json } from "node:stream/consumers";
import { expect, test } from "vitest";
import { jsonLines } from "../../support/folder.js";
import { testApi } from "../../support/http.js";
import { TOKEN, testCris } from "../../support/installation.js";
import { byName, paper } from "../../support/items.js";

const typed = (type: string) => ({ headers: { "content-type": type } });
const install = (id: string, name = "Quill, Ada") => ({ id: `e-${id}`, type: "Install", item: paper(id, name) });

test("every form of body is stored before it is answered, and applied when a worker runs", async () => {
  const cris = await testCris(byName(), { run: "nothing" });
  const api = await testApi(cris);
  const cloud = { specversion: "1.0", id: "c1", type: "org.example.item.installed", source: "/repository" };
  const cloudHeaders = Object.fromEntries(
    Object.entries({ ...cloud, id: "c2" }).map(([name, value]) => [`ce-${name}`, value]),
  );
  const forms = [
    [1, install("event")],
    [1, paper("bare", "Quill, Ada")],
    [2, [install("list-1"), paper("list-2", "Quill, Ada")]],
    [0, []],
    [2, jsonLines([install("line-1"), install("line-2")]).replaceAll("\n", "\r\n\r\n"), typed("application/x-ndjson")],
    [1, { ...cloud, data: paper("structured", "Quill, Ada") }, typed("application/cloudevents+json")],
    [1, paper("binary", "Quill, Ada"), { headers: cloudHeaders }],
    [1, `\uFEFF${JSON.stringify(install("careless"), null, 2)}`, typed("application/x-www-form-urlencoded")],
    [
      1,
      Buffer.from(JSON.stringify(install("latin", "Núñez, Inés")), "latin1"),
      typed("application/json; charset=ISO-8859-1"),
    ],
  ] as const;
  for (const [accepted, body, options] of forms) {
    expect(await api.post("/api/events", body, options)).toMatchObject({
      status: 202,
      body: { accepted, duplicates: 0 },
    });
  }
  const again = await api.post("/api/events", [
    install("event"),
    { ...cloud, id: "c2", data: paper("binary", "Late, Lou") },
  ]);
  expect(again.body).toEqual({ accepted: 0, duplicates: 2 });
  expect((await api.get("/api/status")).body).toEqual({ pending: 10, waiting: 0, failed: 0 });

  await cris.start();
  await cris.settled();
  expect(await cris.items()).toHaveLength(10);
  expect(await cris.names()).toEqual(["Núñez, Inés", "Quill, Ada"]);
});

test("a body with faults is a problem that names each of them, and nothing of it is stored", async () => {
  const cris = await testCris(byName(), { run: "nothing" });
  const api = await testApi(cris);
  const events = [install("1"), { ...install("2"), type: "Burn" }, { type: "Install", item: { id: "3" } }];

  const list = await api.post("/api/events", events);
  expect(list.headers.get("content-type")).toMatch(/^application\/problem\+json/);
  expect(list.body).toMatchObject({
    type: "about:blank",
    title: "Bad Request",
    status: 400,
    detail: expect.stringContaining("Burn"),
    errors: [{ at: "[1].type" }, { at: expect.stringMatching(/^\[2\]\.item\.metadata/) }],
  });
  const lines = await api.post("/api/events", `${jsonLines(events.slice(0, 2))}{"id":`);
  expect(lines.body.errors).toMatchObject([{ at: "line 2, type" }, { at: "line 3" }]);

  const nested = `{"id":"1","metadata":{},"deep":${"[".repeat(50_000)}${"]".repeat(50_000)}}`;
  for (const body of [undefined, "", "null", "7", '{\n"id": "1",\n', Buffer.from([0x7b, 0xff, 0x7d]), nested]) {
    expect(await api.post("/api/events", body)).toMatchObject({ status: 400, body: { errors: [{}] } });
  }
  expect(await api.post("/api/events", install("1"), typed("application/json; charset=runes"))).toMatchObject({
    status: 415,
  });
  expect(await cris.status()).toEqual({ pending: 0, waiting: 0, failed: 0 });
  expect((await api.post("/api/events", install("1"))).body).toEqual({ accepted: 1, duplicates: 0 });
});

test("a body of 32 MiB is taken, and a longer one is refused before it is read", async () => {
  const api = await testApi(await testCris(byName(), { run: "nothing" }));
  const limit = 32 * 1024 * 1024;
  expect(await api.post("/api/events", JSON.stringify(install("1")).padEnd(limit))).toMatchObject({ status: 202 });

  const headers = { authorization: `Bearer ${TOKEN}`, "content-type": "application/json", "content-length": limit + 1 };
  const sending = request(`${api.url}/api/events`, { method: "POST", headers });
  sending.flushHeaders();
  const [response] = await once(sending, "response");
  expect(await json(response)).toMatchObject({ status: 413, detail: expect.stringContaining("than the 32 MiB") });
  sending.destroy();
});

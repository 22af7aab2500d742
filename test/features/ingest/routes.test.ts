import { request } from "node:http";
import { expect, test } from "vitest";
import { testApi } from "../../support/http.js";
import { TOKEN, testCris } from "../../support/installation.js";
import { byName, paper } from "../../support/items.js";

const AS_FILE = { headers: { "content-type": "application/octet-stream" } };

test("a file's good records are applied as a run, and its bad ones are named by line", async () => {
  const cris = await testCris(byName(), { run: "service" });
  const api = await testApi(cris);
  const lines = [paper("1", "Quill, Ada"), { id: "2", metadata: 7 }, paper("3", "Lind, Bo")];

  const { status, body, headers } = await api.post(
    "/api/ingest?repository=theses",
    lines.map((line) => JSON.stringify(line)).join("\n"),
  );

  expect(status).toBe(202);
  expect(body).toMatchObject({ accepted: 2, rejected: 1, notices: [{ kind: "rejected", line: 2 }] });
  await expect
    .poll(async () => (await api.get(headers.get("location") ?? "")).body)
    .toMatchObject({ id: body.run, finished: true, total: 2, created: 2 });
  expect((await cris.items()).map(({ repository }) => repository)).toEqual(["theses", "theses"]);

  await api.post("/api/ingest?entities=researcher", "name,email\nCy Marsh,cy@example.org\n", AS_FILE);
  await cris.settled();
  const [listed] = (await api.get("/api/entities?name=marsh")).body.results;
  expect((await api.get(`/api/entities/${listed.id}/links`)).body.results).toMatchObject([{ kind: "row" }]);
});

test("a file that cannot be used is refused with the cause, and without the server's paths", async () => {
  const api = await testApi(await testCris(byName(), { run: "nothing" }));
  const refusal = async (path: string, body?: string, options = AS_FILE) => (await api.post(path, body, options)).body;

  expect(await refusal("/api/ingest", "%PDF-1.7")).toMatchObject({
    status: 400,
    detail: expect.stringMatching(/^this is a PDF document/),
  });
  expect(await refusal("/api/ingest?entities=wizard", "name\nAda")).toMatchObject({ status: 400 });
  expect((await api.post("/api/ingest")).body).toMatchObject({ status: 400, detail: "the body is empty" });
  const form = { headers: { "content-type": "multipart/form-data; boundary=x" } };
  expect(await refusal("/api/ingest", "--x--", form)).toMatchObject({ status: 415 });

  const headers = { ...AS_FILE.headers, authorization: `Bearer ${TOKEN}`, "content-length": 2 ** 30 };
  const huge = request(`${api.url}/api/ingest`, { method: "POST", headers });
  const answered = new Promise((resolve) => huge.on("response", ({ statusCode }) => resolve(statusCode)));
  huge.flushHeaders();
  expect(await answered).toBe(413);
  huge.destroy();
});

import { expect, inject, test } from "vitest";
import { testApi } from "../../support/http.js";
import { testCris } from "../../support/installation.js";
import { byName, paper } from "../../support/items.js";
import { query } from "../../support/postgres.js";

test("creation is switched off and on again, and a reprocess is tried dry, started and followed", async () => {
  const cris = await testCris();
  const api = await testApi(cris);
  const off = { key: "create", value: false, origin: "setting" };
  expect((await api.request("PUT", "/api/settings/import.submission.enabled.entity", { value: false })).body).toEqual(
    off,
  );
  expect(await api.request("PUT", "/api/settings/create", { value: "perhaps" })).toMatchObject({ status: 400 });
  expect((await api.get("/api/settings")).body.settings).toContainEqual(off);
  await cris.apply(paper("1", "Quill, Ada"));

  expect((await api.request("DELETE", "/api/settings/create")).body).toMatchObject({ value: true, origin: "default" });
  expect(await api.post("/api/reprocess", { dry_run: true })).toMatchObject({ status: 400 });
  expect(await api.post("/api/reprocess", { dryRun: true })).toMatchObject({ status: 200, body: { created: 1 } });
  expect(await cris.names()).toEqual([]);

  const { status, headers } = await api.post("/api/reprocess");
  expect(status).toBe(202);
  await expect
    .poll(() => api.get(headers.get("location") ?? ""))
    .toMatchObject({ body: { finished: true, total: 1, created: 1 } });
});

test("failed work is listed with its cause, retried and forgotten", async () => {
  const cris = await testCris();
  const api = await testApi(cris);
  await cris.sql("alter table cris.link add constraint closed check (false)");
  await cris.apply(paper("1", "Quill, Ada"));
  expect((await api.get("/api/failures?state=failed")).body).toMatchObject({
    total: 1,
    results: [{ subject: "local/1", cause: expect.stringContaining("closed") }],
  });
  expect((await api.request("DELETE", "/api/failures")).body).toEqual({ discarded: 1 });

  await cris.apply(paper("2", "Lind, Bo"));
  await cris.sql("alter table cris.link drop constraint closed");
  // Many clients name a JSON body on every POST, whether or not they have one.
  expect(await api.post("/api/retry", "")).toMatchObject({ status: 202, body: { total: 1 } });
  await expect.poll(() => cris.names()).toEqual(["Lind, Bo"]);
});

test("while the database is away the process is alive but not ready, and senders are told to try again", async () => {
  const cris = await testCris(byName(), { run: "nothing" });
  const api = await testApi(cris);
  const [{ name }] = await cris.sql("select current_database() as name");
  const server = inject("postgresUrl");
  await query(server, `alter database ${name} allow_connections false`);
  await query(server, "select pg_terminate_backend(pid, 10000) from pg_stat_activity where datname = $1", [name]);

  expect(await api.get("/healthz")).toMatchObject({ status: 200 });
  for (const reply of [
    await api.get("/readyz"),
    await api.get("/readyz"),
    await api.post("/api/events", paper("1", "Quill, Ada")),
  ]) {
    expect(reply).toMatchObject({ status: 503, body: { title: "Service Unavailable" } });
    expect(reply.headers.get("retry-after")).toMatch(/^\d+$/);
  }

  await query(server, `alter database ${name} allow_connections true`);
  expect(await api.get("/readyz")).toMatchObject({ status: 200 });
  expect(await api.post("/api/events", paper("1", "Quill, Ada"))).toMatchObject({ status: 202 });
});

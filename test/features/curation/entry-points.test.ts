import { expect, test } from "vitest";
import { testCli } from "../../support/cli.js";
import { testApi } from "../../support/http.js";
import { testCris } from "../../support/installation.js";
import { AFFILIATION, AUTHOR, item, paper } from "../../support/items.js";

async function namesakes() {
  const cris = await testCris({});
  const titled = (id, title) => item(id, { "dc.title": title, [AUTHOR]: "Wang, Wei" });
  await cris.apply(titled("1", "Tides"), titled("2", "Glaciers"));
  const [one, other] = (await cris.linked()) as string[];
  return { cris, one, other };
}

test("over HTTP a pair is reviewed and merged, the old id redirects, and the merge is undone", async () => {
  const { cris, one, other } = await namesakes();
  const api = await testApi(cris);
  expect((await api.get("/api/review", { token: null })).status).toBe(401);
  expect((await api.get("/api/review")).body).toMatchObject({
    total: 1,
    results: [{ entities: [{ id: one, linkCount: 1, links: [{ title: "Tides" }] }, { id: other }] }],
  });

  const { body: decision } = await api.post("/api/review", { entities: [one, other], answer: "same", author: "Ada" });
  expect((await api.get(`/api/entities/${other}`, { token: null })).body.id).toBe(one);
  expect((await api.get(`/api/entities/${one}/links`)).body.results.map(({ item }) => item)).toEqual(["2", "1"]);
  expect((await api.get(`/api/decisions?entity=${one}`)).body.results).toEqual([decision]);

  expect((await api.post(`/api/decisions/${decision.id}/undo`)).body.undoneBy).toBe("administrator");
  expect((await api.get(`/api/entities/${other}`)).body).toMatchObject({ id: other, status: "active" });
});

test("a wrong decision over HTTP is a 400 or a 404 that says why", async () => {
  const { cris, one } = await namesakes();
  const api = await testApi(cris);
  expect(await api.post("/api/decisions", { kind: "rename", entity: one })).toMatchObject({
    status: 400,
    body: { errors: [{ at: "name" }] },
  });
  expect(await api.post("/api/decisions", { kind: "approve", entity: one })).toMatchObject({
    status: 400,
    body: { detail: expect.stringContaining("not a draft") },
  });
  expect((await api.post("/api/decisions", { kind: "approve", entity: "nobody" })).status).toBe(404);
});

test("the command lists the queue, merges and undoes", async () => {
  const { cris, one, other } = await namesakes();
  const cli = testCli(cris.env, { "cris.config.yaml": "" });
  expect((await cli.run("review")).stdout).toMatch(new RegExp(`${one}  Wang, Wei[^]*Tides[^]*${other}`));

  const { decision } = JSON.parse((await cli.run("merge", one, other, "--json", "--author", "Ada")).stdout);
  expect(await cris.linked()).toEqual([one, one]);
  expect(await cli.run("undo", String(decision))).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("undone by"),
  });
  expect(await cris.linked()).toEqual([one, other]);
});

test("the command splits, relinks and edits", async () => {
  const cris = await testCris();
  await cris.apply(item("1", { [AUTHOR]: "Wang, Wei", [AFFILIATION]: "Lund" }), paper("2", "Wang, Wei"));
  const cli = testCli(cris.env);
  const [entity] = (await cris.linked("1", AUTHOR)) as string[];

  const { stdout } = await cli.run("split", entity, "2");
  expect(stdout).toContain(`The new entity is ${(await cris.linked("2"))[0]}.`);
  await Promise.all([
    cli.run("relink", "2", AUTHOR, "0", "none"),
    cli.run("edit", entity, "principalaffiliation", "Oslo", "--add"),
  ]);
  expect(await cris.linked("2")).toEqual([null]);
  expect(await cris.property(entity, "principalaffiliation")).toEqual(["Lund", "Oslo"]);
});

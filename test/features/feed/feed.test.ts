import { createHmac } from "node:crypto";
import { expect, test } from "vitest";
import { readFeed } from "../../../src/features/feed/changes.js";
import { curator } from "../../support/curation.js";
import { testApi } from "../../support/http.js";
import { type TestCris, testCris } from "../../support/installation.js";
import { AFFILIATION, AUTHOR, byName, deletion, generated, ISSUED, item, paper } from "../../support/items.js";
import { standIn } from "../../support/loopback.js";

/** Keeps a copy of everything by following the feed alone. */
function mirrorOf(cris: TestCris) {
  const [entities, links] = [new Map(), new Map()];
  let cursor = "";
  return {
    async catchUp() {
      for (let more = true; more; ) {
        const feed = await readFeed(cris.installation, { cursor, limit: 3 });
        for (const change of feed.changes) {
          if (change.type === "entity") entities.set(change.entity.id, change.entity);
          else links.set(change.item, change.links);
        }
        ({ cursor, more } = feed);
      }
    },
    async expectEqual() {
      await this.catchUp();
      expect(entities).toEqual(new Map((await cris.entities()).map((entity) => [entity.id, entity])));
      expect(new Set([...links.values()].flat())).toEqual(new Set(await cris.links()));
    },
  };
}

const at = (id, author, place, year = "2020") => item(id, { [AUTHOR]: author, [AFFILIATION]: place, [ISSUED]: year });

test("a copy that follows the feed stays equal through edits, fills, decisions and their undoing", async () => {
  const filler = { source: "staff", fromSource: async () => ({ values: [{ property: "room", value: "12" }] }) };
  const cris = await testCris(byName(), { plugins: [{ fillers: [filler] }] });
  const [mirror, ada] = [mirrorOf(cris), curator(cris)];
  const steps = [
    () => cris.apply(at("1", "Abel, Ann", "Lund"), at("2", "Abel, Ann", "Oslo", "2021"), at("3", "Berg, Bo", "Olso")),
    () => cris.apply(at("1", "Abel, Ann", "Lund", "2022")),
    () => cris.apply(paper("4", generated("Abel, Ann", "7", "staff"))),
    async () =>
      ada.decide({
        kind: "merge",
        keep: await ada.entityOf("2", AFFILIATION),
        others: [await ada.entityOf("3", AFFILIATION)],
      }),
    async () =>
      ada.decide({ kind: "edit", entity: await ada.entityOf("3"), property: "room", values: [{ value: "9" }] }),
    async () => ada.decide({ kind: "split", entity: await ada.entityOf("1"), links: [{ item: "1" }] }),
    () => ada.undo({ id: 1 }),
    () => ada.undo({ id: 2 }),
    () => ada.undo({ id: 3 }),
    () => cris.apply(deletion("1"), deletion("4")),
  ];
  for (const step of steps) {
    await step();
    await mirror.expectEqual();
  }
});

test("a reader misses nothing while several workers commit", async () => {
  const cris = await testCris();
  const other = await testCris(byName(), { env: cris.env });
  const mirror = mirrorOf(cris);
  const sending = Array.from({ length: 30 }, (_, n) => (n % 2 ? cris : other).send(paper(`${n}`, `Abel, A${n % 7}`)));
  for (const sent of sending) await Promise.all([sent, mirror.catchUp()]);
  await cris.settled();
  await mirror.expectEqual();
});

test("the feed starts at `now`, ignores what changes nothing, and refuses a foreign cursor", async () => {
  const cris = await testCris();
  const api = await testApi(cris);
  await cris.apply(paper("1", "Abel, Ann"));
  const { cursor } = (await api.get("/api/changes?cursor=now")).body;
  await cris.apply(paper("1", "Abel, Ann"));
  await cris.reprocess();
  expect((await api.get(`/api/changes?cursor=${cursor}`)).body).toEqual({ changes: [], cursor, more: false });

  await cris.apply(paper("2", "Abel, Ann"));
  expect((await api.get(`/api/changes?cursor=${cursor}`)).body.changes).toMatchObject([{ type: "links", item: "2" }]);
  expect((await api.get("/api/changes?cursor=900-1")).status).toBe(400);
  expect((await api.get("/api/changes", { token: null })).status).toBe(401);
});

test("webhooks get signed CloudEvents in order, again after a failure, and a dead one holds nobody up", async () => {
  const accepted = [];
  let calls = 0;
  const live = await standIn((request) => {
    if (++calls === 2) return { status: 500 };
    accepted.push(request);
    return { status: 204 };
  });
  const dead = await standIn(() => ({ status: 404 }));
  const fields = { [AUTHOR]: { entity: "researcher", mapping: { phone: { visibility: 0 } } } };
  const webhooks = {
    dead: { url: dead.url, secret: "one", batchSize: 10, private: true },
    live: { url: live.url, secret: "two" },
  };
  const cris = await testCris(byName({ fields, webhooks }), { run: "service" });
  await cris.apply(item("1", { [AUTHOR]: "Abel, Ann", phone: "555-0100" }));

  await expect
    .poll(() => accepted.map(({ body }) => JSON.parse(body).type))
    .toEqual(["cris.entity.changed", "cris.links.changed"]);
  const [{ headers, body }] = accepted;
  const signed = createHmac("sha256", "two").update(`${headers["webhook-id"]}.${headers["webhook-timestamp"]}.${body}`);
  expect(headers["webhook-signature"]).toBe(`v1,${signed.digest("base64")}`);
  expect(JSON.parse(body)).toMatchObject({
    specversion: "1.0",
    data: { entity: { name: "Abel, Ann", properties: {} } },
  });
  expect(body).not.toContain("555-0100");

  await expect
    .poll(() => cris.problems())
    .toMatchObject([{ kind: "webhook", subject: "dead", cause: expect.stringContaining("404") }]);
  expect(JSON.parse(dead.requests[0].body)).toMatchObject([
    { data: { entity: { properties: { phone: [{ value: "555-0100" }] } } } },
    {},
  ]);
});

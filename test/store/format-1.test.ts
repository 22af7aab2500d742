// Opens what format 1 stored. test/fixtures/format-1/make.mjs says what is in it. Tables may change with any
// migration, so everything here is read through commands, routes and exports.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { configuration, ORCID, PRINTED, startWorld } from "../fixtures/format-1/world.mjs";
import { testCli } from "../support/cli.js";
import { expectConsistent } from "../support/consistency.js";
import { curator } from "../support/curation.js";
import { emptyDatabase } from "../support/database.js";
import { parseJsonLines } from "../support/folder.js";
import { testApi } from "../support/http.js";
import { type TestCris, testCris, testEnvironment } from "../support/installation.js";
import { AFFILIATION, AUTHOR, EDITOR, generated, item, JOURNAL, keyed, PROJECT, paper } from "../support/items.js";
import { query } from "../support/postgres.js";

const FOLDER = join(import.meta.dirname, "../fixtures/format-1");
const read = (name: string) => readFileSync(join(FOLDER, name), "utf8");
const printed = (name: string) => parseJsonLines(read(`printed/${name}`));
const THEN = JSON.parse(read("world.json"));

const storedEntity = (item: string, field = AUTHOR, place = 0) =>
  printed("links.jsonl").find((link) => link.item === item && link.field === field && link.place === place).entity;

/** An empty database, and the outside world in good health. */
async function emptySite() {
  const world = await startWorld();
  onTestFinished(() => world.close());
  return {
    world,
    env: { ...(await testEnvironment()), DATABASE_URL: await emptyDatabase() },
    config: configuration(world.origin),
    // The stand-in has another port each time, and a repository with a new address would be harvested from the start.
    withOurPort: (text: string) => text.replaceAll(new URL(THEN.origin).host, new URL(world.origin).host),
  };
}

/** The same with a database as format 1 left it, not yet opened. */
async function format1() {
  const site = await emptySite();
  await query(site.env.DATABASE_URL, site.withOurPort(read("dump.sql")));
  return site;
}

async function opened(run: "workers" | "service" = "workers") {
  const { world, env, config } = await format1();
  const cris = await testCris(config, { env, run });
  await cris.settled();
  return { world, cris };
}

/** A department that a list gave by code now shows by name, and has the code in `written`. */
function asWritten(record) {
  for (const one of record.properties?.principalaffiliation ?? []) one.value = one.written ?? one.value;
  return record;
}

/** The commands start together, as processes do after an upgrade. Their records may have gained members. */
async function expectSameOutput({ env, config, withOurPort }: Awaited<ReturnType<typeof emptySite>>) {
  const cli = testCli(env, { "cris.config.yaml": JSON.stringify(config) });
  await Promise.all(
    Object.entries<string[]>(PRINTED).map(async ([file, args]) => {
      const { stdout, stderr } = await cli.run(...args);
      const then = withOurPort(read(`printed/${file}`));
      expect(parseJsonLines(stdout).map(asWritten), `${file} ${stderr}`).toMatchObject(parseJsonLines(then));
    }),
  );
}

/** Leaves out the value that waited for an identifier, which is meant to change. */
async function expectSameLinks(cris: TestCris) {
  const stored = printed("links.jsonl").filter(({ item }) => item !== "reference");
  const now = (await cris.links()).filter((link) => stored.some(({ item }) => item === link.item));
  expect(now).toMatchObject(stored);
}

test("the data set has a decision of each of format 1's kinds, automatic and undone ones, and unfinished work", () => {
  const decisions = printed("decisions.jsonl");
  const standing = decisions.filter(({ author, undoneAt }) => author && !undoneAt).map(({ kind }) => kind);

  expect([...new Set(standing)].sort().join(" ")).toBe("approve distinct edit hide merge relink rename show split");
  expect(decisions.filter(({ author }) => !author).map(({ undoneBy }) => undoneBy)).toEqual(
    expect.arrayContaining([null, "Bo"]),
  );
  expect(printed("review.jsonl")).not.toEqual([]);
  expect(printed("status.jsonl")).toMatchObject([{ pending: 2, waiting: 2, failed: 2 }]);
});

test("its database reads as format 1 printed it", async () => {
  await expectSameOutput(await format1());
});

test("its backup is restored, and reads the same", async () => {
  const site = await emptySite();
  const backup = gzipSync(site.withOurPort(gunzipSync(readFileSync(join(FOLDER, "cris.backup"))).toString()));

  expect(await testCli(site.env, { backup }).run("restore", "backup")).toMatchObject({ code: 0 });
  await expectSameOutput(site);
});

test("its settings and the causes of its failures are kept", async () => {
  const { env, config } = await format1();
  const cris = await testCris(config, { env, run: "nothing" });
  const api = await testApi(cris);
  const failures = async (state: string) => JSON.stringify((await api.get(`/api/failures?state=${state}`)).body);

  expect((await api.get(`/api/settings/fields.${EDITOR}.create`)).body).toMatchObject({ value: "review" });
  expect(await failures("failed")).toContain("The plugin cannot count Jo Jinx.");
  expect(await failures("failed")).toContain(ORCID.refused);
  expect(await failures("waiting")).toContain(ORCID.delayed);
  expect(await failures("waiting")).toContain("the webhook portal");
  expect(await failures("not-found")).toContain(ORCID.unknown);
});

test("its pending, waiting and failed work completes, and no link changes", async () => {
  const { cris, world } = await opened("service");
  await cris.retry();
  await expect.poll(() => cris.status()).toMatchObject({ pending: 0, waiting: 0, failed: 0 });

  expect(await cris.linked("pending-known")).toEqual([1, 2, 3].map((place) => storedEntity("wang-3", AUTHOR, place)));
  expect(await cris.names()).toEqual(expect.arrayContaining(["Newleaf, Nora", "Jinx, Jo"]));
  expect(await cris.property(storedEntity("delayed"), "biography")).toEqual(["Times snails."]);
  expect(await cris.property(storedEntity("refused"), "biography")).toEqual(["Keeps doors."]);
  expect((await cris.items()).find(({ id }) => id === "snails").metadata["dc.publisher"]).toMatchObject([
    { value: "Nowhere Press" },
  ]);
  await expectSameLinks(cris);

  await expect.poll(() => world.delivered).not.toEqual([]);
  const { body } = await (await testApi(cris)).get(`/api/changes?cursor=${THEN.delivered}&limit=1`);
  expect(world.delivered[0], "the webhook goes on where it was").toBe(body.changes[0].cursor);
});

test("its entities are found again by name, identifier and key, and a waiting reference gets its entity", async () => {
  const { cris } = await opened();
  const before = await cris.entities();
  const clouds = printed("items.jsonl").find(({ id }) => id === "clouds");

  await cris.apply(
    { ...clouds, id: "clouds-again" },
    paper("by-name", "Thistlewood, Barnaby", "Marchbanks, Philippa", "Oakenshaw, Leopold"),
    paper("by-list", "Žabička, Světlana"),
    paper("by-key", keyed("Yamada, K.", "rp00017"), generated("Tarn, Pieter", ORCID.tarn)),
    item("by-unit", { [AFFILIATION]: "Institute of Cracked Teapots, Erewhon" }),
  );

  expect((await cris.entities()).map(({ id }) => id).sort()).toEqual(before.map(({ id }) => id).sort());
  for (const field of [AUTHOR, AFFILIATION, JOURNAL, PROJECT])
    expect((await cris.linked("clouds-again", field))[0]).toBe(storedEntity("clouds", field));
  expect(await cris.linked("by-name")).toEqual([4, 5, 6].map((place) => storedEntity("wang-3", AUTHOR, place)));
  expect(await cris.linked("by-list")).toEqual([storedEntity("clouds", AUTHOR, 1)]);
  expect(await cris.linked("by-key")).toEqual([storedEntity("keyed"), storedEntity("puddles")]);
  expect(await cris.linked("by-unit")).toEqual([storedEntity("clouds", AFFILIATION, 1)]);

  expect(await cris.links("reference")).toMatchObject([{ outcome: "waiting" }]);
  await cris.apply(paper("arrival", generated("Latecomer, Wendel", ORCID.awaited)));
  expect(await cris.linked("reference")).toEqual([(await cris.entity("Latecomer, Wendel")).id]);
  await expectSameLinks(cris);
  await expectConsistent(cris);
});

test("its harvest goes on from where it was", async () => {
  const { env, config, world } = await format1();
  const cli = testCli(env, { "cris.config.yaml": JSON.stringify(config) });

  const { stdout } = await cli.run("harvest", "tides", "--json");

  expect(world.harvests).toEqual(["2024-03-01"]);
  expect(JSON.parse(stdout)).toMatchObject({ repository: "tides", rejected: 0 });
});

test("its curators' decisions outlast a reprocess, and each can be undone", async () => {
  const { cris } = await opened();
  const ada = curator(cris);
  const [ottoline, svetlana] = [storedEntity("clouds"), storedEntity("clouds", AUTHOR, 1)];
  const same = async (one: string, other: string) => (await ada.entityOf(one)) === (await ada.entityOf(other));
  const visibility = async (id: string, property: string) =>
    (await cris.entity(id)).properties[property].map(({ visibility }) => visibility);
  const state = async () => ({
    merged: await same("maiden-name", "married-name"),
    mergedByMachine: await same("wang-1", "wang-2"),
    keptApartSinceUndo: !(await same("li-1", "li-2")),
    inReview: (await ada.review()).some(({ entities }) => entities[0].id === storedEntity("doubt-3")),
    split: !(await same("twins-1", "twins-2")),
    misfiled: await Promise.all((await cris.linked("misfiled")).map(async (id) => id && (await cris.entity(id)).name)),
    name: (await cris.entity(storedEntity("maiden-name"))).name,
    biography: await cris.property(ottoline, "biography"),
    keywords: await visibility(ottoline, "keyword"),
    email: await visibility(svetlana, "email"),
    editor: (await cris.entity(storedEntity("edited", EDITOR))).status,
  });

  await ada.reprocess();
  expect(await state()).toEqual({
    merged: true,
    mergedByMachine: true,
    keptApartSinceUndo: true,
    inReview: false,
    split: true,
    misfiled: ["Žabička, Světlana", null],
    name: "Larkspur-Nightjar, Henrietta",
    biography: ["Counts clouds, twice."],
    keywords: [0, 1],
    email: [1],
    editor: "active",
  });

  for (const decision of printed("decisions.jsonl").filter(({ undoneAt }) => !undoneAt))
    expect(await ada.undo(decision)).toMatchObject({ id: decision.id, undoneBy: "Ada" });
  expect(await state()).toEqual({
    merged: false,
    mergedByMachine: false,
    keptApartSinceUndo: true,
    inReview: true,
    split: false,
    misfiled: ["Wrenfield, Clementine", "Office, Front"],
    name: "Larkspur, Henrietta",
    biography: ["Counts clouds."],
    keywords: [1, 1],
    email: [0],
    editor: "draft",
  });
  await expectConsistent(cris);
});

import { expect, test } from "vitest";
import { finishChange, listFields, startAddingField, startRemovingField } from "../../../src/features/fields/fields.js";
import { sampleItems } from "../../../src/features/fields/queries.js";
import { suggestFields } from "../../../src/features/fields/suggest-fields.js";
import { readOverview } from "../../../src/features/monitoring/overview.js";
import { setSetting } from "../../../src/features/settings/settings.js";
import { parseConfig } from "../../../src/runtime/config/load.js";
import { testCli } from "../../support/cli.js";
import { testApi } from "../../support/http.js";
import { type TestCris, testCris, testEnvironment } from "../../support/installation.js";
import { AUTHOR, item, paper } from "../../support/items.js";
import { load } from "../../support/loads.js";

const PLACES = "local.affiliation";
const FUNDER = "local.funder";
const tides = item("1", {
  "dc.title": "Tides",
  "dc.type": "Article",
  [AUTHOR]: ["Quill, Ada", "Berg, Bo"],
  [PLACES]: ["Dune University", "Marsh Institute"],
  [FUNDER]: "Tide Trust",
});

const add = async ({ installation }: TestCris, field: string, entity: string) =>
  finishChange(installation, await startAddingField(installation, field, entity), {});
const remove = async ({ installation }: TestCris, field: string) =>
  finishChange(installation, await startRemovingField(installation, field), {});
const suggested = async ({ installation }: TestCris) => (await suggestFields(installation)).map(({ field }) => field);

test("an added field links the stored values, gives the authors their affiliations, and can be removed again", async () => {
  const cris = await testCris({});
  await cris.apply(tides);
  const before = await cris.links();
  expect(await suggested(cris)).toEqual([PLACES, FUNDER]);

  expect(await add(cris, PLACES, "orgunit")).toMatchObject({ linked: 2, created: 2, affiliationOf: AUTHOR });
  expect(await cris.property("Berg, Bo", "principalaffiliation")).toEqual(["Marsh Institute"]);
  expect(await cris.export("items", "cerif")).toMatch(/<Affiliation>\s*<DisplayName>Marsh Institute/);
  expect(await suggested(cris)).toEqual([FUNDER]);

  await remove(cris, PLACES);
  expect(await cris.links()).toEqual(before);
  expect(await cris.names("orgunit")).toEqual([]);
  expect(await cris.property("Berg, Bo", "principalaffiliation")).toEqual([]);
  expect(await suggested(cris)).toEqual([FUNDER]);
});

test("another process's workers, settings, reprocess and overview all see an added field", async () => {
  const cris = await testCris({});
  const other = await testCris({}, { env: cris.env, run: "nothing" });
  await readOverview(cris.installation);
  await add(other, FUNDER, "orgunit");
  expect((await readOverview(cris.installation)).fields.at(-1)).toMatchObject({ field: FUNDER });

  await setSetting(cris.installation, `fields.${FUNDER}.create`, false);
  await cris.apply(tides);
  expect(await cris.linked("1", FUNDER)).toEqual([null]);
  await setSetting(cris.installation, `fields.${FUNDER}.create`, true);
  await cris.reprocess({ field: FUNDER });
  expect(await cris.names("orgunit")).toEqual(["Tide Trust"]);
});

test("a default field that is removed and added again has its own rules back", async () => {
  const cris = await testCris({});
  await cris.apply(paper("1", "Quill, Ada"));
  const [fields, policy, linked] = [
    await listFields(cris.installation),
    await cris.installation.policy(),
    await cris.linked(),
  ];
  await remove(cris, AUTHOR);
  expect(await cris.links()).toEqual([]);
  await add(cris, AUTHOR, "Person");
  expect([await listFields(cris.installation), await cris.installation.policy(), await cris.linked()]).toEqual([
    fields,
    policy,
    linked,
  ]);
});

test("a field that a repository has since hidden is neither suggested nor added, and mistakes are named", async () => {
  const before = await testCris({});
  await before.apply(tides);
  const main = { kind: "dspace", url: "http://127.0.0.1:9/server", hiddenFields: [FUNDER] };
  const cris = await testCris({ repositories: { main } }, { env: before.env, run: "nothing" });
  expect(await suggested(cris)).toEqual([PLACES]);
  await expect(add(cris, FUNDER, "orgunit")).rejects.toThrow("is hidden");
  await expect(add(cris, PLACES, "organisation")).rejects.toThrow("Did you mean orgunit?");
  await expect(add(cris, "Lead institution", "orgunit")).rejects.toThrow("is no field's name");
  await expect(add(cris, AUTHOR, "journal")).rejects.toThrow("links to the type researcher");
  await expect(remove(cris, PLACES)).rejects.toThrow("is not a controlled field");
});

test("a large collection is sampled, with its newest items in full", async () => {
  const cris = await testCris({}, { run: "nothing" });
  const { installation } = cris;
  await cris.sql(
    `insert into cris.item (id, kind, repository, external_id, body, arrival)
     select 7 * n, 'item', 'local', n, (case when n = 20000 then $1 when n % 2 = 0 then $2 else $3 end)::json, n
     from generate_series(1, 20000) as n`,
    ...[{ [PLACES]: "Dune University" }, { [FUNDER]: "Tide Trust" }, {}].map((fields) =>
      JSON.stringify(item("1", fields)),
    ),
  );
  expect((await sampleItems(installation.db)).sample.length).toBeLessThanOrEqual(2001);
  const [funders, places] = await suggestFields(installation);
  expect(Math.abs(funders.values - 10_000)).toBeLessThan(1000);
  expect([funders.estimated, places]).toMatchObject([true, { field: PLACES, values: 1, estimated: false }]);
});

test("the routes suggest, add and remove a field", async () => {
  const cris = await testCris({});
  const api = await testApi(cris);
  await cris.apply(tides);
  const { body } = await api.get("/api/fields/suggestions");
  expect(body.suggestions[1]).toMatchObject({ field: FUNDER, entity: "orgunit", values: 1, examples: ["Tide Trust"] });
  expect(await api.request("PUT", `/api/fields/${FUNDER}`, { entity: "sponsor" })).toMatchObject({
    status: 202,
    body: { origin: "setting" },
  });
  await cris.settled();
  expect(await cris.names("sponsor")).toEqual(["Tide Trust"]);
  expect((await api.get("/api/fields")).body.fields).toContainEqual({
    field: FUNDER,
    entity: "sponsor",
    origin: "setting",
  });
  expect((await api.request("DELETE", `/api/fields/${FUNDER}`)).status).toBe(202);
  expect((await api.request("DELETE", `/api/fields/${FUNDER}`)).status).toBe(404);
});

test("a load ends with the command that links what it left, and --auto-fields runs it", async () => {
  const table = 'Title,Authors,Lead institution,Country\nTides,"Quill, Ada",Dune University,Kenya\n';
  const cli = testCli(await testEnvironment(), { "works.csv": table });
  const command = "cris fields add column.lead_institution orgunit\n";
  expect((await cli.run("ingest", "works.csv", "--dry-run")).stdout).toContain(command);
  const { stdout } = await cli.run("ingest", "works.csv");
  expect(stdout.endsWith(command), stdout).toBe(true);
  expect(stdout).not.toMatch(/country/i);
  expect(JSON.parse((await cli.run("fields", "suggest", "--json")).stdout)).toMatchObject({ entity: "orgunit" });
  expect(JSON.parse((await cli.run("ingest", "works.csv", "--auto-fields", "--json")).stdout)).toMatchObject({
    addedFields: [{ field: "column.lead_institution", linked: 1 }],
    suggestedFields: [],
  });
});

test("--auto-fields reads a pipe, and its dry run prints what the load then does", async () => {
  const table = 'Title,Authors,Lead institution\nTides,"Quill, Ada",Dune University\n';
  const cli = testCli(await testEnvironment());
  async function piped(...options: string[]) {
    const { child, ended } = cli.start("ingest", "-", "--auto-fields", ...options);
    child.stdin.end(table);
    return (await ended).stdout.split("\n").filter((line) => !/^(Dry run|To take)/.test(line));
  }
  const foretold = await piped("--dry-run");
  expect(foretold).toContain("Added column.lead_institution (orgunit).");
  expect(foretold).toContain("Linked 2 values.");
  expect(await piped()).toEqual(foretold);
});

test("a load that is refused adds no field", async () => {
  const cris = await testCris({});
  await load(cris, [paper("1", "Quill, Ada")]);
  const fields = await listFields(cris.installation);
  const options = { autoFields: true, repository: "Local", confirm: () => false };
  await expect(load(cris, [tides], options)).rejects.toThrow("Local");
  expect(await listFields(cris.installation)).toEqual(fields);
});

test("extraFields adds to the default table, and its faults are named", () => {
  const { fields } = parseConfig({ extraFields: { [FUNDER]: { entity: "orgunit" } } });
  expect(fields).toEqual({ ...parseConfig({}).fields, [FUNDER]: expect.objectContaining({ entity: "orgunit" }) });
  expect(() => parseConfig({ extraFields: { "a b": { entity: "orgunit" } } })).toThrow(/^extraFields.*no spaces/);
});

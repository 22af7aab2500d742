import { expect, test } from "vitest";
import { checkMappings, fillersOf } from "../../src/pipeline/plugins.js";
import { parseConfig } from "../../src/runtime/config/load.js";
import { type Asked, serviceStandIn } from "../sources/online/loopback-source.js";
import { testCris } from "../support/installation.js";
import { AFFILIATION, AUTHOR, generated, item, JOURNAL, PROJECT } from "../support/items.js";
import type { Answer } from "../support/loopback.js";
import { crossrefJournal, openaireList, openaireProject, rorId, rorRecord } from "../support/registries.js";

const [LAB, UNIVERSITY, WITHDRAWN, UNKNOWN] = [1, 2, 3, 4].map(rorId);
const [PRINT, ELECTRONIC] = ["0000-0019", "0000-0027"];
const IDLE = { pending: 0, waiting: 0, failed: 0 };
const ORGANISATIONS = [
  rorRecord(LAB, "Kelp Institute", {
    otherNames: ["Institutt for tareforskning"],
    acronym: "KI",
    parent: [UNIVERSITY, "Tarn University"],
  }),
  rorRecord(UNIVERSITY, "Tarn University", { acronym: "TU" }),
  rorRecord(WITHDRAWN, "Kelp Inst.", { successor: LAB }),
];

function ror({ path }: Asked): Answer {
  const json = ORGANISATIONS.find(({ id }) => id.endsWith(path.slice(-9)));
  return json ? { json } : { status: 404, json: { errors: ["does not exist"] } };
}

/** An installation in which one source is a stand-in. */
async function withSource(source: string, answer: (asked: Asked) => Answer, config = {}, settings = {}) {
  const server = await serviceStandIn(answer);
  const full = { ...config, sources: { [source]: { ...server.settings, ...settings } } };
  return { cris: await testCris(full), asked: server.asked, config: full };
}

const affiliated = (id: string, name: string, key: string) =>
  item(id, { [AFFILIATION]: generated(name, key, "ROR-ID") });

test("ROR gives an orgunit its names, acronym, country and parent, which go when the id does", async () => {
  const { cris, asked } = await withSource("ror", ror);
  await cris.apply(affiliated("1", "Kelp Institute", LAB));
  await cris.apply(item("2", { [AFFILIATION]: "Institutt for tareforskning" }));
  await cris.reprocess();

  const parent = await cris.entity("Tarn University");
  expect(await cris.entities("orgunit")).toMatchObject([
    {
      name: "Kelp Institute",
      properties: {
        otherName: [{ value: "Institutt for tareforskning" }],
        acronym: [{ value: "KI", source: `ror:${LAB}` }],
        country: [{ value: "NO" }],
        parent: [{ value: "Tarn University", authority: parent.id }],
      },
    },
    { identifiers: { ror: [UNIVERSITY] }, properties: { acronym: [{ value: "TU" }] } },
  ]);
  expect(await cris.linked("2")).toEqual(await cris.linked("1"));
  expect(asked).toHaveLength(2);

  await cris.apply(item("1", { [AFFILIATION]: "Kelp Institute" }));
  expect(await cris.property((await cris.linked("1"))[0], "acronym")).toEqual([]);
  expect(await cris.names("orgunit")).not.toContain("Tarn University");
});

test("a withdrawn ROR id leads to its successor, and an unknown one is no failure", async () => {
  const { cris } = await withSource("ror", ror);
  await cris.apply(affiliated("1", "Tide Lab", WITHDRAWN), affiliated("2", "Moss College", UNKNOWN));
  await cris.apply(affiliated("3", "Kelp Institute", LAB));

  const [id] = await cris.linked("1");
  expect(await cris.linked("3")).toEqual([id]);
  expect(await cris.property(id, "acronym")).toEqual(["KI"]);
  expect(await cris.status()).toEqual(IDLE);
});

test("a parent is not created where the fields create nothing", async () => {
  const fields = {
    [AFFILIATION]: { entity: "orgunit" },
    "oairecerif.funder": { entity: "orgunit", create: false },
  };
  const { cris } = await withSource("ror", ror, { fields });
  await cris.apply(affiliated("1", "Kelp Institute", LAB));

  expect(await cris.names()).toEqual(["Kelp Institute"]);
  expect(await cris.property("Kelp Institute", "parent")).toEqual(["Tarn University"]);
});

test("a print and an electronic ISSN become one journal, once Crossref is back", async () => {
  let answer: Answer = { body: "<html>Maintenance</html>" };
  const { cris } = await withSource("crossref", () => answer);
  await cris.apply(
    item("1", { [JOURNAL]: generated("Kelp Notes", PRINT, "ISSN") }),
    item("2", { [JOURNAL]: generated("Tarenytt", ELECTRONIC, "ISSN") }),
  );
  expect(await cris.names("journal")).toHaveLength(2);
  expect(await cris.status()).toEqual({ ...IDLE, waiting: 2 });

  answer = { json: crossrefJournal("Kelp Notes", PRINT, ELECTRONIC) };
  await cris.reprocess();
  await cris.settled();

  const [id] = await cris.linked("1");
  expect(await cris.linked("2")).toEqual([id]);
  expect(await cris.entity(id)).toMatchObject({
    identifiers: { issn: [PRINT, ELECTRONIC] },
    properties: { publisher: [{ value: "Tarn Press" }] },
  });
});

test("a grant fills its project from its own funder's record, and a number alone is not asked for", async () => {
  const projects = [
    openaireProject("999001", ["NSF", "National Science Foundation"], { acronym: "OTHER" }),
    openaireProject("999001", ["EC", "European Commission"], { acronym: "KELP", startDate: "2020-01-01" }),
  ];
  const { cris, asked } = await withSource("openaireFunding", () => ({ json: openaireList(projects) }));
  await cris.apply(
    item("1", { [PROJECT]: [generated("Kelp", "EC/999001", "grant"), generated("Tides", "77001", "grant")] }),
  );

  expect(await cris.entity("Kelp")).toMatchObject({
    identifiers: { grant: ["ec/999001"] },
    properties: {
      acronym: [{ value: "KELP" }],
      funder: [{ value: "European Commission" }],
      startDate: [{ value: "2020-01-01" }],
    },
  });
  expect(asked).toHaveLength(1);
  expect(await cris.status()).toEqual(IDLE);
});

test("any source fills a prefix, under the configuration's changes to the mapping", async () => {
  const mapping = {
    format: "json",
    service: { entity: "researcher", get: { path: "/people/{id}" } },
    reply: { records: "$" },
    id: "$.number",
    fields: {
      "dspace.entity.type": { constant: "Person" },
      "person.givenName": "$.given",
      "person.familyName": "$.family",
      "person.email": "$.email",
      "local.room": "$.room",
    },
  };
  const properties = { familyName: false, room: { field: "local.room", visibility: 0 } };
  const fillers = { Staff: { source: "directory", mapping: { properties } } };
  const json = { number: "7", given: "Ada", family: "Quill", email: "ada@example.org", room: "B12" };
  const { cris, asked } = await withSource("directory", () => ({ json }), { fillers }, { mapping });
  await cris.apply(item("1", { [AUTHOR]: generated("Quill, A.", "7", "staff") }));

  expect(asked[0].path).toBe("/people/7");
  expect((await cris.entity("Quill, A.")).properties).toEqual({
    givenName: [expect.objectContaining({ value: "Ada", visibility: 1, source: "staff:7" })],
    email: [expect.objectContaining({ visibility: 0 })],
    room: [expect.objectContaining({ value: "B12", visibility: 0 })],
  });
});

test("another organisation's record is not taken, and switching the filler off drops its work", async () => {
  const { cris, asked, config } = await withSource("ror", () => ({ json: ORGANISATIONS[1] }));
  await cris.apply(affiliated("1", "Kelp Institute", LAB));
  expect((await cris.entity("Kelp Institute")).identifiers).toEqual({ ror: [LAB] });
  expect(JSON.stringify(await cris.problems())).toContain(`with the record of ${UNIVERSITY}`);
  await cris.stop();

  const off = await testCris({ ...config, fillers: { ROR: false } }, { env: cris.env });
  await off.retry();
  await off.apply(affiliated("2", "Tarn University", UNIVERSITY));
  expect(await off.status()).toEqual(IDLE);
  expect(asked).toHaveLength(1);
});

test("a fill that was dropped while its filler was off comes back with a reprocess", async () => {
  let answer: Answer = { status: 503 };
  const { cris, config } = await withSource("crossref", () => answer);
  await cris.apply(item("1", { [JOURNAL]: generated("Kelp Notes", PRINT, "ISSN") }));
  await cris.stop();
  const off = await testCris({ ...config, fillers: { issn: false } }, { env: cris.env });
  await off.retry();
  expect(await off.status()).toEqual(IDLE);
  await off.stop();

  answer = { json: crossrefJournal("Kelp Notes", PRINT, ELECTRONIC) };
  await cris.start();
  await cris.reprocess();
  await cris.settled();

  expect(await cris.property("Kelp Notes", "publisher")).toEqual(["Tarn Press"]);
});

test.each([
  [{ issn: { source: "openalexJurnal" } }, /fillers\.issn\.source: .*"openalexJournal"/],
  [{ ror: { mapping: { properties: { contry: false } } } }, "fillers.ror.mapping.properties.contry"],
  [{ ror: { mapping: { names: 5 } } }, "a field of the source's records"],
  [{ internal: false }, "fetches nothing"],
])("the fillers %j are refused at start-up", async (fillers, message) => {
  const start = async () => {
    const config = parseConfig({ fillers });
    fillersOf(config, []);
    await checkMappings(config, []);
  };
  await expect(start()).rejects.toThrow(message);
});

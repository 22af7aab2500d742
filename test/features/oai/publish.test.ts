import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { CatchUp } from "../../../src/features/oai/catch-up.js";
import { dateEdition } from "../../../src/features/oai/editions.js";
import type { Entity } from "../../../src/model/entity.js";
import { InputError, NotFoundError } from "../../../src/model/errors.js";
import { ROR, rorRecordOf } from "../../../src/resolve/ror/record.js";
import { curator } from "../../support/curation.js";
import { testCris } from "../../support/installation.js";
import {
  AFFILIATION,
  AUTHOR,
  byName,
  deletion,
  EDITOR,
  ISSUED,
  item,
  JOURNAL,
  PROJECT,
  paper,
} from "../../support/items.js";
import { loadList } from "../../support/lists.js";
import { ROR_DUMP } from "../../support/ror.js";
import { CERIF, type Harvested, looseEnds, OAI, select, testEndpoint } from "./support.js";

/** Each record as its kind with its name or title, or with "deleted". */
function outline(records: readonly Harvested[]): string[] {
  const nameOf = (xml: string) =>
    select(xml, "//o:metadata/*/c:Title | //o:metadata/*/c:Name | //o:metadata/*/*/c:FamilyNames")[0];
  return records.map(({ id, isDeleted, xml }) => `${id.split("/")[0]} ${isDeleted ? "deleted" : nameOf(xml)}`).sort();
}

const moss = (more = {}, members = {}) =>
  item("1", { "dc.title": "Moss", [AUTHOR]: "Quill, Ada", [AFFILIATION]: "Tarn College", ...more }, members);

test("a datestamp moves when what is served changes, embedded entities included, and only then", async () => {
  const { cris, harvest, dayPasses } = await testEndpoint();
  await cris.apply(moss(), item("2", { "dc.title": "Fern", [AUTHOR]: "Lind, Bo" }));
  const { decide } = curator(cris);
  const [ada, tarn] = [(await cris.entity("Quill, Ada")).id, (await cris.entity("Tarn College")).id];
  async function movedBy(change: () => Promise<unknown>, metadataPrefix = CERIF) {
    const from = await dayPasses();
    await change();
    return harvest({ from, metadataPrefix });
  }
  const moved = async (change: () => Promise<unknown>) => outline(await movedBy(change));

  expect(await moved(() => cris.apply(moss({ "local.shelf": "B4" })))).toEqual([]);
  expect(await moved(() => cris.reprocess())).toEqual([]);
  expect(await moved(() => cris.sql("update cris.oai_progress set settings = 'of an older version'"))).toEqual([]);
  expect(await moved(() => cris.apply(moss({ "dc.description.abstract": "Green." })))).toEqual(["Publications Moss"]);
  expect(
    await moved(() =>
      decide({ kind: "edit", entity: ada, property: "url", values: [{ value: "https://example.org/ada" }] }),
    ),
  ).toEqual(["Persons Quill"]);
  expect(await moved(() => decide({ kind: "rename", entity: tarn, name: "Tarn University" }))).toEqual([
    "OrgUnits Tarn University",
    "Persons Quill",
    "Publications Moss",
  ]);
  // Dublin Core has the name as printed, so there the work stays as it was.
  expect(await movedBy(() => decide({ kind: "rename", entity: ada, name: "Quill, Ada M." }), "oai_dc")).toMatchObject([
    { id: `Persons/${ada}` },
  ]);
});

test("what is merged, hidden or removed becomes a deleted record, and returns under its identifier", async () => {
  const { cris, harvest, dayPasses } = await testEndpoint();
  const fern = (id: string, doi: string, more = {}) =>
    item(id, { "dc.title": `Ferns of the northern fens, ${doi}`, "dc.identifier.doi": `10.5555/${doi}`, ...more });
  await cris.apply(moss(), fern("2", "a", { [AUTHOR]: "Quil, A." }), fern("3", "b"));
  const before = await harvest();
  const { decide, undo, entityOf } = curator(cris);

  let from = await dayPasses();
  const merge = await decide({ kind: "merge", keep: await entityOf("1"), others: [await entityOf("2")] });
  await cris.apply(moss({}, { discoverable: false }), fern("3", "a"));
  expect(outline(await harvest({ from })).filter((line) => line.endsWith("deleted"))).toEqual([
    "Persons deleted",
    "Publications deleted",
    "Publications deleted",
  ]);
  expect(looseEnds(await harvest())).toEqual([]);

  await undo(merge);
  await cris.apply(moss(), fern("3", "b"));
  const content = (records: Harvested[]) =>
    Object.fromEntries(records.map(({ id, xml }) => [id, select(xml, "//o:metadata")]));
  expect(content(await harvest())).toEqual(content(before));

  from = await dayPasses();
  await cris.apply(moss({ "dc.type": "Dataset" }));
  expect(outline(await harvest({ from, set: "works" }))).toEqual(["Products Moss", "Publications deleted"]);
});

test("no private item, copy, value or draft shows, until it is made public", async () => {
  const mapping = {
    [AFFILIATION]: { shortName: "principalaffiliation" },
    "local.email": { shortName: "email", visibility: 0 },
  };
  const fields = {
    [AUTHOR]: { entity: "researcher", mapping },
    [AFFILIATION]: { entity: "orgunit", create: "review" },
  };
  const { cris, harvest, dayPasses } = await testEndpoint({ fields });
  const doi = { "dc.identifier.doi": "10.5555/moss" };
  await cris.apply(
    moss({ ...doi, "local.email": "secret@example.org", "dc.subject": { value: "secret", securityLevel: 1 } }),
    item(
      "copy",
      { ...doi, "dc.title": "Moss", "dc.description.abstract": "secret", "oairecerif.funder": "secret" },
      { discoverable: false },
    ),
    item("withdrawn", { "dc.title": "secret" }, { withdrawn: true }),
  );
  const tarn = (await cris.entity("Tarn College")).id;

  const all = [...(await harvest()), ...(await harvest({ metadataPrefix: "oai_dc" }))];
  expect(JSON.stringify(all)).not.toMatch(new RegExp(`secret|${tarn}`));
  expect(all).toHaveLength(4);

  const from = await dayPasses();
  await curator(cris).decide({ kind: "approve", entity: tarn });
  expect((await harvest({ from })).map(({ xml }) => select(xml, "//c:OrgUnit/@id"))).toEqual(
    Array(3).fill([`OrgUnits/${tarn}`]),
  );
});

test("a post that ends changes its holder's record, although nothing is written", async () => {
  const { cris, harvest, dayPasses } = await testEndpoint();
  await loadList(cris, "orgunit", ["id,name", "U1,Department of Ice"]);
  await loadList(cris, "researcher", [
    "id,name,department,start date,end date",
    '7,"Quill, Ada",U1,2020-01-01,2090-12-31',
  ]);
  const units = (records: Harvested[]) => records.map(({ xml }) => select(xml, "//c:Affiliation//c:Name"));
  expect(units(await harvest({ set: "openaire_cris_persons" }))).toEqual([["Department of Ice"]]);

  const from = await dayPasses();
  await cris.stop();
  onTestFinished(() => void vi.useRealTimers());
  vi.setSystemTime("2091-01-01T00:00:01Z");
  expect(units(await harvest({ from }))).toEqual([[]]);
});

test("a unit refers to the parent that ROR gives it for as long as that is an entity", async () => {
  const { cris, harvest, dayPasses } = await testEndpoint({
    fields: { [AFFILIATION]: { entity: "orgunit", match: "evidence" } },
  });
  async function* records() {
    yield ROR_DUMP.map(rorRecordOf);
  }
  await cris.installation.registries.replace(ROR, { list: "ror", release: "test" }, records());
  async function parentsAfter(event: unknown) {
    const from = await dayPasses();
    await cris.apply(event);
    return (await harvest({ from })).flatMap(({ xml }) => select(xml, "//c:PartOf/*/@id | //c:PartOf/*[not(@id)]"));
  }

  expect(await parentsAfter(item("1", { [AFFILIATION]: "Sphagnum Research Institute" }))).toEqual([
    "Peatland Academy of Sciences",
  ]);
  expect(await parentsAfter(item("2", { [AFFILIATION]: "Peatland Academy of Sciences" }))).toEqual([
    `OrgUnits/${(await cris.entity("Peatland Academy of Sciences")).id}`,
  ]);
  expect(await parentsAfter(deletion("2"))).toEqual(["Peatland Academy of Sciences"]);
});

test("a reply waits for an edition that has its datestamp but has not committed", async () => {
  const { cris, ask } = await testEndpoint();
  const waiting =
    "select from pg_locks where locktype = 'advisory' and mode = 'ShareLock' and not granted and database = (select oid from pg_database where datname = current_database())";

  const { reply } = await cris.installation.database.transaction(async ({ db }) => {
    await dateEdition(db, 1);
    await db
      .updateTable("cris.oai_edition")
      .set({ datestamp: new Date("2024-05-06T07:08:09Z") })
      .execute();
    const reply = ask("verb=Identify");
    await expect.poll(() => cris.sql(waiting)).toHaveLength(1);
    return { reply };
  });

  expect(select(await reply, "//o:earliestDatestamp")).toEqual(["2024-05-06T07:08:09Z"]);
});

test("a request stops waiting for slow publishing, which goes on", async () => {
  const cris = await testCris(byName({ oai: OAI }));
  await cris.apply(paper("1", "Quill, Ada"));
  const changes = new CatchUp(cris.installation);

  await cris.installation.database.transaction(async () => {
    expect(await changes.within(1)).toBe(false);
  }, "begin; lock table cris.oai_progress in exclusive mode");

  await expect.poll(() => cris.sql("select from cris.oai_edition")).toHaveLength(1);
  await changes.stop();
});

test("a service publishes without being asked", async () => {
  const cris = await testCris(byName({ oai: OAI }), { run: "nothing" });
  await cris.start("workers");
  await cris.apply(paper("1", "Quill, Ada"));
  await cris.stop();
  await cris.start("service");

  await expect.poll(() => cris.sql("select from cris.oai_record")).toHaveLength(4);
});

test("after any changes, a harvester that asks only for changes has what writing every record again would give", async () => {
  const mapping = { [AFFILIATION]: { shortName: "principalaffiliation" } };
  const fields = {
    [AUTHOR]: { entity: "researcher", mapping },
    [EDITOR]: { entity: "researcher", create: "review" },
    [AFFILIATION]: { entity: "orgunit", create: "review" },
    "oairecerif.funder": { entity: "orgunit" },
    [JOURNAL]: { entity: "journal" },
    [PROJECT]: { entity: "project", match: "evidence", mapping: { "oairecerif.funder": { shortName: "funder" } } },
  };
  const { cris, harvest, dayPasses } = await testEndpoint({ fields });
  const { decide, undo, decisions } = curator(cris);
  const pick = <Entry>(list: readonly Entry[], n: number) => list[n % list.length] as Entry;
  const [people, units] = [
    ["Quill, Ada", "Lind, Bo", "Dahl, Cy"],
    ["Tarn College", "Fen Institute", "Moss Trust"],
  ];
  const put = (a: number, b: number) =>
    cris.apply(
      item(
        `${a % 5}`,
        {
          "dc.title": `On the mosses of fen number ${b % 3}`,
          "dc.identifier.doi": `10.5555/${b % 3}`,
          [ISSUED]: `${2000 + (a % 7)}`,
          [AUTHOR]: pick(people, a),
          [EDITOR]: pick(people, b),
          [AFFILIATION]: pick(units, a + b),
          "oairecerif.funder": pick(units, a),
          [PROJECT]: `Survey ${b % 2}`,
          "dc.relation.grantno": `G-${1 + (b % 2)}`,
          [JOURNAL]: pick(["Moss Letters", "Fen Review"], a),
        },
        { discoverable: b % 7 > 0 },
      ),
    );
  type Change = (a: number, b: number, one: Entity, other: Entity) => Promise<unknown>;
  const changes: Change[] = [
    put,
    put,
    (a) => cris.apply(deletion(`${a % 5}`)),
    (_, __, one, other) => decide({ kind: "merge", keep: one.id, others: [other.id] }),
    (a, _, one) => decide({ kind: "rename", entity: one.id, name: `Name ${a}` }),
    (_, __, one) => decide({ kind: "approve", entity: one.id }),
    (_, __, one) => decide({ kind: "hide", entity: one.id, property: "principalaffiliation" }),
    (_, __, one, other) =>
      decide({
        kind: "edit",
        entity: one.id,
        property: "parent",
        values: [{ value: other.name, authority: other.id }],
      }),
    (a, _, one) => decide({ kind: "relink", link: { item: `${a % 5}`, field: AFFILIATION, place: 0 }, entity: one.id }),
    async (a) => undo(pick([...(await decisions()), { id: 1 }], a)),
  ];
  const copy = new Map<string, Harvested>();
  for (const n of [1, 2, 3]) await put(n, n);
  for (const record of await harvest()) copy.set(record.id, record);

  for (const [kind, a, b] of fc.sample(fc.tuple(fc.nat(999), fc.nat(999), fc.nat(999)), {
    numRuns: 40,
    seed: 23,
    unbiased: true,
  })) {
    const from = await dayPasses();
    const entities = await cris.entities(pick(["researcher", "orgunit", "orgunit", "project"], a + b));
    await pick(changes, kind)(a, b, pick(entities, a), pick(entities, b)).catch((error) => {
      if (!(error instanceof InputError || error instanceof NotFoundError)) throw error;
    });
    for (const record of await harvest({ from })) copy.set(record.id, record);
    expect(looseEnds([...copy.values()])).toEqual([]);

    const later = await dayPasses();
    await cris.sql("update cris.oai_progress set settings = ''");
    expect(outline(await harvest({ from: later })), `after change ${kind % changes.length}`).toEqual([]);
  }
  const undated = (records: Iterable<Harvested>) =>
    [...records].map(({ xml }) => xml.replace(/<datestamp>.*?</, "<")).sort();
  expect(undated(copy.values())).toEqual(undated(await harvest()));
});

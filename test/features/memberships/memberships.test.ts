import { expect, test } from "vitest";
import { listMemberships } from "../../../src/features/memberships/memberships.js";
import { rollBack } from "../../../src/features/rollback/rollback.js";
import { dayBefore, today } from "../../../src/model/period.js";
import { curator } from "../../support/curation.js";
import { testApi } from "../../support/http.js";
import { type TestCris, testCris } from "../../support/installation.js";
import { AFFILIATION, AUTHOR, item, keyed } from "../../support/items.js";
import { loadList } from "../../support/lists.js";

const DEPT = "dc.relation.dept";
const CHART = [
  "Code,Name,Parent",
  "U,Tarn University,",
  "SCI,Faculty of Science,U",
  "MED,Faculty of Medicine,U",
  "BOT,Department of Botany,SCI",
  "HR,Heron Robotics,SCI",
  "P1,Department of Physics,SCI",
  "P2,Department of Physics,MED",
];
const STAFF = [
  "Staff no,Name,Job title,Department,Start date,End date",
  '1,"Abel, Ann",Lecturer,BOT,01/09/2010,31/08/2018',
  '1,"Abel, Ann",Professor,P2,01/09/2018,',
  '2,"Lind, Bo",Reader,Botany,03/04/2012,30/06/2020',
  '3,"Dahl, Cy",Fellow,Heron Robotics,,',
];

async function memberships(cris: TestCris, name?: string) {
  const entity = name && (await cris.entity(name)).id;
  return (await listMemberships(cris.installation, { entity })).map(
    (one) => `${one.state} ${one.researcherName}: ${one.unit ? "" : "?"}${one.unitName} ${one.from}..${one.until}`,
  );
}

test.each([
  "papers chart staff",
  "papers staff chart",
  "staff papers chart",
  "staff chart papers",
  "chart staff papers",
])("the same units and memberships come from loading %s", async (order) => {
  const cris = await testCris({});
  const steps = {
    chart: () => loadList(cris, "orgunit", CHART),
    staff: () => loadList(cris, "researcher", STAFF),
    papers: () =>
      cris.apply(
        item("1", { [DEPT]: "Dept. of Botany" }),
        item("2", { [AFFILIATION]: "Heron Robotics" }),
        item("3", { [DEPT]: "Department of Physics" }),
        item("4", { [DEPT]: "Department of Botany, Fenwick University" }),
      ),
  };
  for (const step of order.split(" ")) await steps[step]();

  expect(await memberships(cris)).toEqual([
    "present Abel, Ann: Department of Physics 2018-09-01..null",
    "present Dahl, Cy: Heron Robotics null..null",
    "former Abel, Ann: Department of Botany 2010-09-01..2018-08-31",
    "former Lind, Bo: Department of Botany 2012-04-03..2020-06-30",
  ]);
  const [physics, robotics, botany, alsoBotany] = await listMemberships(cris.installation, {});
  const [ofBotany, ofRobotics, ofPhysics, abroad] = await Promise.all(
    ["1", "2", "3", "4"].map(async (id) => cris.entity((await cris.linked(id))[0])),
  );
  expect([ofBotany.id, ofBotany.id, ofRobotics.id]).toEqual([botany.unit, alsoBotany.unit, robotics.unit]);
  expect(ofBotany.properties.parent).toMatchObject([{ value: "Faculty of Science" }]);
  expect(await cris.property(physics.unit, "parent")).toEqual(["Faculty of Medicine"]);
  // Neither of the chart's two units may take a name that fits both.
  expect(ofPhysics.properties).toEqual({});
  expect(abroad.id).not.toBe(botany.unit);
  expect(await cris.names("orgunit")).toHaveLength(10);
});

test("the present post gives the department, by name, and the public sees no other and no date", async () => {
  const cris = await testCris({});
  await loadList(cris, "orgunit", CHART);
  expect((await loadList(cris, "researcher", STAFF)).notices).toEqual([]);
  await cris.apply(item("1", { [AUTHOR]: keyed("Lind, Bo", "2"), [AFFILIATION]: "Tarn University" }));
  const [ann, botany] = [await cris.entity("Abel, Ann"), await cris.entity("Department of Botany")];
  const api = await testApi(cris);

  expect(ann.properties).toMatchObject({
    jobTitle: [{ value: "Professor" }],
    principalaffiliation: [{ value: "Department of Physics", written: "P2" }],
  });
  expect(ann.properties).not.toHaveProperty(["End date"]);
  expect(await cris.property("Lind, Bo", "principalaffiliation")).toEqual([]);
  const shown = (await api.get(`/api/entities/${ann.id}`, { token: null })).body;
  expect(Object.keys(shown.properties)).toEqual(["jobTitle", "principalaffiliation"]);
  expect(JSON.stringify(shown)).not.toMatch(/P2|Botany/);
  expect(await cris.export("entities", "cerif")).not.toMatch(/P2|BOT|2018-09-01/);
  expect(await cris.export("entities", "csv")).not.toContain(",P2");

  const path = `/api/entities/${botany.id}/memberships`;
  expect((await api.get(path, { token: null })).status).toBe(401);
  expect((await api.get(`${path}?state=present`)).body.total).toBe(0);
  expect((await api.get(`${path}?size=1&page=1`)).body).toMatchObject({
    total: 2,
    results: [{ researcherName: "Lind, Bo", unit: botany.id, until: "2020-06-30", source: "row:local/researcher:2" }],
  });
});

test("a later list moves somebody, and a unit's name in place of its code moves nobody", async () => {
  const cris = await testCris({});
  await loadList(cris, "orgunit", CHART);
  await loadList(cris, "researcher", ["id,name,department", "1,Ann Abel,BOT", "2,Bo Lind,BOT"]);
  const later = ["id,name,department", "1,Ann Abel,HR", "2,Bo Lind,Department of Botany"];
  for (const _ of [1, 2]) {
    await loadList(cris, "researcher", later);
    expect(await memberships(cris, "Department of Botany")).toEqual([
      "present Bo Lind: Department of Botany null..null",
      `former Ann Abel: Department of Botany null..${dayBefore(today())}`,
    ]);
    expect(await cris.property("Ann Abel", "principalaffiliation")).toEqual(["Heron Robotics"]);
  }
});

test("somebody whom a complete list lacks is a former member, until that load is taken back", async () => {
  const cris = await testCris({});
  const complete = { complete: true, confirm: async () => true };
  await loadList(cris, "orgunit", CHART);
  const header = "id,name,job title,department,start date";
  await loadList(cris, "researcher", [
    header,
    "1,Ann Abel,Reader,BOT,2010",
    "2,Bo Lind,Fellow,BOT,2012",
    "3,Cy Dahl,,HR,",
  ]);
  const before = await memberships(cris);

  const later = [header, "1,Ann Abel,Reader,HR,2020", "33,Cy Dahl,,HR,"];
  const { run } = await loadList(cris, "researcher", later, complete);
  expect(await loadList(cris, "researcher", later, { complete: true })).toMatchObject({ replaced: 0, removed: 0 });
  expect(await memberships(cris)).toEqual([
    "present Ann Abel: Heron Robotics 2020..null",
    "present Cy Dahl: Heron Robotics null..null",
    "former Ann Abel: Department of Botany 2010..2019-12-31",
    `former Bo Lind: Department of Botany 2012..${dayBefore(today())}`,
  ]);
  expect((await cris.entity("Bo Lind")).properties).toEqual({});

  await rollBack(cris.installation, run);
  expect(await memberships(cris)).toEqual(before);
  expect(await cris.property("Bo Lind", "jobTitle")).toEqual(["Fellow"]);
});

test("taking a chart back takes back its new name, and leaves no former one", async () => {
  const cris = await testCris({});
  await loadList(cris, "orgunit", CHART);
  const { run } = await loadList(
    cris,
    "orgunit",
    CHART.map((line) => line.replace("Botany", "Herbs")),
  );
  await rollBack(cris.installation, run);
  expect(await cris.property("Department of Botany", "formerName")).toEqual([]);
  expect(await cris.sql("select name from cris.alias where name like '%Herbs'")).toEqual([]);
});

test("a code beside a name tells namesakes apart, also before the chart has come", async () => {
  const cris = await testCris({});
  await cris.apply(item("1", { [DEPT]: "Department of Physics" }));
  const staff = ["1,Ann Abel,P1,Department of Physics", "2,Bo Lind,P2,Department of Physics"];
  await loadList(cris, "researcher", ["id,name,dept code,dept name", ...staff]);
  await loadList(cris, "orgunit", CHART);

  const units = (await listMemberships(cris.installation, {})).map(({ unit }) => cris.property(unit, "parent"));
  expect(await Promise.all(units)).toEqual([["Faculty of Science"], ["Faculty of Medicine"]]);
});

test("a renamed unit is found and matched by its former names, and a hidden department stays hidden", async () => {
  const cris = await testCris({});
  const called = (name: string) => CHART.map((line) => line.replace("Department of Botany", name));
  await loadList(cris, "orgunit", CHART);
  await loadList(cris, "researcher", ["id,name,department", "1,Ann Abel,BOT"]);
  const [{ id }, ann] = [await cris.entity("Department of Botany"), await cris.entity("Ann Abel")];
  await curator(cris).decide({
    kind: "hide",
    entity: ann.id,
    property: "principalaffiliation",
    value: "Department of Botany",
  });
  for (const name of ["School of Plant Biology", "Dept. of Plant Sci.", "Dept. of Plant Sci."])
    await loadList(cris, "orgunit", called(name));
  await cris.apply(item("1", { [DEPT]: ["Department of Botany", "School of Plant Biology, Tarn University"] }));

  expect((await cris.entity(id)).name).toBe("Dept. of Plant Sci.");
  expect(await cris.property(id, "formerName")).toEqual(["Department of Botany", "School of Plant Biology"]);
  expect(await cris.linked("1", DEPT)).toEqual([id, id]);
  const found = await (await testApi(cris)).get("/api/entities?name=bota", { token: null });
  expect(found.body.results).toMatchObject([{ id }]);
  expect((await cris.entity(ann.id)).properties.principalaffiliation).toMatchObject([
    { value: "Dept. of Plant Sci.", visibility: 0 },
  ]);

  await loadList(cris, "orgunit", CHART);
  expect(await cris.property("Department of Botany", "formerName")).toEqual([
    "School of Plant Biology",
    "Dept. of Plant Sci.",
  ]);
});

test("a row gathers all that items have made of its unit, and a bare affiliation is left to a curator", async () => {
  const cris = await testCris({});
  await cris.apply(
    item("1", { [DEPT]: ["Dept. of Botany", "Department of Botany, Tarn University", "Department of Herbs"] }),
    item("2", { [AFFILIATION]: "Faculty of Law" }),
  );
  const rows = ["U,Tarn University,,", "B,Department of Botany,U,Department of Herbs", "L,Faculty of Law,U,"];
  await loadList(cris, "orgunit", ["Code,Name,Parent,Former names", ...rows]);
  await curator(cris).reprocess();

  expect(await cris.names()).toEqual(["Department of Botany", "Faculty of Law", "Faculty of Law", "Tarn University"]);
  expect((await curator(cris).review()).map(({ reason }) => reason)).toEqual([
    expect.stringContaining("an affiliation may mean another institution's"),
  ]);
});

test("a unit that the chart calls by its acronym gets its offices and its full name", async () => {
  const cris = await testCris({});
  await loadList(cris, "orgunit", [...CHART, "T,ICTIDE,U"]);
  const names = ["ICTIDE (Nairobi)", "International Centre for Tides and Estuaries (ICTIDE)"];
  await cris.apply(item("1", { [AFFILIATION]: names }));
  const { id } = await cris.entity("ICTIDE");
  expect(await cris.linked("1")).toEqual([id, id]);
});

test("a unit keeps its parent when the chart has further units below it", async () => {
  const cris = await testCris({});
  await loadList(cris, "orgunit", [...CHART, "M,Moss Group,BOT"]);
  expect(await cris.property("Department of Botany", "parent")).toEqual(["Faculty of Science"]);
});

test("doubtful dates are named with their lines, and cost no row", async () => {
  const cris = await testCris({});
  const rows = ["1,Ann Abel,X1,01/02/2020,", "2,Bo Lind,X1,2021,2019", "3,Cy Dahl,X1,soon,", "3,Di Eck,X1,,"];
  const { notices } = await loadList(cris, "researcher", ["id,name,unit,from,to", ...rows]);
  expect(notices).toMatchObject([
    { line: 2, message: expect.stringContaining("only the year counts") },
    { line: 3, message: expect.stringContaining("before starting") },
    { line: 4, message: expect.stringContaining("not a real date") },
    { line: 5, kind: "rejected" },
  ]);
  expect((await cris.entity("Cy Dahl")).properties.from).toMatchObject([{ value: "soon", visibility: 0 }]);
  expect(await memberships(cris, "Ann Abel")).toEqual(["present Ann Abel: ?X1 2020..null"]);
});

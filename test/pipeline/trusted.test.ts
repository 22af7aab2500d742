import { expect, test } from "vitest";
import { fileInputs } from "../../src/features/ingest/file-inputs.js";
import { ingest } from "../../src/features/ingest/ingest.js";
import { curator } from "../support/curation.js";
import { testFile } from "../support/folder.js";
import { type TestCris, testCris } from "../support/installation.js";
import { AFFILIATION, AUTHOR, deletion, generated, ISSUED, item, keyed, PROJECT, paper } from "../support/items.js";
import { loadList } from "../support/lists.js";
import { orcidId } from "../support/orcid.js";

function load(cris: TestCris, entities: string, ...lines: string[]) {
  return loadList(cris, entities, lines);
}

const STAFF = "Staff ID;Surname;First name;ORCID iD;E-mail;Department;Salary band";

test("deposits link to a staff list by name, iD and key, even with creation off, and its people never become orphans", async () => {
  const cris = await testCris({ create: false });
  await load(
    cris,
    "researcher",
    "Staff, 2024",
    STAFF,
    `1;Rossi;Maria;https://orcid.org/${orcidId(1)};m@example.org;Botany;B`,
    "2;Smith;John;;;;",
  );
  await cris.apply(
    paper("1", "Rossi, Maria", "Smith, John"),
    paper("2", generated("M. R.", orcidId(1)), keyed("J. S.", "2")),
  );

  const [maria, john] = [await cris.entity("Rossi, Maria"), await cris.entity("Smith, John")];
  expect(await cris.linked()).toEqual([maria.id, john.id, maria.id, john.id]);
  expect(maria.identifiers).toEqual({ orcid: [orcidId(1)] });
  expect(maria.properties).toMatchObject({
    email: [{ visibility: 0 }],
    "Salary band": [{ value: "B", visibility: 0 }],
    principalaffiliation: [{ value: "Botany", visibility: 1, source: "row:local/researcher:1" }],
  });
  await cris.apply(deletion("1"), deletion("2"));
  expect([await cris.names(), await cris.items()]).toEqual([["Rossi, Maria", "Smith, John"], []]);
});

test("loading a list again updates its entities, and its values beat a paper's", async () => {
  const cris = await testCris({});
  await load(cris, "Person", STAFF, `1;Rossi;Maria;${orcidId(1)};;Botany;`);
  await cris.apply(item("1", { [AUTHOR]: "Rossi, Maria", [AFFILIATION]: "Tarn University", [ISSUED]: "2030" }));
  const { id } = await cris.entity("Rossi, Maria");

  expect(await load(cris, "researcher", STAFF, `1;Bianchi;Maria;${orcidId(2)};;Law;`)).toMatchObject({ created: 0 });
  expect(await cris.entity(id)).toMatchObject({ name: "Bianchi, Maria", identifiers: { orcid: [orcidId(2)] } });
  expect(await cris.property(id, "principalaffiliation")).toEqual(["Law"]);
});

test("a list takes over the entity that deposits made, and its namesakes stay two", async () => {
  const cris = await testCris({ create: "review" });
  await cris.apply(paper("1", "Rossi, Maria"));
  await load(cris, "researcher", "Name", '"Rossi, Maria"', '"Quillfeather, Ottoline"', '"Quillfeather, Ottoline"');
  await curator(cris).reprocess();

  expect(await cris.names()).toEqual(["Quillfeather, Ottoline", "Quillfeather, Ottoline", "Rossi, Maria"]);
  expect((await cris.entity("Rossi, Maria")).status).toBe("active");
});

test("an org chart's parents may come later, by id or name, and departments in deposits find its units", async () => {
  const cris = await testCris({});
  await load(
    cris,
    "orgunit",
    "Code,Name,Parent",
    "3,Department of Botany,2",
    "2,Faculty of Science,Tarn University",
    "1,Tarn University,",
  );
  await cris.apply(item("1", { "dc.relation.dept": "Dept. of Botany, Tarn University", [AFFILIATION]: "Tarn Univ." }));

  expect(await cris.names()).toEqual(["Department of Botany", "Faculty of Science", "Tarn University"]);
  const [botany, science, tarn] = await cris.entities();
  expect(botany.properties.parent).toMatchObject([{ authority: science.id }]);
  expect(science.properties.parent).toMatchObject([{ authority: tarn.id }]);
  expect([await cris.linked("1", "dc.relation.dept"), await cris.linked("1", AFFILIATION)]).toEqual([
    [botany.id],
    [tarn.id],
  ]);
});

test("a table of grants is found by funder and number", async () => {
  const cris = await testCris({});
  await load(cris, "project", "Project title,Funder,Grant no.", "Moss Atlas,European Commission,900001");
  await cris.apply(item("1", { [PROJECT]: "info:eu-repo/grantAgreement/EC/H2020/900001" }));
  expect(await cris.linked("1")).toEqual([(await cris.entity("Moss Atlas")).id]);
});

test("a bad row costs that row, and a table without names is refused", async () => {
  const cris = await testCris({});
  const { accepted, notices } = await load(cris, "journal", "ID,Title", "1,Tides", "2,", "1,Ice");
  expect(accepted).toBe(1);
  expect(notices).toMatchObject([
    { line: 3, message: "the row has no name" },
    { line: 4, message: expect.stringContaining("same id as line 2") },
  ]);
  expect((await load(cris, "journal", "a,b", "1,2")).notices[0].message).toContain("no header");
  await expect(load(cris, "fern", "Name")).rejects.toThrow("no type of entity");
});

test("a Person item is its entity, for values with its id and for relationships, until it is deleted", async () => {
  const cris = await testCris({});
  const uuid = "5f1c0a52-0000-4000-8000-00000000abcd";
  const person = {
    "dspace.entity.type": "Person",
    "person.familyName": "Abel",
    "person.givenName": "Ann",
    "person.birthDate": "1970",
    "person.jobTitle": "Reader",
  };
  await cris.apply(
    paper("1", keyed("A. A.", uuid)),
    item(uuid, person),
    item("2", {
      [AUTHOR]: keyed("Someone", "virtual::4"),
      "relation.isAuthorOfPublication": keyed(uuid, "virtual::4"),
    }),
  );
  const { id, properties } = await cris.entity("Abel, Ann");
  expect(await cris.linked(undefined, AUTHOR)).toEqual([id, id]);
  expect(properties).toMatchObject({ jobTitle: [{ visibility: 1 }] });
  expect(properties).not.toHaveProperty(["person.birthDate"]);

  await cris.apply(deletion(uuid));
  expect((await cris.entity(id)).properties).toEqual({});
});

const DEPT = "dc.relation.dept";
const CHART = [
  "id,name,parent",
  "U,Tarn University,",
  "SCI,Faculty of Science,U",
  "MED,Faculty of Medicine,U",
  "7,Department of Botany,SCI",
  "RB,Heron Robotics,SCI",
  "P1,Department of Physics,SCI",
  "P2,Department of Physics,MED",
];

async function departmentOf(cris, name: string) {
  return (await cris.entity(name)).properties.principalaffiliation[0].authority;
}

test("a staff list's department links to the only trusted unit of its name", async () => {
  const cris = await testCris({});
  await load(cris, "orgunit", ...CHART);
  const staff = ["1,Ann Abel,Department of Botany", "2,Bo Lind,Heron Robotics", "3,Cy Dahl,Department of Physics"];
  await load(cris, "researcher", "id,name,department", ...staff);
  await curator(cris).reprocess();

  const robotics = await cris.entity("Heron Robotics");
  expect(await departmentOf(cris, "Ann Abel")).toBe((await cris.entity("Department of Botany")).id);
  expect(await departmentOf(cris, "Bo Lind")).toBe(robotics.id);
  expect(await departmentOf(cris, "Cy Dahl")).toBeFalsy();
  expect(robotics.properties.parent).toMatchObject([{ value: "Faculty of Science" }]);
});

test("a staff list may give a department by the chart's id, which means nothing in an affiliation", async () => {
  const cris = await testCris({});
  await load(cris, "orgunit", ...CHART);
  await load(cris, "researcher", "id,name,department", "7,Ann Abel,MED", "8,Bo Lind,7", "9,Cy Dahl,404");
  await cris.apply(item("1", { [AFFILIATION]: "MED" }));

  const { id } = await cris.entity("Faculty of Medicine");
  expect(await departmentOf(cris, "Ann Abel")).toBe(id);
  expect(await departmentOf(cris, "Bo Lind")).toBe((await cris.entity("Department of Botany")).id);
  expect(await departmentOf(cris, "Cy Dahl")).toBeFalsy();
  expect(await cris.linked("1")).not.toContain(id);
});

test("a bare name is the trusted unit in a department field, and never in an affiliation", async () => {
  const cris = await testCris({});
  await load(cris, "orgunit", ...CHART);
  const [medicine, botany] = [await cris.entity("Faculty of Medicine"), await cris.entity("Department of Botany")];
  await cris.apply(
    item("1", { [AFFILIATION]: medicine.name, [DEPT]: medicine.name }),
    item("2", { [DEPT]: botany.name }),
    item("3", { [AFFILIATION]: botany.name }),
    item("4", { [DEPT]: "Department of Physics" }),
    item("5", { [AFFILIATION]: "Fenwick University", [DEPT]: botany.name }),
  );
  await curator(cris).reprocess();

  const [first, second, physics, foreign] = await cris.links(undefined, DEPT);
  expect([first.entity, second.entity]).toEqual([medicine.id, botany.id]);
  expect(physics.reason).toContain("2 trusted units have this name");
  expect(foreign.entity).not.toBe(botany.id);
  for (const id of ["1", "3"]) {
    const [{ entity, reason }] = await cris.links(id, AFFILIATION);
    expect([medicine.id, botany.id]).not.toContain(entity);
    expect(reason).toContain("may mean another institution's");
  }
});

test("without a chart, a bare department is one entity in both fields, whichever comes first", async () => {
  const cris = await testCris({});
  await cris.apply(
    item("1", { [AFFILIATION]: "Department of Botany", [DEPT]: "Department of Botany" }),
    item("2", { [DEPT]: "Faculty of Law" }),
    item("3", { [AFFILIATION]: "Faculty of Law" }),
    item("4", { [AFFILIATION]: ["Institute of Physics", "Heron Robotics", "Tarn University"] }),
    item("5", { [DEPT]: ["Institute of Physics", "Heron Robotics", "Institute of Chemistry"] }),
    item("6", { [AFFILIATION]: "Institute of Chemistry" }),
  );
  expect(await cris.names()).toEqual([
    "Department of Botany",
    "Faculty of Law",
    "Heron Robotics",
    "Institute of Chemistry",
    "Institute of Physics",
    "Tarn University",
  ]);
});

test("a chart's top that is known by a proper name alone is one entity, which affiliations find", async () => {
  const cris = await testCris({});
  await load(cris, "orgunit", "id,name,parent", "1,Heron Robotics,", "2,Research Division,1", "3,Optics Group,2");
  await cris.apply(item("1", { [AFFILIATION]: "Heron Robotics" }));
  expect(await cris.names()).toEqual(["Heron Robotics", "Optics Group", "Research Division"]);
});

test("one repository's chart says nothing of another's departments", async () => {
  const cris = await testCris({});
  const options = { entities: "orgunit", repository: "tarn" };
  const inputs = fileInputs(cris.installation, [testFile("chart.csv", CHART.join("\n"))], options);
  await ingest(cris.installation, inputs, options);
  const { id } = await cris.entity("Faculty of Medicine");
  await cris.apply(item("1", { [DEPT]: "Faculty of Medicine" }));
  expect(await cris.linked("1")).not.toContain(id);
});

test("a parent that loops, is unknown or is one of two is dropped with a warning", async () => {
  const cris = await testCris({});
  const rows = [
    "A,Moss Unit,B",
    "B,Fern Unit,A",
    "C,Reed Lab,404",
    "D,Peat Lab,A",
    "E,Peat Lab,C",
    "F,Bog Lab,Peat Lab",
  ];
  const { notices } = await load(cris, "orgunit", "id,name,parent", ...rows);

  expect(await cris.names()).toEqual(["Bog Lab", "Fern Unit", "Moss Unit", "Peat Lab", "Peat Lab", "Reed Lab"]);
  expect(notices.toSorted((a, b) => a.line - b.line)).toMatchObject([
    { line: 2, message: '"Moss Unit" is left without a parent: its parents lead back to it' },
    { line: 3, message: expect.stringContaining("lead back") },
    { line: 4, message: expect.stringContaining('no row has the id "404"') },
    { line: 7, message: expect.stringContaining("lines 5 and 6") },
  ]);
});

test("bad and repeated identifiers and doubtful dates are named with their lines, and cost no row", async () => {
  const cris = await testCris({});
  const people = ["1,Ann Abel,0000-0002-1825-0098", `2,Bo Lind,${orcidId(1)}`, `3,Cy Dahl,orcid.org/${orcidId(1)}`];
  expect(await load(cris, "researcher", "id,name,orcid", ...people)).toMatchObject({
    accepted: 3,
    notices: [
      { line: 2, message: '"0000-0002-1825-0098" is not a valid ORCID iD and is ignored' },
      { line: 4, message: expect.stringContaining("same ORCID iD as line 3") },
    ],
  });
  const grants = ["Moss,01/02/2020,31/01/2023", "Fern,2020,2023-13-45", "Reed,March 2021,30 Feb 2022", "Peat,2020-02,"];
  expect(await load(cris, "project", "title,start date,end date", ...grants)).toMatchObject({
    accepted: 4,
    notices: [
      { line: 2, message: expect.stringContaining('"01/02/2020" could be day or month first') },
      { line: 3, message: expect.stringContaining('"2023-13-45" cannot be read') },
      { line: 4, message: expect.stringContaining('"30 Feb 2022" cannot be read') },
    ],
  });
  expect((await load(cris, "journal", "title,issn", "Tides,0378-5955; 2049-3630")).notices).toEqual([]);
});

import { expect, test } from "vitest";
import { loadRegistry } from "../../../src/features/registries/load.js";
import { DEFAULT_FIELDS } from "../../../src/runtime/config/defaults.js";
import { curator } from "../../support/curation.js";
import { testFile } from "../../support/folder.js";
import { AFFILIATION, JOURNAL, PROJECT } from "../../support/items.js";
import { loadList } from "../../support/lists.js";
import { ROR_DUMP } from "../../support/ror.js";
import { FUNDER, university, work } from "./support.js";

const [ANN, BO, CY] = ["Abel, Ann", "Lind, Bo", "Dahl, Cy"];
const PUBLIC = { token: null };

test("a list has each work once, newest first, and is narrowed by year, type and co-author", async () => {
  const { add, outputs, idOf, api } = await university();
  await add(
    work("a", "2021-03", [ANN, BO]),
    { type: "Install", repository: "other", item: work("a", "2021", [ANN]) },
    work("b", "2021-11-05", [ANN], { "dc.type": "Capítulo de libro" }),
    work("c", undefined, [ANN]),
    work("d", "2023", [ANN], { "dc.contributor.editor": ANN }),
    work("e", "2024", [BO]),
  );

  expect(await outputs(ANN)).toEqual(["d", "b", "a", "c"]);
  expect(await outputs(ANN, "size=1&page=1")).toEqual(["b"]);
  expect(await outputs(ANN, "year=2021")).toEqual(["b", "a"]);
  expect(await outputs(ANN, "year=..2022&type=journal article")).toEqual(["a"]);
  expect(await outputs(ANN, "year=2022..")).toEqual(["d"]);
  expect(await outputs(ANN, "year=undated")).toEqual(["c"]);
  expect(await outputs(ANN, `with=${await idOf(BO)}`)).toEqual(["a"]);

  const file = await api.get(`/api/entities/${await idOf(ANN)}/outputs?format=bibtex&year=2021`);
  expect(file.headers.get("content-disposition")).toBe('attachment; filename="works.bib"');
  expect(file.body.match(/^@\w+/gm)).toEqual(["@incollection", "@article"]);

  for (const [path, status, detail] of [
    ["outputs?year=21", 400, /^year: "21" must be a year/],
    ["outputs?year=2024..2020&format=ris", 400, /^year: /],
    ["outputs?type=ballad", 400, /^type: "ballad" is no type of work/],
    [`outputs?funder=${await idOf(ANN)}`, 400, /^funder: .* must be an orgunit/],
    ["entities/nobody/outputs", 404, /There is no entity nobody/],
    ["reports/vessel", 400, /Choose one of: researcher, orgunit, funder/],
  ] as const)
    expect((await api.get(`/api/${path}`)).body, path).toMatchObject({ status, detail: expect.stringMatching(detail) });
});

test("a unit has the works of its sub-units, and of its members while they belonged to it", async () => {
  const { cris, add, outputs, report, idOf } = await university();
  const dates = ["2020-08-31", "2020", "2021-05", "2022-08-31", "2022-09"];
  await add(
    ...dates.map((date) => work(date, date, [ANN])),
    work("undated", undefined, [ANN, BO]),
    work("both", "2021", [ANN, BO]),
    work("guest", "2019", [CY], { "dc.relation.dept": "Department of Ice" }),
  );

  expect(await outputs("Department of Ice")).toEqual(["2022-08-31", "2021-05", "both", "2020", "guest"]);
  expect(await report("orgunit")).toEqual([
    "Faculty of Cold 6",
    "Tarn University 6",
    "Department of Ice 5",
    "Department of Snow 2",
  ]);
  expect(await report(`researcher?within=${await idOf("Faculty of Cold")}&year=2021`)).toEqual([`${ANN} 2`, `${BO} 1`]);

  // A curator's word on a parent holds, even one that leads in a circle.
  const [snow, faculty, top] = await Promise.all(
    ["Department of Snow", "Faculty of Cold", "Tarn University"].map(idOf),
  );
  const values = [{ value: "Department of Snow", authority: snow }];
  await curator(cris).decide({ kind: "edit", entity: top, property: "parent", values });
  expect(await outputs("Department of Snow")).toHaveLength(6);
  expect(await report(`orgunit?within=${faculty}&name=snow`)).toEqual(["Department of Snow 6"]);
});

test("funders are counted apart from affiliations, and every figure is the length of its list", async () => {
  const { cris, add, outputs, report, get, idOf } = await university();
  await loadList(cris, "project", ["id,title,funder", "P,Frost Atlas,Moss Foundation"]);
  await add(
    work("a", "2021", [ANN, CY], { [AFFILIATION]: ["Tarn University", "Fen Institute"], [FUNDER]: "Moss Foundation" }),
    work("b", "2022", [CY], { [AFFILIATION]: ["Fen Institute", "Reed College"], [PROJECT]: "Frost Atlas" }),
    work("c", "2022", [BO], { [FUNDER]: "Fen Institute", [JOURNAL]: "Annals of Ice", "dc.type": "Report" }),
  );

  expect(await report("funder")).toEqual(["Moss Foundation 2", "Fen Institute 1"]);
  expect(await report("orgunit?year=2022&type=Journal article")).toEqual(["Fen Institute 1", "Reed College 1"]);
  expect(await outputs("Fen Institute")).toEqual(["b", "a"]);
  expect(await outputs("Moss Foundation")).toEqual(["b", "a"]);

  for (const role of ["researcher", "orgunit", "funder", "project", "journal"]) {
    const { results } = await get(`/api/reports/${role}`);
    expect(results.length, role).toBeGreaterThan(0);
    for (const { entity, works, years, types } of results) {
      const list = await get(role === "funder" ? `/api/outputs?funder=${entity}` : `/api/entities/${entity}/outputs`);
      expect([list.results.length, list.counts]).toEqual([works, { works, years, types }]);
    }
  }

  const charts = await get(`/api/entities/${await idOf(ANN)}/collaborators`);
  expect(charts).toMatchObject({
    researchers: [{ name: CY, works: 1 }],
    partners: [{ name: "Fen Institute" }],
    funders: [{ name: "Moss Foundation" }],
  });
  expect((await get("/api/reports/funder?format=csv")).replace(/^[\w-]{36},/gm, "").split("\r\n")).toEqual([
    "entity,name,works,2021,2022,Journal article,Report",
    "Moss Foundation,2,1,1,2,0",
    "Fen Institute,1,0,1,0,1",
    "",
  ]);
});

test("an institute's works count for the parent that ROR gives it", async () => {
  const { cris, add, outputs } = await university({
    fields: { [AFFILIATION]: { entity: "orgunit", match: "evidence" } },
  });
  await loadRegistry(cris.installation, "ror", testFile("ror.json", JSON.stringify(ROR_DUMP)));
  await add(
    work("a", "2021", [], { [AFFILIATION]: "Sphagnum Research Institute" }),
    work("b", "2020", [], { [AFFILIATION]: "Peatland Academy of Sciences" }),
  );

  expect(await outputs("Peatland Academy of Sciences")).toEqual(["a", "b"]);
});

test("a citation finds authors and journals in a repository's own fields", async () => {
  const own = { "local.autor": "researcher", "local.supervisor": "researcher", "dc.source": "journal" };
  const fields = {
    ...DEFAULT_FIELDS,
    ...Object.fromEntries(Object.entries(own).map(([f, entity]) => [f, { entity }])),
  };
  const { add, get, idOf } = await university({ fields });
  const values = { "local.autor": `${ANN}; ${CY}`, "local.supervisor": BO, "dc.source": "Annals of Ice" };
  await add(work("a", "2021", [], { ...values, "local.volume": "7", "local.pages": "pp. 3-9" }));

  expect(await get(`/api/entities/${await idOf(CY)}/outputs?format=text`)).toBe(
    "Abel, Ann; Dahl, Cy (2021). Work a. Annals of Ice, 7, 3–9. https://doi.org/10.5555/a\n",
  );
});

test("without a token, lists and counts hold public items, active entities and public values only", async () => {
  const fields = { ...DEFAULT_FIELDS, [FUNDER]: { entity: "orgunit", create: "review" } };
  const { cris, api, add, outputs, report, get, idOf } = await university({ fields });
  const secret = { value: "Secret, Sam", securityLevel: 1 };
  await add(
    work("open", "2021", [], { "dc.contributor.author": [ANN, BO, secret], [FUNDER]: "Draft Foundation" }),
    work(
      "copy",
      "2021",
      [ANN, BO, CY],
      { "dc.title": "Work open", "dc.identifier.doi": "10.5555/open" },
      { discoverable: false },
    ),
    work("hidden", "2021", [ANN], {}, { discoverable: false }),
  );

  expect(await report("researcher")).toEqual([`${ANN} 2`, `${CY} 1`, `${BO} 1`]);
  expect(await report("researcher", PUBLIC)).toEqual([`${ANN} 1`, `${BO} 1`]);
  expect([await report("funder"), await report("funder", PUBLIC)]).toEqual([["Draft Foundation 1"], []]);
  expect((await api.get(`/api/entities/${await idOf("Draft Foundation")}/outputs`, PUBLIC)).status).toBe(404);
  for (const query of ["", "?format=csv", "?format=csl-json"]) {
    const text = JSON.stringify(await get(`/api/outputs${query}`, PUBLIC));
    expect(text).toContain("Work open");
    expect(text).not.toMatch(/hidden|copy|Secret|Dahl/);
  }

  expect(await outputs("Department of Snow", "", PUBLIC)).toEqual(["open"]);
  await curator(cris).decide({ kind: "hide", entity: await idOf(BO), property: "principalaffiliation" });
  expect(await outputs("Department of Snow", "", PUBLIC)).toEqual([]);
  expect(await outputs("Department of Snow")).toEqual(["open"]);
});

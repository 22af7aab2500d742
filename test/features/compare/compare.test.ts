import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { testCli } from "../../support/cli.js";
import { parseJsonLines } from "../../support/folder.js";
import { testApi } from "../../support/http.js";
import { testCris } from "../../support/installation.js";
import { load } from "../../support/loads.js";
import { article, TITLE, workOf } from "../../support/works.js";

const RIVERS = "Rivers that freeze from below";
const SLUSH = "Slush as a building material";
const record = (title: string, year: number) =>
  `TY  - JOUR\nTI  - ${title}\nAU  - Quill, A.\nAU  - Moss, B.\nPY  - ${year}\nJO  - Ann. Frazil Ice\nER  - \n`;
const RIS = record(TITLE.toUpperCase(), 2021) + record(RIVERS, 2022) + record(SLUSH, 2024);
const AS_FILE = { headers: { "content-type": "application/octet-stream" } };

async function holdingTwo() {
  const cris = await testCris();
  await cris.apply(article("a"), article("b", { title: RIVERS }));
  return cris;
}

test("the route says what is held, probably held and lacking, and the lacking records can be loaded", async () => {
  const cris = await holdingTwo();
  const api = await testApi(cris);
  const before = await cris.items();

  const { body } = await api.post("/api/compare", RIS, AS_FILE);
  expect(body.records).toMatchObject([
    { line: 1, status: "held", work: (await workOf(cris, "a")).id, reason: "same title, authors, year and journal" },
    { line: 8, status: "probable", work: (await workOf(cris, "b")).id, reason: expect.stringMatching(/years differ/) },
    { line: 15, status: "lacking", work: null, title: SLUSH, year: 2024 },
  ]);
  expect(await cris.items()).toEqual(before);

  for (const format of ["ris", "bib"]) {
    const { missing } = (await api.post(`/api/compare?missingAs=${format}`, RIS, AS_FILE)).body;
    expect((await api.post("/api/compare", missing, AS_FILE)).body.records).toMatchObject([
      { title: SLUSH, year: 2024 },
    ]);
  }
  expect(await load(cris, body.missing)).toMatchObject({ added: 1, rejected: 0 });
  expect((await api.post("/api/compare", RIS, AS_FILE)).body).toMatchObject({ missing: "" });

  const refused = await api.post("/api/compare", "\u0000\u0001 no records here", AS_FILE);
  expect([refused.status, JSON.stringify(refused.body)]).toEqual([400, expect.not.stringContaining("cris-compare-")]);
  expect((await api.post("/api/compare", RIS, { ...AS_FILE, token: null })).status).toBe(401);
});

test("the command writes the lacking records to a file, but never over the one that it reads", async () => {
  const cli = testCli((await holdingTwo()).env, { "export.ris": RIS });

  const { code, stdout, stderr } = await cli.run("compare", "export.ris", "--missing", "missing.jsonl");
  expect([code, stdout.match(/^\w+/gm)]).toEqual([0, ["held", "probable", "lacking"]]);
  expect(stderr).toContain("3 records: 1 held, 1 probably held, 1 lacking.");
  expect(parseJsonLines(readFileSync(join(cli.folder, "missing.jsonl"), "utf8"))).toMatchObject([
    { metadata: { "dc.title": [{ value: SLUSH }] } },
  ]);

  expect(await cli.run("compare", "export.ris", "--missing", "./export.ris")).toMatchObject({ code: 2 });
  expect(readFileSync(join(cli.folder, "export.ris"), "utf8")).toBe(RIS);
});

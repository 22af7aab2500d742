import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { fileInputs } from "../../../src/features/ingest/file-inputs.js";
import { ingest } from "../../../src/features/ingest/ingest.js";
import { csvRows } from "../../../src/formats/write/csv.js";
import { PLACEHOLDER } from "../../../src/model/metadata.js";
import { testFile } from "../../support/folder.js";
import { type TestCris, testCris } from "../../support/installation.js";
import { AFFILIATION, AUTHOR, generated, item, PROJECT, paper, referenced } from "../../support/items.js";
import { orcidId } from "../../support/orcid.js";

const FORMULAS = ["=1+1", "+1 Club", "-2 Club", "@SUM(A1)", "＝1+1", "'=1"];

async function table(cris: TestCris, kind: "entities" | "links" | "items") {
  return parse<Record<string, string>>(await cris.export(kind, "csv"), { bom: true, columns: true });
}

test("text that a spreadsheet would run gets an apostrophe, and other cells stay as they are", () => {
  const dangerous = [...FORMULAS, " =1+1", "\t1", "\r1"];
  const harmless = ["a=b", "'t Hooft", 'say "moss"', "a;=1", "two\nlines"];

  expect(parse(csvRows([dangerous]))).toEqual([dangerous.map((text) => `'${text}`)]);
  expect(parse(csvRows([[...harmless, -1, null]]))).toEqual([[...harmless, "-1", ""]]);
  expect(csvRows([["a;=1", "a\t=1"]])).toBe('"a;=1","a\t=1"\r\n');
});

test("each table has a column for all that any record has, and no cell of it is a formula", async () => {
  const cris = await testCris();
  expect(await cris.export("items", "csv")).toMatch(/^\uFEFFid,repository.*\r\n$/);
  await cris.apply(
    item("1", { [AUTHOR]: [generated("Quill, Ada", orcidId(1)), "?"], [AFFILIATION]: ["Tarn College", ""] }),
    ...FORMULAS.map((text) => item(text, { [PROJECT]: text })),
  );
  const [entities, links, items] = [
    await table(cris, "entities"),
    await table(cris, "links"),
    await table(cris, "items"),
  ];

  expect(entities[0]).toMatchObject({
    name: "Quill, Ada",
    "identifiers.orcid": orcidId(1),
    "properties.principalaffiliation": "Tarn College",
  });
  expect(links[1]).toMatchObject({ place: "1", entity: "", confidence: "-1", outcome: "skipped" });
  expect(items).toHaveLength(1 + FORMULAS.length);
  const cells = [...entities, ...links, ...items].flatMap((row) => Object.values(row));
  expect(cells.filter((cell) => /^\s*[=+\-@＝]/.test(cell) && cell !== "-1")).toEqual([]);
});

test.each(["csv", "jsonl"] as const)("items exported as %s and ingested again change nothing", async (format) => {
  const cris = await testCris();
  const authors = [generated("Quill, Ada", orcidId(1)), "Lind, Bo", "Lind, Bo", referenced("Sato, Rin", orcidId(2))];
  await cris.apply(
    item("1", { [AUTHOR]: authors, [AFFILIATION]: [PLACEHOLDER, "Tarn College", "", 'The "Fen", Institute'] }),
    { type: "Install", repository: "other", item: paper("1", "Núñez, Inés") },
    { ...paper("withdrawn", "Late, Lou"), withdrawn: true },
    ...FORMULAS.map((text) => item(text, { [PROJECT]: text, "dc.title": text })),
  );
  const [entities, links] = [await cris.entities(), await cris.links()];
  const file = testFile(`items.${format}`, await cris.export("items", format));

  expect(await ingest(cris.installation, fileInputs(cris.installation, [file], {}), {})).toMatchObject({
    accepted: 9,
    rejected: 0,
    created: 0,
  });
  expect(await cris.items()).toHaveLength(9);
  expect(await cris.entities()).toEqual(entities);
  expect(await cris.links()).toEqual(links);
});

test("an export longer than a page has every record once", async () => {
  const cris = await testCris();
  await cris.apply(...Array.from({ length: 1001 }, (_, n) => item(`${n}`, { [PROJECT]: `Survey ${n}` })));

  for (const ids of [await cris.linked(), (await cris.entities()).map(({ id }) => id)]) {
    expect([ids.length, new Set(ids).size]).toEqual([1001, 1001]);
  }
});

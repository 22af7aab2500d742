import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { exportRecords } from "../../../src/features/export/export.js";
import { fileInputs } from "../../../src/features/ingest/file-inputs.js";
import { ingest } from "../../../src/features/ingest/ingest.js";
import { batchRow } from "../../../src/formats/write/dspace-csv/batch-row.js";
import { writerOf } from "../../../src/formats/write/formats.js";
import type { Link } from "../../../src/model/entity.js";
import { type MetadataValue, PLACEHOLDER } from "../../../src/model/metadata.js";
import { testFile } from "../../support/folder.js";
import { type TestCris, testCris } from "../../support/installation.js";
import { AFFILIATION, AUTHOR, generated, item, keyed, paper, referenced } from "../../support/items.js";
import { orcidId } from "../../support/orcid.js";

const uuid = (n: number) => `00000000-0000-4000-8000-${String(n).padStart(12, "0")}`;
const [ACTIVE, DRAFT, MERGED] = [uuid(901), uuid(902), uuid(903)];
const OWN_IDS = new Map([
  [ACTIVE, { status: "active" as const }],
  [DRAFT, { status: "draft" as const }],
  [MERGED, { status: "active" as const }],
]);

/** The row of an item whose first author links to an entity. */
function rowOf(authors: (string | MetadataValue)[], entity = ACTIVE) {
  const link = { field: AUTHOR, place: 0, entity, confidence: 500 } as Link;
  const row = batchRow({ repository: "local", item: paper("1", ...authors), links: [link] }, OWN_IDS);
  return "cells" in row ? Object.fromEntries(row.cells) : row.obstacle;
}

async function batchTable(cris: TestCris, repository?: string) {
  const result = { text: "", warnings: [] as string[] };
  const write = async (part: string) => {
    result.text += part;
  };
  const warn = (message: string) => result.warnings.push(message);
  await exportRecords(cris.installation, writerOf("items", "dspace-csv"), write, { repository, warn });
  return result;
}

test.each([
  ["a bare name gets the entity's id", "Quill, Ada", `Quill, Ada::${ACTIVE}::500`],
  ["a temporary key is replaced", generated("Quill, Ada", orcidId(1)), `Quill, Ada::${ACTIVE}::500`],
  ["an id of ours follows a merge", keyed("Quill, Ada", MERGED), `Quill, Ada::${ACTIVE}::500`],
  ["the repository's own key stays", { ...keyed("Quill, Ada", "rp7"), confidence: -1 }, "Quill, Ada::rp7::600"],
])("%s", (_, author, cell) => {
  expect(rowOf([author])).toEqual({ [AUTHOR]: cell });
});

test("a draft's id is not written, and a neighbour's unset confidence is not raised", () => {
  expect(rowOf(["Quill, Ada"], DRAFT)).toEqual({ [AUTHOR]: "Quill, Ada" });
  expect(rowOf(["Quill, Ada", { ...keyed("Lind, Bo", "rp7"), confidence: -1 }])).toEqual({
    [AUTHOR]: `Quill, Ada::${ACTIVE}::500||Lind, Bo::rp7::-1`,
  });
});

test.each<[RegExp, (string | MetadataValue)[]]>([
  [/relationship/, [keyed("Lind, Bo", "virtual::12")]],
  [/restricted/, [{ value: "Lind, Bo", securityLevel: 2 }]],
  [/split/, ["Lind || Berg"]],
  [/split/, ["Lind|", "Berg"]],
  [/cut it short/, ["std::moss"]],
  [/several languages/, [{ value: "Lind, Bo", language: "sv" }]],
  [/misread/, [referenced("Lind, Bo", orcidId(2))]],
  [/blank/, ["", "Lind, Bo"]],
])("an item that the import would harm has no row: %s", (reason, others) => {
  expect(rowOf(["Quill, Ada", ...others])).toMatch(reason);
});

test("the table has only columns that are safe to import, and ingesting it changes nothing", async () => {
  const cris = await testCris();
  await cris.apply(
    item(uuid(1), {
      [AUTHOR]: [generated("Quill, Ada", orcidId(1)), "Lind, Bo"],
      [AFFILIATION]: [PLACEHOLDER, 'The "Fen", Institute'],
      "dc.title": [
        { value: "=1+1 mosses", language: "en_US" },
        { value: "Mossor", language: "" },
      ],
      "dc.description.provenance": "Submitted by someone",
      "person.email": "ada@example.org",
      "relation.isAuthorOfPublication": uuid(7),
    }),
    item(uuid(2), { "dc.title": "On std::moss" }),
    { ...paper(uuid(3), "Late, Lou"), withdrawn: true },
    item("oai:example.org:4", { "dc.source": "Elsewhere" }),
  );
  const [entities, links] = [await cris.entities(), await cris.links()];
  const { text, warnings } = await batchTable(cris);
  const [ada, bo] = await cris.linked(uuid(1), AUTHOR);

  expect(text.split("\n")[0]).toBe(`id,${AUTHOR},dc.title[],dc.title[en_US],${AFFILIATION}`);
  expect(parse(text).slice(1)).toEqual([
    [
      uuid(1),
      `Quill, Ada::${ada}::600||Lind, Bo::${bo}::600`,
      "Mossor",
      " =1+1 mosses",
      `${PLACEHOLDER}||The "Fen", Institute::${(await cris.entity('The "Fen", Institute')).id}::600`,
    ],
  ]);
  expect(warnings).toEqual([
    expect.stringContaining(`"${uuid(2)}": dc.title has "::"`),
    expect.stringContaining("no UUID"),
    "Wrote 1 item and left out 2 others.",
  ]);

  await ingest(cris.installation, fileInputs(cris.installation, [testFile("batch.csv", text)], {}), {});
  expect(await cris.entities()).toEqual(entities);
  expect(await cris.links()).toEqual(links);
  expect((await batchTable(cris)).text).toBe(text);
});

test("a table is for one repository, and says when DSpace will not know its ids", async () => {
  const cris = await testCris();
  await cris.apply(paper(uuid(1), "Quill, Ada"), { type: "Install", repository: "old", item: paper("7", "Lind, Bo") });

  await expect(batchTable(cris)).rejects.toThrow('--repository among "local", "old"');
  const { text, warnings } = await batchTable(cris, "old");
  expect(parse(text).map(([id]) => id)).toEqual(["id", "7"]);
  expect(warnings).toEqual([expect.stringContaining("DSpace will refuse")]);
  expect(() => writerOf("links", "dspace-csv")).toThrow("Use one of: jsonl, csv.");
});

test("a misspelt repository gives a warning that names the others", async () => {
  const cris = await testCris();
  await cris.apply(paper(uuid(1), "Quill, Ada"));

  expect((await batchTable(cris, "locl")).warnings).toEqual([
    'The repository "locl" has no items. These have: "local".',
  ]);
});

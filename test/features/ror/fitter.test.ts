import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { testCli } from "../../support/cli.js";
import { testFile } from "../../support/folder.js";
import { testCris } from "../../support/installation.js";
import { AFFILIATION, item } from "../../support/items.js";
import { loadRor, MOOR, OLD_COLLEGE, TARN } from "../../support/ror.js";

test("the ROR scorer is measured on a labelled folder, where a successor counts as right", async () => {
  const cris = await testCris({});
  await loadRor(cris);
  const labelled = [
    ["University of Tarnby", TARN],
    ["Heathgate Polytechnic, Norway", OLD_COLLEGE],
    ["Department of Botany", MOOR],
  ];
  const items = labelled.map(([value], at) => JSON.stringify(item(String(at), { [AFFILIATION]: value })));
  const folder = dirname(testFile("items.jsonl", items.join("\n")));
  const rows = labelled.map(([, id], at) => `${at}\t0\thttps://ror.org/${id}`);
  writeFileSync(join(folder, "labels.tsv"), ["item\tplace\tror", ...rows].join("\n"));

  const { stdout } = await testCli(cris.env).run("matcher", "score", "orgunit", folder, "--json");

  expect(JSON.parse(stdout.split("\n")[0])).toMatchObject({ labelled: 3, precision: 1, recall: 2 / 3 });
});

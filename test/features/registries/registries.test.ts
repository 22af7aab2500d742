import { hash } from "node:crypto";
import { expect, test } from "vitest";
import { loadRegistry } from "../../../src/features/registries/load.js";
import { registryStatus } from "../../../src/features/registries/status.js";
import { updateRor } from "../../../src/features/registries/update.js";
import { zip } from "../../formats/read/workbook.js";
import { testCli } from "../../support/cli.js";
import { curator } from "../../support/curation.js";
import { testFile } from "../../support/folder.js";
import { testCris, testEnvironment } from "../../support/installation.js";
import { item, JOURNAL } from "../../support/items.js";
import { standIn } from "../../support/loopback.js";
import { issn, nlmFile, rorFile } from "../../support/registry-files.js";

const ISSN = "dc.identifier.issn";
const NLM = nlmFile(["The Fenland journal of mosses", "Fenl J Moss", issn(1), issn(2)]);

test("a list that is loaded later joins what it shows to be one, and each join can be undone", async () => {
  const cris = await testCris({});
  const ada = curator(cris);
  await cris.apply(
    item("1", { [JOURNAL]: "FJM", [ISSN]: issn(1) }),
    item("2", { [JOURNAL]: "Fenland Journal of Mosses" }),
    item("3", { [JOURNAL]: "Fenland Mosses", [ISSN]: issn(2) }),
  );
  const entities = () => Promise.all(["1", "2", "3"].map((id) => ada.entityOf(id, JOURNAL)));
  const before = await entities();
  expect(new Set(before).size).toBe(3);

  await loadRegistry(cris.installation, "journals", testFile("J_Medline.txt", NLM));
  await ada.reprocess();

  expect(await cris.names("journal")).toEqual(["Fenland Journal of Mosses"]);
  const journal = await cris.entity((await entities())[0]);
  expect(journal).toMatchObject({ identifiers: { issn: [issn(1), issn(2)] } });
  expect(await cris.property(journal.id, "abbreviation")).toEqual(["Fenl J Moss"]);

  const decisions = await ada.decisions();
  expect(decisions.map(({ kind }) => kind)).toEqual(["merge", "merge"]);
  for (const decision of decisions) await ada.undo(decision);
  expect(await entities()).toEqual(before);
  await ada.reprocess();
  expect((await entities()).filter((id) => id === before[0])).toHaveLength(1);
});

test("an update loads the newest release once, and only if its checksum is right", async () => {
  const archive = zip({ "v2.1-ror-data.json": rorFile("Tarn University") });
  let release = { key: "v2.1-ror-data.zip", checksum: `md5:${hash("md5", archive)}` };
  const zenodo = await standIn(({ path, headers }) => {
    if (path === "/content") return { body: archive };
    if (!path.startsWith("/api/communities/ror-data/records?sort=newest")) return { status: 404 };
    return {
      json: { hits: { hits: [{ files: [{ ...release, links: { self: `http://${headers.host}/content` } }] }] } },
    };
  });
  const { installation } = await testCris({ sources: { zenodo: { url: `${zenodo.url}/api` } } }, { run: "nothing" });

  expect(await updateRor(installation)).toMatchObject({ release: "v2.1-ror-data", records: 1, changed: true });
  expect(await updateRor(installation)).toMatchObject({ changed: false });
  expect(zenodo.requests.filter(({ path }) => path === "/content")).toHaveLength(1);

  release = { key: "v2.2-ror-data.zip", checksum: `md5:${"0".repeat(32)}` };
  await expect(updateRor(installation)).rejects.toThrow("v2.2-ror-data.zip arrived damaged");
  release = { ...release, key: "notes.txt" };
  await expect(updateRor(installation)).rejects.toThrow("names no ZIP archive");
  expect((await registryStatus(installation.db)).lists).toMatchObject([{ release: "v2.1-ror-data" }]);
});

test("the first load recommends a registry, and a backup brings the loaded one back", async () => {
  const files = { "J_Medline.txt": NLM, "items.json": JSON.stringify(item("1", { [JOURNAL]: "Fenl J Moss" })) };
  const cli = testCli(await testEnvironment(), files);

  const { stdout } = await cli.run("ingest", "items.json");
  expect(stdout).toContain("cris registry load journals FILE");
  expect(stdout).not.toContain("ROR");
  expect((await cli.run("registry", "load", "journals", "J_Medline.txt")).stdout).toMatch(/^Loaded 1 record of NLM/);
  expect((await cli.run("backup", "backup.gz")).stdout).toContain("It holds the registry nlm, from J_Medline.");

  const other = testCli(await testEnvironment());
  expect((await other.run("restore", `${cli.folder}/backup.gz`)).stdout).toContain("from J_Medline");
  expect(JSON.parse((await other.run("registry", "status", "--json")).stdout)).toMatchObject({
    lists: [{ registry: "journals", list: "nlm", release: "J_Medline", records: 1 }],
    missing: ["ror"],
  });
});

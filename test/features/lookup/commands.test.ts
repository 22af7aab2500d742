import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { crossrefWork } from "../../sources/online/crossref-work.js";
import { serviceStandIn } from "../../sources/online/loopback-source.js";
import { testCli } from "../../support/cli.js";
import { parseJsonLines } from "../../support/folder.js";
import { testCris } from "../../support/installation.js";

const ONE = { status: "ok", message: crossrefWork };
const LIST = { status: "ok", message: { items: [crossrefWork], "total-results": 9 } };

async function withCrossref(env = {}, files = {}) {
  const { settings } = await serviceStandIn(({ path }) =>
    path === "/works" ? { json: LIST } : path.endsWith("kelp") ? { json: ONE } : { status: 404 },
  );
  return testCli(env, { "cris.config.yaml": JSON.stringify({ sources: { crossref: settings } }), ...files });
}

test("lookup prints records without a database, and tells a failure from a wrong call", async () => {
  const cli = await withCrossref();
  const [hits, missing, unknown] = await Promise.all([
    cli.run("lookup", "crossref", "kelp", "beds", "--size", "1"),
    cli.run("lookup", "crossref", "--id", "10.5555/none"),
    cli.run("lookup", "crosref", "kelp"),
  ]);
  expect(hits).toMatchObject({ code: 0, stderr: "1 of 9 hits.\n" });
  expect(parseJsonLines(hits.stdout)).toMatchObject([{ source: "crossref", id: "10.5555/kelp" }]);
  expect(missing).toEqual({ code: 1, stdout: "", stderr: 'crossref has no record "10.5555/none"\n' });
  expect(unknown).toMatchObject({ code: 2, stderr: expect.stringContaining('the nearest is "crossref"') });
  expect(existsSync(join(cli.folder, ".cris"))).toBe(false);
});

test("parse prints a saved reply's records, and only a message for a saved error", async () => {
  const error = { status: "failed", message: [{ message: "Bad rows" }] };
  const cli = testCli({}, { "work.json": `\ufeff${JSON.stringify(ONE)}`, "error.json": JSON.stringify(error) });
  const [work, failed] = await Promise.all(
    ["work.json", "error.json"].map((file) => cli.run("parse", file, "--source", "crossref")),
  );
  expect(parseJsonLines(work.stdout)).toMatchObject([{ id: "10.5555/kelp" }]);
  expect(failed).toEqual({ code: 1, stdout: "", stderr: "error.json: crossref says: Bad rows\n" });
});

test("parse prints a bibliographic file's records under the configured mapping, and names a broken one's line", async () => {
  const cli = testCli(
    {},
    {
      "cris.config.yaml": "sources: {bibtex: {mapping: {fields: {local.note: note}}}}",
      "works.txt": "@article{a, title = {Kelp}, note = {Read}}\n@article{b, title = {Tides\n@book{c, title = {Moss}}\n",
    },
  );
  const { code, stdout, stderr } = await cli.run("parse", "works.txt");
  expect(parseJsonLines(stdout)).toMatchObject([
    { source: "bibtex", id: "a", metadata: { "local.note": [{ value: "Read" }] } },
    { id: "c" },
  ]);
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^works\.txt:2: /)]);
});

test("ingest makes one item of a record however it is found, with well-identified entities", async () => {
  const cris = await testCris({}, { run: "nothing" });
  const cli = await withCrossref(cris.env);
  expect((await cli.run("ingest", "--source", "crossref")).code).toBe(2);
  expect((await cli.run("ingest", "--source", "CrossRef", "--id", "doi:10.5555/KELP")).code).toBe(0);
  const again = await cli.run("ingest", "--source", "crossref", "--query", "kelp", "--json");
  expect(JSON.parse(again.stdout)).toMatchObject({ accepted: 1, created: 0 });
  expect(await cris.items()).toMatchObject([{ id: "crossref:10.5555/kelp" }]);

  const identified = (await cris.entities()).filter(({ identifiers }) => Object.keys(identifiers).length > 0);
  expect(Object.fromEntries(identified.map(({ name, identifiers }) => [name, identifiers]))).toEqual({
    "Carberry, Josiah": { orcid: ["0000-0002-1825-0097"] },
    "Brown University": { ror: ["05gq02987"] },
    "European Commission": { fundref: ["501100000780"] },
    "Journal of Kelp": { issn: expect.arrayContaining(["2049-3630", "0378-5955"]) },
    "101000001": { grant: ["ec/101000001"] },
    "101000002": { grant: ["ec/101000002"] },
  });
});

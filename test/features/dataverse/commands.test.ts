import { execFile } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { CITATION_TSV, mappingText, to, valuesIn } from "../../formats/dataverse/support.js";
import { testCli } from "../../support/cli.js";
import { jsonLines, parseJsonLines, testFolder } from "../../support/folder.js";
import { item } from "../../support/items.js";
import { standIn } from "../../support/loopback.js";

const ROOT = join(import.meta.dirname, "../../..");

test("convert needs no database, and a bad line among items costs that line only", async () => {
  const [first, last] = ["One", "Two"].map((title) => jsonLines([item(title, { "dc.title": title })]));
  const cli = testCli({}, { "items.jsonl": `${first}{"id":\n${last}` });
  const { code, stdout, stderr } = await cli.run("convert", "items.jsonl", "--scheme", "dspace", "--method", "edit");

  expect(parseJsonLines(stdout).map((json) => valuesIn(json).title)).toEqual(["One", "Two"]);
  expect(stderr).toMatch(/^items.jsonl:2: .*not valid JSON/);
  expect(code).toBe(1);
  expect(existsSync(join(cli.folder, ".cris"))).toBe(false);
});

test("convert --check reports on the configuration's mappings, and fails for an error", async () => {
  const mappings = testFolder({ "pots.yml": mappingText("text/plain", [to("titel")]) });
  const cli = testCli({}, { "cris.config.yaml": JSON.stringify({ dataverse: { mappings } }) });
  expect(await cli.run("convert", "--check")).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/^error: pots.yml:\d+: .*"titel".*\n1 error and 0 warnings in 4 mappings.\n$/),
  });
});

test("config check reads the folders of mappings and blocks, and asks no Dataverse", async () => {
  const mappings = testFolder({ "pots.yml": mappingText("text/plain", [to("titel")]) });
  const check = (dataverse: object) =>
    testCli({}, { "cris.config.yaml": JSON.stringify({ dataverse }) }).run("config", "check");
  const dataverse = await standIn(() => ({ status: 500 }));

  expect(
    await Promise.all([check({ mappings }), check({ blocks: "tsv" }), check({ mappings, blocks: dataverse.url })]),
  ).toMatchObject([
    { code: 2, stderr: expect.stringMatching(/pots.yml:\d+: .*"titel"/) },
    { code: 2, stderr: expect.stringContaining("tsv: there is no such folder") },
    { code: 0 },
  ]);
});

test("a bad XPath is reported once, in our words", async () => {
  const mappings = testFolder({
    "pots.yml": mappingText("text/xml", [
      { target_key: "title", source_key: "name[[" },
      { target_key: "subtitle", source_key: "glaze()" },
      { target_key: "notesText", source_key: "name[glaze()]" },
    ]),
  });
  const cli = testCli({}, { "pot.xml": "<pot><name>Jug</name></pot>" });
  const { code, stderr } = await cli.run("convert", "pot.xml", "--scheme", "pots", "--mappings", mappings);

  expect(code).toBe(1);
  expect(stderr).toMatch(/^pot.xml: the mapping's path "name\[glaze\(\)\]" fails on this document.*\n$/);
});

/** Runs the step of action.yml that converts, as a runner would. */
async function runAction(inputs: Record<string, string>, files: Record<string, string>) {
  const action = parse(readFileSync(join(ROOT, "action.yml"), "utf8"));
  const step = action.runs.steps.find(({ id }: { id?: string }) =>
    action.outputs["post-result"].value.includes(`steps.${id}.`),
  );
  const given = Object.entries<string>(step.env).map(([name, expression]) => [
    name,
    expression.replace(/\$\{\{ inputs\.(\S+) \}\}/, (_, input) => inputs[input] ?? action.inputs[input].default ?? ""),
  ]);
  const cwd = testFolder({ ...files, output: "" });
  const env = { PATH: process.env.PATH, CRIS_OFFLINE: "1", GITHUB_ACTION_PATH: ROOT, GITHUB_OUTPUT: "output" };
  const ended = promisify(execFile)(step.shell, ["-c", step.run], {
    cwd,
    env: { ...env, ...Object.fromEntries(given) },
  });
  const { code = 0, stdout } = await ended.catch((error) => error);
  return { code, stdout, output: readFileSync(join(cwd, "output"), "utf8") };
}

test("the action converts codemeta.json, and users' text stays text", async () => {
  const name = "kiln\n::error::$(false)";
  const { code, stdout, output } = await runAction({}, { "codemeta.json": JSON.stringify({ name, url: name }) });

  expect(code).toBe(0);
  expect(stdout).toMatch(/^::warning::codemeta.json: alternativeURL: .* is not a URL.*\n$/);
  expect(valuesIn(JSON.parse(/^post-result=(.*)\n$/.exec(output)?.[1] ?? "")).title).toBe("kiln ::error::$(false)");
});

test("the action writes to a dataset, and fails when Dataverse refuses", async () => {
  const dataverse = await standIn(() => ({ status: 403, json: { message: "Bad key secret-key" } }));
  const path = "-a $(b).json";
  const inputs = {
    path,
    blocks: ".",
    "dataverse-url": dataverse.url,
    doi: "doi:10.5072/FK2/POT",
    "api-key": "secret-key",
  };
  const { code, stdout, output } = await runAction(inputs, {
    [path]: '{"name": "kiln"}',
    "citation.tsv": CITATION_TSV,
  });

  expect(dataverse.requests).toMatchObject([
    {
      method: "PUT",
      path: "/api/datasets/:persistentId/editMetadata?persistentId=doi%3A10.5072%2FFK2%2FPOT&replace=true",
      headers: { "x-dataverse-key": "secret-key", "content-type": "application/json" },
      body: output.slice("post-result=".length, -1),
    },
  ]);
  expect({ code, stdout }).toEqual({ code: 1, stdout: '::error::Dataverse answered 403: {"message":"Bad key ***"}\n' });
});
